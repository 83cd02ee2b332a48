using DemogPipeline.Engine.Comparing;

namespace DemogPipeline.Engine.Tests;

public sealed class ResultComparisonTests : IDisposable
{
    private const string Stages = "stages: [{ use: scale, total: 1000000 }, { use: evaluate }]\n";

    private readonly Project project = new();

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("parquet")]
    [InlineData("xlsx")]
    public async Task The_format_and_the_order_of_censuses_make_no_difference(string format)
    {
        project.Write("census.csv", SimulatedCsv.Census(("=North", 1991), ("South", 2006)));
        await Run("a", Stages);
        var lines = File.ReadAllLines(project["census.csv"]);
        project.Write("census.csv", string.Join('\n', lines[1..].Reverse().Prepend(lines[0])));
        await Run("b", Stages, format);

        Assert.Equal(0, Compare(1e-9).Count);
    }

    // Origin: every scaled count rises by a thousandth.
    [Fact]
    public async Task An_option_is_named_and_the_tolerance_decides()
    {
        await Run("a", Stages);
        await Run("b", Stages.Replace("1000000", "1001000", StringComparison.Ordinal));

        Assert.Equal(
            "Option of the step that makes 'scale': total 1000000 to 1001000",
            Assert.Single(Causes.Between(project["a"], project["b"])));
        Assert.Contains("Series changed: scale", Compare(0.0009).Lines());
        Assert.DoesNotContain("Series changed: scale", Compare(0.0011).Lines());
    }

    [Fact]
    public async Task What_was_added_or_removed_is_named()
    {
        await Run("a", Stages);
        project.Write("census.csv", SimulatedCsv.Census(("North", 1991), ("North", 2006), ("East", 2006)));
        await Run("b", "stages: [{ use: group, width: 5 }]\n");

        var lines = Compare(1e-6).Lines().ToList();

        Assert.Contains("Censuses added (1 of 4): 'East 2006'", lines);
        Assert.Contains("Censuses removed (1 of 4): 'South 2006'", lines);
        Assert.Contains("Series added: group", lines);
        Assert.Contains("Series removed: scale", lines);
    }

    private DifferenceSummary Compare(double tolerance) =>
        ResultComparison.Of(project["a"], project["b"], tolerance, null, TestContext.Current.CancellationToken);

    private Task<RunResult> Run(string name, string stages, string format = "csv") => project.Run(
        $"load: census.csv\n{stages}write: {{ report: false, formats: [{format}] }}",
            new() { OutputFolder = project[name] });
}
