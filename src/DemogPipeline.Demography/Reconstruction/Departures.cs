using DemogPipeline.Demography.Numerics;
using MathNet.Numerics;

namespace DemogPipeline.Demography.Reconstruction;

/// <summary>The families of departures. Each has a standard deviation among the fitted constants, under its name.</summary>
internal enum Family
{
    Size,
    Tilt,
    Generations,
    Cohorts,
    CohortsBySex,

    FertilityLevel,
    FertilityTrend,
    FertilitySwings,
    SexRatio,
    ChildMortality,
    AdultMortality,
    OldMortality,
    MortalityBySex,

    GivenMigration,
    MigrationLevel,
    MigrationSwings,
    MigrationBySex,
    MigrationByAge,
    MigrationByAgeAndTime,
}

/// <summary>The ways in which a place's true history may differ from its prior course.</summary>
internal sealed class Departures
{
    private const int Groups = PriorCourse.Groups;

    // How much of a departure falls on males and on females.
    private static readonly (double Male, double Female) Alike = (1, 1);
    private static readonly (double Male, double Female) Apart = (0.5, -0.5);

    private readonly Course prior;
    private readonly List<Departure> all = [];

    private Departures(Course prior) => this.prior = prior;

    private List<(int, double)[]> Always => [[.. Enumerable.Range(0, prior.Steps.Count).Select(step => (step, 1.0))]];

    public static List<Departure> From(Course prior)
    {
        var departures = new Departures(prior);
        departures.OfBase();
        departures.OfBirths();
        departures.OfDeaths();
        departures.OfMigration();
        return [.. departures.all.OrderBy(departure => departure.Family)];
    }

    public static bool AreOfRates(Family family) => family is >= Family.FertilityLevel and <= Family.MortalityBySex;

    public static bool AreOfMigration(Family family) => family >= Family.GivenMigration;

    /// <summary>Bells so many years apart that overlap into a smooth curve of even variance.</summary>
    private static IEnumerable<Func<int, double>> Bells(double apart, double last) =>
        Enumerable.Range(0, (int)Math.Ceiling(last / apart) + 1).Select(Func<int, double> (bell) => at => Math.Exp(-Vectors.Square((at / apart) - bell)));

    private static double[] BySex(int length, (double Male, double Female) weights, Func<int, double> byAge) =>
        Vectors.Of(2 * length, cell => (cell < length ? weights.Male : weights.Female) * byAge(cell % length));

    private List<(int, double)[]> Every(double years) =>
    [
        .. Bells(years, prior.Steps.Count - 1).Select(
            bell => Enumerable.Range(0, prior.Steps.Count).Select(step => (step, Weight: bell(step))).Where(at => at.Weight > 0.05).ToArray()),
    ];

    private void Add(Quantity of, Family family, double[] byAge, IEnumerable<(int, double)[]> overTime) =>
        all.AddRange(overTime.Select(byStep => new Departure(of, (int)family, byAge, byStep)));

    private void OfBase()
    {
        void AddBase(Family family, (double, double) sexes, Func<int, double> byAge) => Add(Quantity.Base, family, BySex(Groups, sexes, byAge), [[]]);
        AddBase(Family.Size, Alike, _ => 1);
        AddBase(Family.Tilt, Alike, age => (age - 20) / 50.0);
        foreach (var bell in Bells(12, 84))
        {
            AddBase(Family.Generations, Alike, bell);
            AddBase(Family.CohortsBySex, Apart, bell);
        }

        foreach (var bell in Bells(3, 75))
            AddBase(Family.Cohorts, Alike, bell);
    }

    private void OfBirths()
    {
        var allAges = Vectors.Of(Groups, _ => 1);
        Add(Quantity.Fertility, Family.FertilityLevel, allAges, Always);
        Add(Quantity.Fertility, Family.FertilityTrend, allAges, Every(12));
        Add(Quantity.Fertility, Family.FertilitySwings, allAges, Every(2.5));
        Add(Quantity.SexRatio, Family.SexRatio, [1], [.. Always, .. Every(15)]);
    }

    private void OfDeaths()
    {
        (Family Family, Func<int, double> ByAge)[] shapes =
        [
            (Family.ChildMortality, age => SpecialFunctions.Logistic((12 - age) / 3.0)),
            (Family.AdultMortality, age => SpecialFunctions.Logistic((age - 12) / 3.0) * SpecialFunctions.Logistic((58 - age) / 7.0)),
            (Family.OldMortality, age => SpecialFunctions.Logistic((age - 58) / 7.0)),
        ];
        foreach (var (family, byAge) in shapes)
        {
            Add(Quantity.Mortality, family, BySex(Groups + 1, Alike, byAge), [.. Always, .. Every(12)]);
            Add(Quantity.Mortality, Family.MortalityBySex, BySex(Groups + 1, Apart, byAge), [.. Always, .. Every(20)]);
        }
    }

    private void OfMigration()
    {
        double Usual(int age) => PriorCourse.MigrationByAge[age];
        var usual = BySex(Groups, Alike, Usual);
        Add(Quantity.Migration, Family.MigrationLevel, usual, Always);
        Add(Quantity.Migration, Family.MigrationSwings, usual, Every(5));
        Add(Quantity.Migration, Family.MigrationBySex, BySex(Groups, Apart, Usual), [.. Always, .. Every(8)]);

        // The more migrants are given, the more may be wrong with their number and their sex.
        (int, double)[] TimesGiven((int Step, double Weight)[] byStep) =>
            [.. byStep.Select(at => (at.Step, at.Weight * prior.Steps[at.Step].Migration[0] / usual[0]))];
        if (prior.Steps.Any(rates => rates.Migration[0] != 0))
        {
            Add(Quantity.Migration, Family.GivenMigration, usual, Always.Concat(Every(5)).Select(TimesGiven));
            Add(Quantity.Migration, Family.GivenMigration, BySex(Groups, Apart, Usual), Always.Select(TimesGiven));
        }

        foreach (var bell in Bells(5, 70))
        {
            foreach (var sexes in ((double, double)[])[Alike, Apart])
            {
                var byAge = BySex(Groups, sexes, bell);
                Add(Quantity.Migration, Family.MigrationByAge, byAge, Always);
                Add(Quantity.Migration, Family.MigrationByAgeAndTime, byAge, Every(7));
            }
        }
    }
}
