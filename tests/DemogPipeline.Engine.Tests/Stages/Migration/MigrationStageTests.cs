using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using static DemogPipeline.Engine.Tests.SimulatedCensuses;

namespace DemogPipeline.Engine.Tests;

/// <summary>Expected values are worked by hand from the small tables here, or are those of the simulation.</summary>
public sealed class MigrationStageTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Each_date_has_a_matrix_of_its_own()
    {
        var censuses = StageRun.On("{ use: migration-matrix }", [
            Row("North", "2000", ("North", 900), ("South", 70), ("Abroad", 30)),
            Row("South", "2000", ("North", 20), ("South", 480)),
            Row("North", "2010", ("North", 900), ("South", 100)),
            Row("South", "2010", ("North", 50), ("South", 450)),
        ]);

        Assert.Equal(80, censuses[0].Value("net-migration-rate"), 1e-9);
        Assert.Equal(180, censuses[1].Value("gross-migration-rate"), 1e-9);
        Assert.Equal(50, censuses[2].Value("out-migrants"));
        censuses[0].AssertSays(Severity.Note, "Abroad");
    }

    [Fact]
    public async Task A_square_table_has_the_places_of_enumeration_as_rows()
    {
        folder.Write("matrix.csv", "state,North,South,East\nNorth,900,70,30\nSouth,20,480,0\nEast,5,10,300\n");

        var states = await PipelineRuns.Text("{ version: 1, load: [{ path: matrix.csv }], stages: [{ use: migration-matrix }] }", folder.Root);

        Assert.Equal([100, 20, 15], states.Select(state => state.Value("in-migrants")));
        Assert.Equal([25, 80, 30], states.Select(state => state.Value("out-migrants")));
    }

    [Fact]
    public void A_place_spelt_otherwise_among_the_origins_gets_no_figures()
    {
        var censuses =
            StageRun.On("{ use: migration-matrix }", [Row("North", "2000", ("North", 900), ("Sth", 70)), Row("South", "2000", ("North", 20), ("Sth", 480))]);

        Assert.Empty(censuses[1].Indicators);
        censuses[1].AssertSays(Severity.Warning, "'South' is not among the origins");
    }

    [Fact]
    public void A_table_of_movers_alone_needs_the_residents_for_rates()
    {
        Census[] Movers() =>
            [Row("North", "2000", ("South", 70)).With("people", NoAges(1000)), Row("South", "2000", ("North", 20)).With("people", NoAges(500))];

        Assert.DoesNotContain(StageRun.On("{ use: migration-matrix }", Movers())[0].Indicators, row => row.Name.EndsWith("rate", StringComparison.Ordinal));
        Assert.Equal(50, StageRun.On("{ use: migration-matrix, residents: people }", Movers())[0].Value("net-migration-rate"), 1e-9);
    }

    [Theory]
    [InlineData("births: 400, deaths: 150, events-cover: interval")]
    [InlineData("births: births, deaths: 15, events-cover: year")]
    [InlineData("events-by-year: events.csv")]
    public void The_balancing_equation_takes_events_in_any_form(string keys)
    {
        var years = Enumerable.Range(2000, 11);
        folder.Write(
            "events.csv",
            "place,year,births,deaths\n" + string.Concat(years.Select(year => $"Simulated,{year},{30 + (2 * (year - 2000))},15\nOther,{year},1,1\n")));
        Census[] censuses = [Total(900, "2000").With("births", NoAges(30), Measure.Births), Total(1100, "2010").With("births", NoAges(50), Measure.Births)];

        var later = StageRun.On($"{{ use: balancing-equation, {keys} }}", censuses, folder.Root)[1];

        Assert.Equal(-50, later.Value("net-migrants"), 1e-9);
        Assert.Equal(-5, later.Value("net-migration-rate"), 1e-9);
    }

    [Fact]
    public void Recorded_migrants_leave_an_error_of_closure()
    {
        var later = StageRun.On(
            "{ use: balancing-equation, births: 400, deaths: 150, in-migrants: 10, out-migrants: 40, events-cover: interval }",
            [Total(900, "2000"), Total(1100, "2010")])[1];

        Assert.Equal(-20, later.Value("error-of-closure"), 1e-9);
    }

    [Fact]
    public void A_year_missing_from_the_events_gives_no_result()
    {
        folder.Write("events.csv", "year,births,deaths\n2000,30,15\n2002,30,15\n");

        var later = StageRun.On("{ use: balancing-equation, events-by-year: events.csv }", [Total(900, "2000"), Total(950, "2002")], folder.Root)[1];

        Assert.Empty(later.Indicators);
        later.AssertSays(Severity.Warning, "in 2001");
    }

    [Fact]
    public void Net_migration_by_age_finds_the_simulated_migrants_and_adds_up()
    {
        var closed = new SimulatedPlace();
        var place = closed with { YouthMigration = 0.02, MigrationStart = 2000.5 };

        var later = StageRun.On($"{{ use: net-migration, life-table: {closed.LifeTableIn(folder)} }}", [place.At("2000"), place.At("2010")], folder.Root)[1];

        double Found(Sex sex, string ages, string method = "forward") => later.Value("net-migrants", sex, ages: ages, method: method);
        Assert.Equal(1, Found(Sex.Female, "25-29") / (place.People(2010.5, 25, 30) - closed.People(2010.5, 25, 30)), 0.01);
        Assert.Equal(20, later.Value("net-migration-rate", ages: "25-29", method: "average"), 0.3);
        Assert.Equal((Found(Sex.Male, "25-29") + Found(Sex.Male, "25-29", "reverse")) / 2, Found(Sex.Male, "25-29", "average"), 1e-6);
        Assert.Equal(later.Table("reported").Ages.Sum(ages => Found(Sex.Male, $"{ages}") + Found(Sex.Female, $"{ages}")), Found(Sex.Both, "0+"), 1e-6);
        Assert.Equal(["0-4", "5-9"], later.Indicators.Where(row => row.Category == "child-woman-ratio").Select(row => $"{row.Ages}").Distinct());
    }

    [Fact]
    public void Given_survival_ratios_stand_in_for_a_life_table()
    {
        static AgeSexTable Unsplit(string counts) => new(Sex.Both, ByAge.Parse(counts));
        Census[] Censuses(string ratios) =>
        [
            StageRun.Census(Unsplit("0-4:100 5-9:80 10+:20")),
            StageRun.Census(Unsplit("0-4:120 5-9:95 10+:60"), year: "2005").With("national", Unsplit(ratios), Measure.Rates),
        ];
        const string Stage = "{ use: net-migration, survival-ratios: national, method: forward }";

        var later = StageRun.On(Stage, Censuses("5-9:0.9 10+:0.7"))[1];

        Assert.Equal(5, later.Value("net-migrants", ages: "5-9"), 1e-9);
        Assert.Equal(-5, later.Value("net-migrants", ages: "5+"), 1e-9);
        StageRun.On(Stage, Censuses("0-4:0.9 5+:0.7"))[1].AssertSays(Severity.Error, "The ratios have ages 0-4, 5+, and the censuses 0-4, 5-9, 10+");
    }

    private static Census Row(string place, string year, params (string Origin, double People)[] cells)
    {
        var census = Total(cells.Sum(cell => cell.People), year, place);
        census.Series[0] = census.Series[0] with { Categories = [.. cells.Select(cell => new Category(cell.Origin, NoAges(cell.People)))] };
        return census;
    }
}
