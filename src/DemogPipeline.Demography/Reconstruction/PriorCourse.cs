using DemogPipeline.Demography.Assumptions;
using DemogPipeline.Demography.Deheaping.Model;
using DemogPipeline.Demography.Fertility;
using DemogPipeline.Demography.LifeTables;
using DemogPipeline.Demography.Migration;
using DemogPipeline.Demography.Numerics;
using DemogPipeline.Demography.Smoothing;
using SpecialFunctions = MathNet.Numerics.SpecialFunctions;

namespace DemogPipeline.Demography.Reconstruction;

/// <summary>The course that a place would have taken if its rates were right, in single years from mid-year to mid-year.</summary>
internal static class PriorCourse
{
    /// <summary>The ages 0 to 94, and 95+.</summary>
    public const int Groups = 96;

    /// <summary>The course starts this long before the first census, so that its children too are born within it.</summary>
    public const int Lead = 15;

    // The population at the start is a stable one, brought forward over so many years.
    private const int RunUp = 30;

    // Faster than any country's migration for long. More comes of a nation's migrants laid on a part of it.
    private const double FastestMigration = 0.08;

    private const int OldestMother = 50;

    /// <summary>Migration by age, at about 1 on average over a young population.</summary>
    public static double[] MigrationByAge { get; } = Vectors.Of(Groups, age => MigrationSchedule.ChanceOfMoving(age + 0.5) / 0.014);

    /// <summary>Whether a census shows enough of children and mothers to start from.</summary>
    public static bool ShowsAges(Enumeration census) =>
        census.Groups is { FirstAge: 0, ClosedEnd: >= OldestMother } ages && ages.All(group => group.From >= OldestMother || group.Width <= 10);

    /// <param name="censuses">Oldest first. At least one shows ages.</param>
    /// <param name="fertility">Gives births.</param>
    /// <param name="mortality">Gives deaths.</param>
    /// <param name="migration">Gives migrants, if any are known.</param>
    public static Course Of(IReadOnlyList<Enumeration> censuses, RatesHistory fertility, RatesHistory mortality, RatesHistory? migration)
    {
        var start = Math.Floor(censuses[0].Date - Lead) - 0.5;
        var steps = (int)Math.Ceiling(censuses[^1].Date - start);
        static double BothSexes(AgeSexTable people) => people.Everyone.Total * (people.Has(Sex.Both) ? 1 : 2);
        var totals = Trend.Of([.. censuses.Where(ShowsAges).Select(census => (census.Date, BothSexes(census.People)))]);
        var odds = new Dictionary<LifeTableSet, double[]>();
        StepRates RatesAt(double date, bool withMigrants)
        {
            var tables = mortality.Mortality(date);
            if (!odds.TryGetValue(tables, out var dying))
                odds[tables] = dying = [.. OddsOfDying(tables, Sex.Male), .. OddsOfDying(tables, Sex.Female)];
            var migrants = withMigrants ? migration?.At(VitalFigure.NetMigrants, date) ?? 0 : 0;
            var rate = Math.Clamp(migrants / (migration?.At(VitalFigure.Population, date) ?? totals.At(date)), -FastestMigration, FastestMigration);
            var moving = Vectors.Of(2 * Groups, cell => rate * MigrationByAge[cell % Groups]);
            return new StepRates(dying, fertility.Fertility(date).BySingleAge(Groups), moving, Math.Log(fertility.SexRatioAtBirth(date)));
        }

        // Rates of long ago matter little, so one year's serve for five.
        var middles = Enumerable.Range(0, RunUp / 5).Select(period => start - RunUp + (5 * period) + 2.5);
        List<StepRates> earlier = [.. middles.SelectMany(date => Enumerable.Repeat(RatesAt(date, withMigrants: false), 5))];
        var people = new CohortPath(new Course(start - RunUp, 1, Stable(earlier[0]), earlier), [], [])[RunUp];

        // A step runs from one mid-year to the next. Mortality is by calendar year, and is that of the year in which it ends.
        var course = new Course(start, 1, people, [.. Enumerable.Range(0, steps).Select(step => RatesAt(start + step + 0.5, withMigrants: true))]);
        var first = censuses.First(ShowsAges).Date;
        var scale = totals.At(first) / new CohortPath(course, [], [new Headcount(first, Sex.Both, AgeGroup.AllAges)]).Counts[0];
        return course with { Base = Array.ConvertAll(people, count => count * scale) };
    }

    /// <summary>
    /// A first guess at the rates from the censuses alone: fertility from the children under ten and the women who bore them, and
    /// the child mortality that has gone with such fertility at that date.
    /// </summary>
    public static RatesHistory Guess(IReadOnlyList<Enumeration> censuses, Constants constants)
    {
        var pattern = FertilityPattern.Model(FertilityPattern.DefaultMeanAge).BySingleAge(OldestMother);
        List<(double Date, double Value)> fertility = [], mortality = [];
        foreach (var census in censuses.Where(ShowsAges))
        {
            var everyone = census.People.Everyone;
            var singles = new double[everyone.Ages.ClosedEnd];
            CumulatedCurves.Uniform(everyone, singles);

            // The sexes are taken to be as many, and the mothers to be five years older now.
            var women = Vectors.Dot(pattern.AsSpan(..^5), singles.AsSpan(5)) / 2;
            var date = census.Date - 5;
            var total = 0.0;
            var dying = 0.0;
            for (var round = 0; round < 3; round++)
            {
                total = Math.Clamp(singles.Take(10).Average() / (1 - dying) / (women + 1e-9), 0.8, 9);
                var log = constants["guess.level"] + (constants["guess.per-log-fertility"] * Math.Log(total))
                    + (constants["guess.per-year"] * (Math.Clamp(date, 1930, 2030) - 2000));
                dying = Math.Min(0.4, Math.Exp(log));
            }

            fertility.Add((date, total));
            mortality.Add((date, dying));
        }

        return new RatesHistory(
            "the censuses",
            new Dictionary<VitalFigure, List<(double, double)>> { [VitalFigure.TotalFertility] = fertility, [VitalFigure.DyingByFive] = mortality });
    }

    private static double[] OddsOfDying(LifeTableSet tables, Sex sex)
    {
        var table = tables[tables.Has(sex) ? sex : tables.Sexes[0]].OnAges(AgeLayout.Uniform(0, Groups, 1, open: true));
        double Surviving(int group) => group switch
        {
            0 => table.PersonYears(0) / table.Radix,
            Groups => table.YearsAhead(Groups) / table.YearsAhead(Groups - 1),
            _ => table.PersonYears(group) / table.PersonYears(group - 1),
        };
        return Vectors.Of(Groups + 1, group => -SpecialFunctions.Logit(Surviving(group) is > 0.05 and var share ? Math.Min(share, 1 - 1e-6) : 0.05));
    }

    private static double[] Stable(StepRates rates)
    {
        var stationary = new double[2 * Groups];
        for (var cell = 0; cell < stationary.Length; cell++)
        {
            var (sex, age) = Math.DivRem(cell, Groups);
            var before = age > 0 ? stationary[cell - 1] : SpecialFunctions.Logistic(sex == (int)Sex.Male ? rates.Boys : -rates.Boys);
            stationary[cell] = before * SpecialFunctions.Logistic(-rates.Dying[cell + sex]);
        }

        var growth = Math.Log(Math.Max(0.3, Vectors.Dot(rates.Fertility, stationary.AsSpan(Groups)))) / FertilityPattern.DefaultMeanAge;
        return Vectors.Of(stationary.Length, cell => stationary[cell] * Math.Exp(-growth * (cell % Groups)));
    }
}
