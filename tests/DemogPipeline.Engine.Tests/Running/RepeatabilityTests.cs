using System.Globalization;

namespace DemogPipeline.Engine.Tests;

public sealed class RepeatabilityTests : IDisposable
{
    private const string Chain = """
        load: census.csv
        stages:
          - use: cumulate
          - use: split
          - { use: graduate, from: reported }
          - { use: evaluate, from: [reported, split, graduate] }
        write: { formats: [csv, parquet, xlsx], report: false }
        """;

    private readonly Project project = new();

    public void Dispose() => project.Dispose();

    [Fact]
    public async Task The_640_districts_give_the_same_bytes_on_one_job_and_on_eight()
    {
        var options = new PipelineOptions
        {
            Inputs = [Repository.Shared("data/censuses/india-2011-districts.csv")],
            Overrides = ["write.formats=[csv, parquet]", "growth=0.016", "mortality={ family: west, level: 20 }"],
        };
        var pipeline = Pipeline.Load(Repository.File("pipelines/india.yaml"), options);
        foreach (var jobs in new[] { 1, 8 })
        {
            var result = await pipeline.RunAsync(new RunOptions { Jobs = jobs, OutputFolder = project[$"{jobs}"] }, TestContext.Current.CancellationToken);
            Assert.Equal((640, 0), (result.Censuses, result.FailedCensuses));
        }

        Assert.Equal(FolderContents.Readable(project["1"], "manifest.json"), FolderContents.Readable(project["8"], "manifest.json"));
        // Origin: India's population in 2011, which the districts sum to. Whole numbers add exactly.
        Assert.Equal(
            1_210_854_977,
            (double)Project.Query($"SELECT sum(population) FROM '{project["8/populations.parquet"]}' WHERE series = 'reported'")[0][0],
            0.0);
    }

    [Fact]
    public async Task The_callers_locale_changes_no_byte()
    {
        await project.Run(Chain, new RunOptions { OutputFolder = project["plain"] });
        var comma = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (comma.NumberFormat.NumberDecimalSeparator, comma.NumberFormat.NumberGroupSeparator, comma.NumberFormat.NegativeSign) = (",", ".", "−");
        CultureInfo.CurrentCulture = comma;
        await project.Run(Chain);

        Assert.Same(comma, CultureInfo.CurrentCulture);
        Assert.Equal(FolderContents.Readable(project["plain"], "manifest.json"), FolderContents.Readable(project["out"], "manifest.json"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task Row_order_changes_no_value(int seed)
    {
        await project.Run(Chain);
        var inOrder = SortedLines();
        var lines = File.ReadAllLines(project["census.csv"]);
        new Random(seed).Shuffle(lines.AsSpan(1));
        File.WriteAllLines(project["census.csv"], lines);
        await project.Run(Chain);

        Assert.Equal(inOrder, SortedLines());
    }

    [Fact]
    public async Task A_large_file_whose_first_census_ends_on_its_last_line_is_read_whole()
    {
        const string Copy = "load: census.csv\nwrite: { formats: parquet, report: false }";
        var lines = SimulatedCsv.Census(Enumerable.Range(0, 8000).Select(area => ($"area-{area}", 2000))).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        File.WriteAllLines(project["census.csv"], lines);
        await project.Run(Copy, new RunOptions { OutputFolder = project["together"] });
        File.WriteAllLines(project["census.csv"], [lines[0], .. lines[2..], lines[1]]);
        var result = await project.Run(Copy);

        Assert.Equal((8000, 0, 0), (result.Censuses, result.FailedCensuses, result.Warnings));
        Assert.Equal(FolderContents.Readable(project["together"], "manifest.json"), FolderContents.Readable(project["out"], "manifest.json"));
    }

    private List<string> SortedLines() =>
        [.. File.ReadLines(project["out/populations.csv"]).Concat(File.ReadLines(project["out/indicators.csv"])).Order(StringComparer.Ordinal)];
}
