namespace DemogPipeline.Cli.Tests;

/// <summary>Faults met by real processes. Each starts from a folder that holds an earlier result and a user's own file.</summary>
public sealed class SafetyTests : IDisposable
{
    private const string RunEarlier = "run earlier.yaml --out out";
    private const string RunLater = "run later.yaml --out out";
    private const int Killed = 128 + 9;

    private static readonly string[] EarlierFiles =
        ["indicators.csv", "indicators.parquet", "manifest.json", "notes.txt", "populations.csv", "populations.parquet", "problems.csv", "problems.parquet"];
    private static readonly string[] LaterFiles = ["indicators.csv", "life-tables.csv", "manifest.json", "notes.txt", "populations.csv", "problems.csv"];

    private readonly TempFolder folder = new();

    public SafetyTests()
    {
        Demog.SkipUnlessLinux();
        folder.Write("census.csv", SimulatedCsv.Census(("North", 2006)));
        folder.Write("earlier.yaml", "load: census.csv\nwrite: { formats: [csv, parquet], report: false }");
        folder.Write(
            "later.yaml",
            "load: census.csv\nstages: [{ use: group }, { use: evaluate }, { use: model-life-table, "
                + "life-table: { family: west, level: 15 } }]\nwrite: { report: false }");
        folder.Write("out/notes.txt", "mine");
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_kill_at_every_step_of_putting_the_files_in_place_leaves_one_whole_result()
    {
        await Succeed(RunLater);
        var later = FolderContents.Readable(folder["out"], "manifest.json");
        var seen = new List<string>();
        for (var step = 1; ; step++)
        {
            // This run is also the one that must clear what the last kill left.
            await Engine.Pipeline.Load(folder["earlier.yaml"]).RunAsync(new() { OutputFolder = folder["out"] }, TestContext.Current.CancellationToken);
            Assert.Equal(EarlierFiles, FolderContents.Entries(folder["out"]));
            var earlier = FolderContents.Readable(folder["out"]);
            var outcome = await Demog.Run(folder.Root, RunLater, StartupHook.KillAfter(step));
            if (outcome.ExitCode == 0)
                break;

            Assert.Equal(Killed, outcome.ExitCode);
            var isEarlier = earlier.SequenceEqual(FolderContents.Readable(folder["out"]));
            Assert.True(isEarlier || later.SequenceEqual(FolderContents.Readable(folder["out"], "manifest.json")), $"A mixture after step {step}.");
            Assert.Equal(isEarlier ? "earlier.yaml" : "later.yaml", Path.GetFileName(Engine.Output.Manifest.Read(folder["out"]).Source.File));
            seen.Add(isEarlier ? "earlier" : "later");
        }

        Assert.Equal(["earlier", "later"], seen.Distinct());
        Assert.Equal(LaterFiles, FolderContents.Entries(folder["out"]));
    }

    [Theory]
    [InlineData("INT", 130)]
    [InlineData("TERM", 143)]
    [InlineData("KILL", Killed)]
    public async Task A_signal_while_writing_leaves_the_earlier_result_and_no_lock(string signal, int exitCode)
    {
        await Succeed(RunEarlier);
        var earlier = FolderContents.Readable(folder["out"]);
        folder.Write("many.csv", SimulatedCsv.Census(Enumerable.Range(0, 4000).Select(area => ($"area-{area}", 2000))));
        using var demog = new Demog(folder.Root, $"{RunLater} --input many.csv --set write.formats=xlsx --jobs 1", shell: "");
        await demog.WaitFor(folder["out/.demog-work/new/populations.xlsx"]);
        demog.Signal(signal);

        Assert.Equal(exitCode, (await demog.Finish()).ExitCode);
        Assert.Equal(earlier, FolderContents.Readable(folder["out"]));
        Assert.Equal(signal != "KILL", EarlierFiles.SequenceEqual(FolderContents.Entries(folder["out"])));
        await Succeed(RunLater);
        Assert.Equal(LaterFiles, FolderContents.Entries(folder["out"]));
    }

    [Fact]
    public async Task A_second_run_is_refused_while_the_first_holds_the_folder()
    {
        using var first = new Demog(folder.Root, $"{RunLater} --input -");
        await first.WaitFor(folder["out/.demog-work/input-0/stdin"]);
        var second = await Demog.Run(folder.Root, RunEarlier);

        Assert.Equal(2, second.ExitCode);
        Assert.Contains("in use by another run", second.Errors);
        Assert.Equal(0, (await first.Finish(File.ReadAllText(folder["census.csv"]))).ExitCode);
        Assert.Equal(LaterFiles, FolderContents.Entries(folder["out"]));
    }

    [Fact]
    public async Task A_run_that_waits_on_a_pipe_can_be_stopped()
    {
        using var demog = new Demog(folder.Root, $"{RunLater} --input -");
        await demog.WaitFor(folder["out/.demog-work/input-0/stdin"]);
        demog.Signal("TERM");

        Assert.Equal(143, (await demog.Finish()).ExitCode);
        Assert.Equal(["notes.txt"], FolderContents.Entries(folder["out"]));
    }

    // A limit on file size makes writes fail part-way, as a full disk does, and needs no privilege. The runtime's
    // write-xor-execute mapping is itself a large file, so it is turned off.
    [Fact]
    public async Task A_write_that_fails_ends_the_run_with_a_message_and_the_earlier_result()
    {
        await Succeed(RunEarlier);
        var earlier = FolderContents.Readable(folder["out"]);
        folder.Write("many.csv", SimulatedCsv.Census(Enumerable.Range(0, 2000).Select(area => ($"area-{area}", 2000))));
        var outcome = await Demog.Run(folder.Root, $"{RunLater} --input many.csv", "export DOTNET_EnableWriteXorExecute=0; trap '' XFSZ; ulimit -f 200");

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("error: The result cannot be written", outcome.Errors);
        Assert.Equal(earlier, FolderContents.Readable(folder["out"]));
        Assert.Equal(EarlierFiles, FolderContents.Entries(folder["out"]));
    }

    [Fact]
    public async Task An_input_that_breaks_off_ends_the_run_with_a_message_and_the_earlier_result()
    {
        await Succeed(RunEarlier);
        var earlier = FolderContents.Readable(folder["out"]);
        folder.Write("many.csv", SimulatedCsv.Census(Enumerable.Range(0, 2000).Select(area => ($"area-{area}", 2000))));
        var outcome = await Demog.Run(folder.Root, $"{RunLater} --input cut.csv.gz", "gzip -c many.csv > whole.gz; head -c -5000 whole.gz > cut.csv.gz");

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("error: cut.csv.gz", outcome.Errors);
        Assert.Equal(earlier, FolderContents.Readable(folder["out"]));
    }

    private async Task Succeed(string arguments)
    {
        var outcome = await Demog.Run(folder.Root, arguments);
        Assert.True(outcome.ExitCode == 0, outcome.Errors);
    }
}
