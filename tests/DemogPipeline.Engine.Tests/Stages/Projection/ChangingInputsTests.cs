using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;

namespace DemogPipeline.Engine.Tests;

public sealed class ChangingInputsTests : IDisposable
{
    private const string Mortality = "life-table: { family: west, level: 20 }";

    private const string Canada = "data/wpp/canada-single-years.csv";

    private static readonly AgeDistribution People = new SimulatedPlace().Census(2000);

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("{ 2000-2005: 6, 2005-2010: 2 }")]
    [InlineData("{ 2000-2004: 6, 2005-2009: 2 }")]
    [InlineData("{ file: inputs.csv, time: period, column: tfr }")]
    public void A_period_holds_for_its_whole_length(string course)
    {
        folder.Write("inputs.csv", "place,period,tfr\nSimulated,2000-2005,6\nOther,2000-2005,4\nSimulated,2005-2010,2\n");

        var census = Project($"{Mortality}, total-fertility: {course}");

        Assert.Equal(6, census.Value("total-fertility-rate", series: "p-2005"), 1e-12);
        Assert.Equal(2, census.Value("total-fertility-rate", series: "p-2010"), 1e-12);
    }

    [Fact]
    public void Periods_may_not_overlap() => Assert.Contains(
        "2000-2010 and 2005-2015 overlap",
        Assert.Throws<PipelineException>(() => Project($"{Mortality}, total-fertility: {{ 2000-2010: 6, 2005-2015: 2 }}")).Message,
        StringComparison.Ordinal);

    // Origin: the inputs themselves.
    [Fact]
    public void Births_follow_the_pattern_and_sex_ratio_of_their_period()
    {
        var census = Project(
            $"{Mortality}, sex-ratio-at-birth: {{ 2000-2005: 1.2, 2005-2010: 1 }}, fertility: {{ 2000-2005: "
                + $"{{ 15-19: 0.3, 20-24: 0.3 }}, 2005-2010: {{ 30-34: 0.2, 35-39: 0.2 }} }}");

        var (early, late) = (census.Table("p-births-2005"), census.Table("p-births-2010"));
        Assert.Equal(("15-24", "30-39"), ($"{early.Ages.Range}", $"{late.Ages.Range}"));
        Assert.Equal(1.2, early[Sex.Male].Total / early[Sex.Female].Total, 1e-12);
        Assert.Equal(1, late[Sex.Male].Total / late[Sex.Female].Total, 1e-12);
    }

    // Origin: in a stationary population, the deaths at each age are the life table's ndx for each year's births.
    [Fact]
    public void Deaths_by_age_are_those_of_the_life_table_in_a_stationary_population()
    {
        var census = StageRun.On(
            $$"""
            - { use: model-life-table, {{Mortality}}, as: table }
            - { use: stable-population, {{Mortality}}, growth-rate: 0, as: still }
            - { use: cohort-component, from: still, {{Mortality}}, total-fertility: 2, to: 2005, as: p }
            """,
            new AgeSexTable(People, People));

        var table = census.LifeTables.Single(made => made is { Series: "table", Sex: Sex.Female }).Table;
        var births = census.Table("p-2000")[Sex.Female].Counts[0] / table.YearsLived(new AgeGroup(0, 4));
        foreach (var age in new[] { 5, 30, 60, 75 })
        {
            Assert.Equal(
                1,
                census.Table("p-deaths-2005")[Sex.Female].Counts[age / 5] / (5 * births * (table.SurvivalTo(age) - table.SurvivalTo(age + 5))),
                1e-6);
        }
    }

    // Origin: migrants who move at the end of a step are simply added.
    [Theory]
    [InlineData("{ male: { 20-24: -100, 60-64: 40 }, female: { 20-24: 10 } }")]
    [InlineData("{ file: migrants.csv }")]
    public void Migrants_by_age_may_have_either_sign(string migrants)
    {
        folder.Write("migrants.csv", "age,male,female\n20-24,-100,10\n60-64,40,0\nTotal,-60,10\n");
        var closed = Project($"{Mortality}, total-fertility: 4").Table("p-2005");

        var open = Project($"{Mortality}, total-fertility: 4, migration-timing: end, migrants: {migrants}");

        double Gain(Sex sex, int age) => open.Table("p-2005")[sex].Counts[age / 5] - closed[sex].Counts[age / 5];
        Near.Counts([-500, 200, 50, 0], [Gain(Sex.Male, 20), Gain(Sex.Male, 60), Gain(Sex.Female, 20), Gain(Sex.Male, 0)], 1e-6);
        Assert.Equal(-250, open.Value("net-migrants", series: "p-2005"), 1e-6);
    }

    // Origin: DemoTools' schedules of 10,000 immigrants. They are the medians of many curves, and ours is the curve of the median parameters.
    [Theory]
    [InlineData("family", "Family")]
    [InlineData("male-labour", "Male Labor")]
    [InlineData("female-labour", "Female Labor")]
    public void The_model_patterns_are_the_United_Nations(string name, string family)
    {
        var rows = CsvRow.Read(Repository.Shared("data/indirect/demotools/un_migration_family_schedules.csv"))
            .FindAll(row => row["family"] == family && row["total"] == "10000");
        var closed = Project($"{Mortality}, total-fertility: 4").Table("p-2005");

        var open = Project($"{Mortality}, total-fertility: 4, migration-timing: end, net-migrants: 2000, migrant-pattern: {name}").Table("p-2005");

        foreach (var sex in open.Sexes)
        {
            double Published(AgeGroup ages) => rows.Where(row => row["sex"] == $"{sex}" && ages.Contains((int)row.Number("age"))).Sum(row => row.Number("nm"));
            Near.Counts(
                [.. open.Ages.Select(Published)],
                [.. open.Ages.Select((_, i) => open[sex].Counts[i] - closed[sex].Counts[i])],
                tolerance: 0.0002 * 10_000);
        }
    }

    // Origin: the UN's outputs. They hold a thousandth of the file's migrants: each cell less its survivors by Sx is net_migrants / 1000.
    [Fact]
    public void The_UNs_projection_of_Canada_is_met_within_one_percent_under_age_90()
    {
        var rows = CsvRow.Read(Repository.Shared(Canada));
        var migrants = rows.Where(row => row["net_migrants"] != "")
            .Select(row => $"{row["year"]},{row["sex"]},{row["age"]},{row.Number("net_migrants") / 1000:0.0000000}");

        var census = ProjectCanada(rows, folder.Write("migrants.csv", string.Join('\n', migrants.Prepend("year,sex,age,migrants"))));

        foreach (var row in rows.Where(row => row.Number("age") < 90))
            Assert.Equal(1, CellOf(census, row, yearsLater: 0, (int)row.Number("age")) / row.Number("population"), 0.01);
    }

    // Origin: the UN's rule for a step, with its own survival ratios: survivors, then all the year's migrants.
    [Fact]
    public void Canadas_migrants_arrive_at_the_end_of_each_year()
    {
        var rows = CsvRow.Read(Repository.Shared(Canada));

        var census = ProjectCanada(rows, Repository.Shared(Canada));

        foreach (var row in rows.Where(row => row["Sx"] != "" && row.Number("age") is > 0 and < 90))
        {
            var age = (int)row.Number("age");
            var expected = (CellOf(census, row, yearsLater: 0, age - 1) * row.Number("Sx")) + row.Number("net_migrants");
            Assert.Equal(1, CellOf(census, row, yearsLater: 1, age) / expected, 0.01);
        }
    }

    // Origin: the file. A step of five years takes the mean of its years.
    [Fact]
    public void Rates_give_every_input_and_a_variant_sets_out_from_them()
    {
        var years = Enumerable.Range(2000, 11).Select(year => $"{year},4,110,60,{(year == 2003 ? 5 : 0)}");
        folder.Write("rates.csv", string.Join('\n', years.Prepend("Time,TFR,SRB,LEx,NetMigrations")));

        var census = Project("rates: rates.csv, variants: { same: {}, low: { total-fertility: { 2010: 2 } } }");

        Assert.Equal(4, census.Value("total-fertility-rate", series: "p-same-2010"), 1e-9);
        Assert.Equal(2.5, census.Value("total-fertility-rate", series: "p-low-2010"), 1e-9);
        Assert.Equal(5000, census.Value("net-migrants", series: "p-same-2005"), 1e-6);
        Assert.Equal(1.1, census.Value("births", Sex.Male, "p-same-2005") / census.Value("births", Sex.Female, "p-same-2005"), 1e-9);
    }

    private static double CellOf(Census census, CsvRow row, int yearsLater, int age) =>
        census.Table($"p-{row.Number("year") + yearsLater}")[row["sex"] == "male" ? Sex.Male : Sex.Female].Counts[age];

    private static Census ProjectCanada(List<CsvRow> rows, string migrants)
    {
        var path = Repository.Shared(Canada);
        AgeDistribution Start(string sex) =>
            new(
                AgeLayout.Uniform(0, 100, 1, open: true),
                [.. rows.Where(row => row["year"] == "1950" && row["sex"] == sex).Select(row => row.Number("population"))]);

        return StageRun.On(
            $$"""
            use: cohort-component
            as: p
            census-date: 1950-01-01
            to: 2020
            step: 1
            migration-timing: end
            life-table: { file: {{path}}, time: year }
            fertility: { file: {{path}}, time: year }
            migrants: { file: {{migrants}}, time: year }
            sex-ratio-at-birth: { file: {{path}}, time: year, column: srb }
            """,
            new AgeSexTable(Start("male"), Start("female")));
    }

    private Census Project(string keys) =>
        StageRun.On($"{{ use: cohort-component, as: p, to: 2010, {keys} }}", [StageRun.Census(new AgeSexTable(People, People))], folder.Root)[0];
}
