namespace DemogPipeline.Engine.Tests;

public sealed class IncludeTests : IDisposable
{
    private const string Load = "load: census.csv\nwrite: { report: false }\n";

    private readonly Project project = new();

    public IncludeTests() => project.Write(
        "steps/scale.yaml",
        "assumptions: { people: 1000000 }\nstages:\n  - { use: scale, total: { assumption: people }, as: scaled }\n");

    public void Dispose() => project.Dispose();

    // Origin: the totals asked for. The tolerance is the rounding of doubles.
    [Theory]
    [InlineData("stages: [{ include: steps/scale.yaml }]", "", 1e6)]
    [InlineData("stages: [{ include: steps/scale.yaml, with: { people: 9e5 } }]", "", 9e5)]
    [InlineData("stages: [{ include: steps/scale.yaml }]", "scaled.total=8e5", 8e5)]
    [InlineData(
        "assumptions: { people: 1 }\nstages: [{ include: steps/scale.yaml, with: { people: { assumption: people } } }]",
        "people=7e5",
        7e5)]
    public async Task An_included_step_takes_the_value_given_last(string yaml, string set, double total)
    {
        await project.Run(Load + yaml, options: new() { Overrides = set is "" ? [] : [set] });

        var scaled = project.Table("populations").Where(row => row["series"] == "scaled" && row["year"] == "1991");
        Assert.Equal(total, scaled.Sum(row => row.Number("population")), 1e-3);
    }

    [Fact]
    public void A_mistake_has_the_line_of_its_own_file()
    {
        project.Write("steps/bad.yaml", "stages:\n  - use: evaluate\n  - use: gradute\n");

        var mistake = Assert.Single(project.Mistakes(Load + "stages: [{ include: steps/bad.yaml }]"));

        Assert.EndsWith("steps/bad.yaml", mistake.File, StringComparison.Ordinal);
        Assert.Equal(3, mistake.Line);
    }

    [Theory]
    [InlineData("{ include: steps/a.yaml }", "in a circle")]
    [InlineData("{ include: steps/scale.yaml, with: { peple: 1 } }", "Did you mean 'people'")]
    [InlineData("{ include: steps/scale.yaml, as: x }", "under 'with'")]
    [InlineData("{ include: clasical }", "Did you mean 'classical'")]
    [InlineData("{ include: classical }", "'growth-rate' is missing")]
    public void What_cannot_be_included_is_refused(string step, string words)
    {
        project.Write("steps/a.yaml", "stages: [{ include: b.yaml }]");
        project.Write("steps/b.yaml", "stages: [{ include: ../steps/a.yaml }]");

        Assert.Contains(project.Mistakes($"{Load}stages: [{step}]"),
            mistake => $"{mistake}".Contains(words, StringComparison.Ordinal));
    }

    [Fact]
    public async Task An_included_file_and_its_own_inputs_are_verified()
    {
        project.Write("steps/totals.csv",
            "place,year,total\nNorth,1991,900000\nNorth,2006,900000\nSouth,2006,900000\n");
        project.Write("steps/own.yaml", "stages: [{ use: scale, total: { file: totals.csv } }]");
        await project.Run(Load + "stages: [{ include: steps/own.yaml }]");
        Task<Verification> Verify() =>
            Verification.RunAsync(project["out"], cancellation: TestContext.Current.CancellationToken);
        Assert.Empty((await Verify()).Differences);

        project.Write("steps/own.yaml", "stages: [{ use: scale, total: 950000 }]");

        var verification = await Verify();
        Assert.StartsWith("input steps/own.yaml has changed", verification.Differences[0], StringComparison.Ordinal);
        Assert.Contains("Series changed: scale", verification.Explanation);
    }
}
