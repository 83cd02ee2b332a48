using DemogPipeline.Demography.Assumptions;
using DemogPipeline.Demography.Fertility;
using DemogPipeline.Demography.LifeTables;
using DemogPipeline.Demography.Migration;
using DemogPipeline.Demography.Numerics;
using DemogPipeline.Demography.Reconstruction.Dynamics;
using SpecialFunctions = MathNet.Numerics.SpecialFunctions;

namespace DemogPipeline.Demography.Reconstruction.Model;

/// <summary>The projection that a place would follow if its rates were right, from mid-year to mid-year.</summary>
/// <param name="fertility">Gives births.</param>
/// <param name="mortality">Gives deaths.</param>
/// <param name="migration">Gives migrants, if any are known.</param>
internal sealed class PriorProjection(RatesHistory fertility, RatesHistory mortality, RatesHistory? migration)
{
    /// <summary>The ages 0 to 94, and 95+.</summary>
    public const int Groups = 96;

    // The projection starts this long before the first census, so that its children too are born within it.
    private const int LeadYears = 15;

    // The base is a stable population, projected over so many years. One life table serves for each ten of them.
    private const int RunInYears = 50;

    // Faster than any country's migration over several years. More comes of a nation's migrants given to a part of it.
    private const double FastestMigration = 0.2;

    // The standard schedule's mean over a young population.
    private const double MeanOfSchedule = 0.014;

    private readonly Dictionary<LifeTableSet, double[]> logitsOfTables = [];

    /// <summary>
    /// Rogers and Castro's standard schedule, for those who reach that age. It is about 1 on average.
    /// </summary>
    public static double StandardMigration(int age) =>
        MigrationSchedule.ChanceOfMoving(age) / MeanOfSchedule * (age == 0 ? 0.5 : 1);

    /// <summary>The factor on <see cref="StandardMigration"/> in a step of a prior projection.</summary>
    public static double NetMigration(VitalRates rates) => rates.Migration[1] / StandardMigration(1);

    /// <param name="censuses">Oldest first. At least one shows ages.</param>
    public ProjectionInputs Through(IReadOnlyList<Enumeration> censuses)
    {
        var start = Math.Floor(censuses[0].Date - LeadYears) - 0.5;
        var steps = (int)Math.Ceiling(censuses[^1].Date - start);
        var whole = censuses.Where(census => census.ShowsAges).ToList();
        var totals = Trend.Of([.. whole.Select(census => (census.Date, census.BothSexes))]);
        var meanSchedule = Trend.Of([.. whole.Select(census => (census.Date, MeanOfStandard(census.People.Everyone)))]);
        double Migration(double date)
        {
            var migrants = migration?.NetMigrants(date) ?? 0;
            var people = migration?.Figures.At(VitalFigure.Population, date) ?? totals.At(date);
            return Math.Clamp(migrants / people, -FastestMigration, FastestMigration) / meanSchedule.At(date);
        }

        var firstYear = start - RunInYears;
        VitalRates RunIn(int step) =>
            RatesAt(firstYear + step + 0.5, firstYear + (step / 10 * 10) + 5, netMigration: 0);
        List<VitalRates> earlier = [.. Enumerable.Range(0, RunInYears).Select(RunIn)];
        var people =
            new ProjectedPopulation(new ProjectionInputs(firstYear, 1, Stable(earlier[0]), earlier))[RunInYears];

        // Mortality is by calendar year, and is that of the year in which the step ends.
        var dates = Enumerable.Range(0, steps).Select(step => start + step + 0.5);
        var inputs =
            new ProjectionInputs(start, 1, people, [.. dates.Select(date => RatesAt(date, date, Migration(date)))]);
        var projected = new ProjectedPopulation(inputs).Count(new Headcount(whole[0].Date, Sex.Both, AgeGroup.AllAges));
        return inputs with { Base = Array.ConvertAll(people, count => count * whole[0].BothSexes / projected) };
    }

    private static double MeanOfStandard(AgeDistribution people) =>
        MigrationSchedule.Standard(people).StatedTotal / people.StatedTotal / MeanOfSchedule;

    private static double[] LogitsOfDying(LifeTableSet tables, Sex sex)
    {
        var table = tables[tables.Has(sex) ? sex : tables.Sexes[0]].OnAges(AgeLayout.Uniform(0, Groups, 1, open: true));
        double SurvivalRatio(int group) => group switch
        {
            0 => table.PersonYears(0) / table.Radix,
            Groups => table.YearsAhead(Groups) / table.YearsAhead(Groups - 1),
            _ => table.PersonYears(group) / table.PersonYears(group - 1),
        };

        // The bounds keep the logit finite, also where nobody in the table reaches an age.
        static double Bounded(double ratio) => ratio > 0.05 ? Math.Min(ratio, 1 - 1e-6) : 0.05;
        return Vectors.Of(Groups + 1, group => -SpecialFunctions.Logit(Bounded(SurvivalRatio(group))));
    }

    private static double[] Stable(VitalRates rates)
    {
        var stationary = new double[2 * Groups];
        for (var cell = 0; cell < stationary.Length; cell++)
        {
            var (sex, age) = Math.DivRem(cell, Groups);
            var shareOfBirths =
                SpecialFunctions.Logistic(sex == (int)Sex.Male ? rates.LogSexRatio : -rates.LogSexRatio);
            var before = age > 0 ? stationary[cell - 1] : shareOfBirths;
            stationary[cell] = before * SpecialFunctions.Logistic(-rates.LogitDying[cell + sex]);
        }

        var netReproduction = Math.Max(0.3, Vectors.Dot(rates.Fertility, stationary.AsSpan(Groups)));
        var growth = Math.Log(netReproduction) / FertilityPattern.DefaultMeanAge;
        return Vectors.Of(stationary.Length, cell => stationary[cell] * Math.Exp(-growth * (cell % Groups)));
    }

    private VitalRates RatesAt(double date, double dateOfMortality, double netMigration)
    {
        var tables = mortality.Mortality(dateOfMortality);
        if (!logitsOfTables.TryGetValue(tables, out var dying))
            logitsOfTables[tables] = dying = [.. LogitsOfDying(tables, Sex.Male), .. LogitsOfDying(tables, Sex.Female)];
        var moving =
            Vectors.Of(dying.Length, i => netMigration == 0 ? 0 : netMigration * StandardMigration(i % (Groups + 1)));
        var births = fertility.Fertility(date).BySingleAge(Groups);
        return new VitalRates(dying, births, moving, Math.Log(fertility.SexRatioAtBirth(date)));
    }
}
