namespace DemogPipeline.Engine.Tests.Stages.Silent;

/// <summary>Results that others published or computed. Each folder names its source, and gives every value its tolerance.</summary>
public sealed class OutsideReferenceTests : IDisposable
{
    private readonly TempFolder output = new();

    public static TheoryData<string> Cases =>
    [
        "basepop-as-given", "basepop-padded", "brass-child-panama", "brass-pf-malawi", "demogr-goodman", "grabill-india", "index-das-gupta", "indices-old-age",
        "lt-austria-1992", "lt-mortpak-1988", "lt-un1982-p34", "move-and-interpolate-ageint", "net-migration-demotools", "projection-open-group-truth",
        "projection-wpp-china-chained", "projection-wpp-india-chained", "projection-wpp-nigeria", "projection-wpp-nigeria-chained",
        "rake-loglin", "stable-us-1991",
        "standardise-epitools", "standardise-preston-box21", "whittaker-pracma", "zigzag-feeney",
    ];

    public void Dispose() => output.Dispose();

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task Every_value_is_within_its_tolerance(string name) => Assert.Empty(await Misses(name));

    // A child of two in 2009 was in no cohort of 2004, so only its age group can be followed.
    [Fact]
    public async Task Sweden_is_found_between_two_of_its_years() =>
        Assert.Equal(["series=c;sex=female;age_from=2"], await Misses("move-to-date-cohort-sweden"));

    [Fact]
    public async Task No_life_table_is_two_years_out_without_a_warning()
    {
        var folder = Repository.Shared("data/references/lt-closing-wpp");
        var truth = CsvRow.Read($"{folder}/expected.csv")
            .DistinctBy(row => Filter(row)["country"])
            .ToDictionary(row => Filter(row)["country"], row => row.Number("value"));
        var pipeline = File.ReadAllText($"{folder}/pipeline.yaml").TrimEnd() + "\n  - { use: life-table, from: p65, close: growth, as: g65 }";

        var tables = (await PipelineRuns.Text(pipeline, folder)).SelectMany(census => census.LifeTables.Select(table => (
            table.Series,
            Error: Math.Abs(table.Table.Expectation(0) - truth[census.Identity["country"]]),
            IsWarned: census.Warnings().Any(message => message.Contains($"'{table.Series}'", StringComparison.Ordinal))))).ToList();

        Assert.DoesNotContain(tables, table => table.Error > 2 && !table.IsWarned);
        Assert.InRange(tables.Where(table => table.Series.EndsWith("85", StringComparison.Ordinal)).Average(table => table.IsWarned ? 1 : 0), 0, 0.1);
        Assert.InRange(
            tables.Where(table => table.Series == "g65").Average(table => table.Error),
            0,
            tables.Where(table => table.Series == "r65").Average(table => table.Error) / 2);
    }

    [Theory]
    [InlineData("national")]
    [InlineData("ipums-samples")]
    [InlineData("unheaped-2020")]
    [InlineData("kenya-2019-counties")]
    public async Task Real_censuses_give_no_unheard_of_figure(string file)
    {
        var censuses = await PipelineRuns.Text(
            $$"""
            load: {{file}}.csv
            stages:
              - { use: prorate }
              - { use: deheap }
              - { use: graduate }
              - { use: structure }
              - { use: fertility, growth-rate: 0.02, life-table: { family: west, level: 19 } }
              - { use: cohort-component, base: each, to: 2050, total-fertility: 2.5, life-table: { family: west, level: 21 } }
            """,
            Repository.Shared("data/censuses"));

        Assert.Empty(censuses.SelectMany(census => census.Warnings().Select(message => $"{census.Identity}: {message}")));
    }

    private static Dictionary<string, string> Filter(CsvRow expected) =>
        expected["filter"].Split(';').Select(part => part.Split('=', 2)).ToDictionary(part => part[0], part => part[1]);

    private async Task<List<string>> Misses(string name)
    {
        var folder = Repository.Shared($"data/references/{name}");
        await Pipeline.Load($"{folder}/pipeline.yaml", new PipelineOptions { Overrides = ["write.report=false"] })
            .RunAsync(new() { OutputFolder = output.Root }, TestContext.Current.CancellationToken);
        var expected = CsvRow.Read($"{folder}/expected.csv");
        var tables = expected.Select(row => row["table"]).Distinct().ToDictionary(table => table, table => CsvRow.Read(output[$"{table}.csv"]));
        bool IsMet(CsvRow wanted)
        {
            var filter = Filter(wanted);
            var found = tables[wanted["table"]].Find(row => filter.All(part => row[part.Key] == part.Value));
            return found is not null && Math.Abs(found.Number(wanted["column"]) - wanted.Number("value")) <= wanted.Number("tolerance");
        }

        return [.. expected.Where(row => !IsMet(row)).Select(row => row["filter"])];
    }
}
