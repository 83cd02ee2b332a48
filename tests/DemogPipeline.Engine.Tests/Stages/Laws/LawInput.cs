using System.Collections.Concurrent;
using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;

namespace DemogPipeline.Engine.Tests;

/// <summary>Two censuses of a simulated country, each with a true table of every kind that a stage reads.</summary>
internal sealed record LawInput(string Name, SimulatedCountry Country, int Width = 5, int OpenAge = 85, int Years = 10)
{
    public const double LaterDate = 2010.5;

    private static readonly ConcurrentDictionary<(string, double), List<Series>> Simulated = new();
    private static readonly SimulatedCountry High = new();
    private static readonly SimulatedCountry Low =
        new() { Hazard = SimulatedCountry.LowMortality, TotalFertility = _ => 2.3 };

    /// <summary>The plainest: single ages, steady rates and no migration.</summary>
    public static LawInput Steady { get; } = new("steady", High, Width: 1);

    /// <summary>Each departs from the assumptions of some method, or changes the form of the tables.</summary>
    public static IReadOnlyList<LawInput> All { get; } =
    [
        Steady,
        new("five-year groups", High),
        new("open at 70", High, OpenAge: 70),
        new("seven years apart", High, Width: 1, Years: 7),
        new("five years apart", High, Years: 5),
        new("long lives", Low),
        new("long lives, open at 70", Low, OpenAge: 70),
        new("AIDS", new() { Hazard = SimulatedCountry.WithAids }),
        new(
            "falling fertility",
            new() { TotalFertility = date => Math.Clamp(6 - (0.07 * (date - 1980)), 2.5, 6) },
            Width: 1),
        new(
            "emigration",
            new() { Migration = (_, age, date) => date < 1980 ? 0 : -0.012 * SimulatedCountry.Bump(age, 25, 9) }),
    ];

    /// <summary>Applied to each series before a stage sees it.</summary>
    public Func<Series, AgeSexTable> Change { get; init; } = series => series.Table;

    public double EarlierDate => LaterDate - Years;

    public static LawInput Named(string name) => All.Single(input => input.Name == name);

    public Census[] Censuses(string place = "Simulated") => [At(EarlierDate, place), At(LaterDate, place)];

    /// <summary>The censuses with every count, though no rate, changed in that way.</summary>
    public LawInput WithCounts(Func<AgeSexTable, AgeSexTable> change) =>
        this with { Change = series => series.Measure == Measure.Rates ? series.Table : change(series.Table) };

    public LawInput WithSeries(string name, Func<AgeSexTable, AgeSexTable> change) =>
        this with { Change = series => series.Name == name ? change(series.Table) : series.Table };

    public override string ToString() => Name;

    private Census At(double date, string place)
    {
        var census = new Census(StageRun.Census(null, place, $"{(int)date}").Identity);
        var all = Simulated.GetOrAdd((Name, date), _ => Simulate(date));
        census.Series.AddRange(all.Select(series => series with { Table = Change(series) }));
        return census;
    }

    private List<Series> Simulate(double date)
    {
        var people = Country.Census(date, Width, OpenAge);
        var deaths = Country.Deaths(date - 0.5, date + 0.5, Width, OpenAge);
        var births = new AgeSexTable(Sex.Both, Country.Births(date - 0.5, date + 0.5));
        var women = Country.Census(date, width: 1)[Sex.Female];
        AgeSexTable Children(Func<double, double> ofWoman) => births.Map(own => own.With(
            [.. own.Ages.Select(ages =>
                Enumerable.Range(ages.From, 5).Sum(age => women.Counts[age] * ofWoman(age + 0.5)))]));

        return StageRun.Census(people)
            .With("doubled", people.Map(counts => counts.Times(2)))
            .With("births", births, Measure.Births)
            .With("deaths", deaths, Measure.Deaths)
            .With("ever-born", Children(age => Country.Parity(age, date)), Measure.Children)
            .With("surviving", Children(age => Surviving(age, date)), Measure.Children)
            .With("maternal-deaths", new AgeSexTable(Sex.Female, births.Everyone.Times(0.004)), Measure.Deaths)
            .With("mother-alive", MothersAlive(date), Measure.Rates)
            .With("death-rates", DeathRates(people, deaths), Measure.Rates)
            .Series;
    }

    private static AgeSexTable DeathRates(AgeSexTable people, AgeSexTable deaths) => people.InFiveYearGroups()
        .Map((sex, own) => own.With([.. own.Ages.Select(ages => deaths[sex].Sum(ages) / own.Sum(ages))]));

    /// <summary>The living children of a woman of that age, summed over the quarters of her life since 15.</summary>
    private double Surviving(double age, double date) => Enumerable.Range(0, (int)(4 * (age - 15))).Sum(quarter =>
    {
        var childsAge = (quarter + 0.5) / 4;
        var born = Country.TotalFertility(date - childsAge) * SimulatedCountry.FertilityPattern(age - childsAge) / 4;
        return born * (Country.Survival(Sex.Male, childsAge) + Country.Survival(Sex.Female, childsAge)) / 2;
    });

    private AgeSexTable MothersAlive(double date)
    {
        double Share(int age)
        {
            var births = Country.Births(date - age - 3, date - age - 2);
            double Alive(double mother) =>
                Country.Survival(Sex.Female, mother + age + 2.5) / Country.Survival(Sex.Female, mother);
            return births.Ages.Sum(ages => births.Sum(ages) * Alive(ages.From + 2.5)) / births.Total;
        }

        return new(
            Sex.Both, ByAge.Groups(5, [.. Enumerable.Range(1, 6).Select(i => Share(5 * i))], firstAge: 5, open: false));
    }
}
