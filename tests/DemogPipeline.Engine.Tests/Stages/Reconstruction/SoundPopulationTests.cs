using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using static DemogPipeline.Testing.SimulatedCountry;

namespace DemogPipeline.Engine.Tests;

/// <summary>Censuses that are right come back as they went in, with no warning, however odd their history is.</summary>
public sealed class SoundPopulationTests : IDisposable
{
    private static readonly Dictionary<string, SimulatedCountry> Places = new()
    {
        ["steady"] = new(),
        ["aids"] = new() { Hazard = WithAids, TotalFertility = _ => 4 },
        ["war cohort"] = new()
        {
            Hazard = LowMortality,
            TotalFertility = date => date is > 1941 and < 1946 ? 1.2 : date is > 1992 and < 2005 ? 1.3 : 2.4,
        },
        ["university"] = Area((_, age, _) => (0.22 * Bump(age, 20, 2)) - (0.08 * Bump(age, 26, 4))),
        ["the young leave"] = Area((_, age, date) => date > 1955 ? -0.06 * Bump(age, 20, 4) : 0),
        ["retirement"] =
            Area((_, age, date) => date > 1960 ? (0.06 * Bump(age, 63, 8)) - (0.02 * Bump(age, 21, 4)) : 0),
        ["immigration"] = new()
        {
            Hazard = LowMortality,
            TotalFertility = _ => 3,
            Migration = (_, _, date) => date is > 1989 and < 1996 ? 0.03 : 0.008,
        },
        ["labour migrants"] = Area((sex, age, date) => date < 1970 ? 0
            : (sex == Sex.Male ? 1 : 0.4) * ((0.14 * Bump(age, 26, 8)) - (0.06 * Bump(age, 52, 12)))),
    };

    private readonly TempFolder folder = new();

    public static TheoryData<string, int, bool> Cases =>
        new MatrixTheoryData<string, int, bool>(Places.Keys, [1, 5], [false, true]);

    public void Dispose() => folder.Dispose();

    // Origin: the fourth rule of the architecture. The tolerance is the rounding of doubles.
    [Theory]
    [MemberData(nameof(Cases))]
    public void A_simulated_place_is_left_alone(string name, int width, bool withRates)
    {
        var place = Places[name];
        folder.Write("rates.csv", place.RatesCsv());
        Census At(int year) => StageRun.Census(place.Census(year + 0.5, width), year: $"{year}");

        var step = $"{{ use: reconstruct, as: base, mid-years: false{(withRates ? ", rates: rates.csv" : "")} }}";
        var censuses = StageRun.On(step, [At(1990), At(2000), At(2010)], folder.Root);

        Assert.All(censuses, AssertIsLeftAlone);
    }

    [Theory]
    [InlineData("aids")]
    [InlineData("war cohort")]
    [InlineData("labour migrants")]
    public void One_census_with_clean_single_ages_is_left_alone(string name)
    {
        folder.Write("rates.csv", Places[name].RatesCsv());
        var census = StageRun.Census(Places[name].Census(2010.5, width: 1), year: "2010");

        AssertIsLeftAlone(StageRun.On("{ use: reconstruct, as: base, rates: rates.csv }", [census], folder.Root)[0]);
    }

    // Origin: Australia's surveys of 1991-2016 found 1.0 to 2.7% missed from censuses with clean ages.
    [Fact]
    public void The_limits_of_the_level_allow_for_the_undercount_that_surveys_find()
    {
        Census At(int year) => StageRun.Census(Places["steady"].Census(year + 0.5), year: $"{year}");

        var census = StageRun.On("{ use: reconstruct, as: base }", [At(1990), At(2000)])[1];

        Assert.InRange(census.Value("net-undercount-lower"), -1, 0);
        Assert.InRange(census.Value("net-undercount-upper"), 2, 5);
    }

    // Origin: what each case's README.txt calls right, in per cent of the total and of the people moved between groups.
    [Theory]
    [InlineData("area-loses-elderly", false, 1, 1)]
    [InlineData("students-erased", false, 1, 1)]
    [InlineData("retirement-county-shrinks", false, 2, 1)]
    [InlineData("immigration-as-overcount", false, 5, 2)]
    [InlineData("korea-with-rates", true, 5, 2)]
    [InlineData("gulf-migrants-removed", true, 5, 4)]
    public async Task A_real_place_stays_near_its_counts(string name, bool withRates, double total, double moved)
    {
        var path = Repository.Shared($"faults/reconstruction/{name}");
        using var project = new Project();

        await project.Run($$"""
            load: {{path}}/censuses.csv
            stages:
              - { use: reconstruct, as: base, mid-years: false{{(withRates ? $", rates: {path}/rates.csv" : "")}} }
              - { use: group, from: base, as: grouped }
              - { use: compare, from: grouped, against: reported }
            write: { report: false }
            """);

        var rows = project.Table("indicators").Where(row => row["sex"] == "both").ToLookup(row => row["indicator"]);
        Assert.NotEmpty(rows["share-moved"]);
        Assert.All(rows["net-undercount"], row => Assert.Equal(0, row.Number("value"), total));
        Assert.All(rows["share-moved"], row => Assert.InRange(row.Number("value"), 0, moved));
    }

    private static SimulatedCountry Area(Func<Sex, double, double, double> migration) =>
        new() { Hazard = LowMortality, TotalFertility = _ => 1.9, Migration = migration, Size = 3e5 };

    private static void AssertIsLeftAlone(Census census)
    {
        foreach (var sex in census.Table("reported").Sexes)
            Near.Counts(census.Table("reported")[sex].Counts, census.Table("base")[sex].Counts, 1e-6);
        Assert.DoesNotContain(census.Problems, problem => problem.Severity != Severity.Note);
    }
}
