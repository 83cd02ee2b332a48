using DemogPipeline.Demography;

namespace DemogPipeline.Engine.Tests;

public sealed class VariedRunTests : IDisposable
{
    private const string Study = """
        assumptions:
          r: 0.029
          mortality: { family: north, level: 15 }
          smoothing: newton
          base-year: 2006
        load: census.csv
        stages:
          - { use: graduate, method: { assumption: smoothing }, as: smooth }
          - { use: adjust-children, growth-rate: { assumption: r }, life-table: { assumption: mortality }, as: adjusted }
          - { use: fertility, growth-rate: { assumption: r }, life-table: { assumption: mortality } }
          - { use: growth-rates }
          - { use: cohort-component, base: { assumption: base-year }, to: 2016, total-fertility: 5, life-table: { assumption: mortality }, as: p }

        """;

    private readonly Project project = new();

    public void Dispose() => project.Dispose();

    // Origin: the plain runs. 'base-year' reads as a column of dates, which no stage may take it for.
    [Fact]
    public async Task A_varied_run_equals_the_plain_runs_value_for_value()
    {
        await project.Run(Study + "vary: { r: [0.025, 0.035], smoothing: [arriaga, newton], base-year: [1991, 2006] }", new RunOptions { Jobs = 3 });
        string[] tables = ["populations", "indicators", "events"];
        var varied = tables.ToDictionary(name => name, name => File.ReadAllLines(project[$"out/{name}.csv"]));
        Assert.StartsWith("place,year,r,smoothing,base-year,series", varied["populations"][0], StringComparison.Ordinal);

        foreach (var values in new[] { "0.025,arriaga,1991", "0.035,newton,2006", "0.025,newton,2006" })
        {
            string[] overrides = [.. new[] { "r", "smoothing", "assumptions.base-year" }.Zip(values.Split(','), (name, value) => $"{name}={value}")];
            await project.Run(Study, options: new PipelineOptions { Overrides = overrides });
            foreach (var name in tables)
            {
                var own = varied[name].Where(line => line.Contains($",{values},", StringComparison.Ordinal))
                    .Select(line => line.Replace($",{values},", ",", StringComparison.Ordinal));
                Assert.Equal(File.ReadAllLines(project[$"out/{name}.csv"]).Skip(1), own);
            }
        }
    }

    [Fact]
    public async Task The_manifest_and_the_report_show_what_was_varied_and_the_run_verifies()
    {
        await project.Run(Study + "vary: { mortality: { hard: { family: north, level: 11 }, mild: { family: north, level: 19 } } }");

        Assert.Equal(["hard", "mild"], project.Table("indicators").Select(row => row["mortality"]).Distinct());
        Assert.Contains("\"assumption\": \"mortality\"", File.ReadAllText(project["out/manifest.json"]), StringComparison.Ordinal);
        Assert.Contains("Birth rate by mortality", File.ReadAllText(project["out/report.html"]), StringComparison.Ordinal);
        Assert.Empty((await Verification.RunAsync(project["out"], cancellation: TestContext.Current.CancellationToken)).Differences);
    }

    [Theory]
    [InlineData("fertility.growth-rate=0.03", "still 0.029 in step 2 (adjust-children)")]
    [InlineData("adjusted.life-table.level=12", "still 15 in step 3 (fertility) and step 5")]
    [InlineData("r=0.03", "")]
    [InlineData("mortality.level=12", "")]
    [InlineData("fertility.growth-rate=0.0290", "")]
    public void Setting_one_of_several_equal_values_is_a_warning(string assignment, string words)
    {
        var warnings = project.Load(Study, new PipelineOptions { Overrides = [assignment] }).Plan.Remarks.Where(remark => remark.Severity == Severity.Warning);

        if (words.Length == 0)
            Assert.Empty(warnings);
        else
            Assert.Contains(words, Assert.Single(warnings).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("vary: { r: [0.02, 7] }", "'growth-rate' must be")]
    [InlineData("vary: { r: [0.02, 0.02] }", "twice")]
    [InlineData("vary: { r: [] }", "no values")]
    [InlineData("vary: { r: [{ assumption: r }] }", "rests on itself")]
    [InlineData("write: { report: { assumption: smoothng } }", "Did you mean 'smoothing'?")]
    [InlineData("vary: { page: [true, false] }\nwrite: { report: { assumption: page } }", "Vary only the options of stages")]
    [InlineData("vary: { a: &n [1, 2, 3, 4, 5, 6], b: *n, c: *n, d: *n }", "1,296 combinations")]
    public void A_mistake_is_named_once(string more, string words) =>
        Assert.Contains(words, Assert.Single(project.Mistakes(Study + more)).ToString(), StringComparison.Ordinal);

    [Fact]
    public async Task An_assumption_may_not_take_the_name_of_a_column() =>
        Assert.Contains(
            "Rename the assumption",
            (await Assert.ThrowsAsync<PipelineException>(() => project.Run(Study + "vary: { year: [1, 2] }"))).Message,
            StringComparison.Ordinal);
}
