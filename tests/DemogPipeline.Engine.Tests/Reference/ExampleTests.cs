namespace DemogPipeline.Engine.Tests;

public sealed class ExampleTests
{
    [Fact]
    public void The_docs_show_the_example_that_is_compiled() =>
        Assert.Contains(
            File.ReadAllText(Repository.File("tests/DemogPipeline.Engine.Tests/Reference/Example.cs")),
            File.ReadAllText(Repository.File("docs/automation.md")));

    // Origin: a flat population of twenty five-year groups has a tenth in any two, and graduation leaves it flat.
    [Fact]
    public async Task The_example_adds_its_stage_and_runs()
    {
        using var folder = new TempFolder();
        folder.Write(
            "census.csv",
            "age,population\n" + string.Concat(Enumerable.Range(0, 19).Select(group => $"{5 * group}-{(5 * group) + 4},500\n")) + "95+,500\n");
        await MyStudy.Study.RunAsync(folder.Root);
        var shares = CsvRow.Read(folder["results/indicators.csv"]);

        Assert.Equal(["reported", "graduate"], shares.Select(row => row["series"]));
        Assert.All(shares, row => Assert.Equal(10, row.Number("value"), 1e-9));
    }

    // Origin: Sprague's multipliers sum to a fifth, so flat groups give flat single ages.
    [Fact]
    public void The_example_splits_a_table_in_memory() =>
        Near.Counts([.. Enumerable.Repeat(100.0, 80), 500], MyStudy.Study.ToSingleYears([.. Enumerable.Repeat(500.0, 17)]).Counts, 1e-9);
}
