namespace DemogPipeline.Cli.Tests;

/// <summary>Runs on a system that fails, has no locks, links its folders or rounds another way. strace makes the system calls fail.</summary>
public sealed class SystemFaultTests : IDisposable
{
    private const string Run = "run p.yaml --out out -q";

    private readonly TempFolder folder = new();

    public SystemFaultTests()
    {
        Demog.SkipUnlessLinux();
        folder.Write("census.csv", SimulatedCsv.Census(("North", 2006)));
        folder.Write("p.yaml", "load: census.csv\nwrite: { report: false }");
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_failed_fsync_keeps_the_earlier_result()
    {
        await Demog.Run(folder.Root, Run);
        var earlier = FolderContents.Readable(folder["out"]);

        var outcome = await Demog.Run(folder.Root, "", Failing("fsync", "ENOSPC", Run));

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("No space left", outcome.Errors);
        Assert.Equal(earlier, FolderContents.Readable(folder["out"]));
    }

    [Fact]
    public async Task Without_locks_a_second_run_is_refused_and_a_dead_ones_mark_is_cleared()
    {
        var withoutLocks = Failing("flock", "ENOLCK", Run);
        using (var first = new Demog(folder.Root, "", Failing("flock", "ENOLCK", $"{Run} --input -")))
        {
            while (!File.Exists(folder["out/.demog-lock"]) || new FileInfo(folder["out/.demog-lock"]).Length == 0)
                await first.WaitFor(folder["out/.demog-work"]);
            Assert.Contains("in use by another run", (await Demog.Run(folder.Root, "", withoutLocks)).Errors);
            Assert.Contains("in use by another run", (await Demog.Run(folder.Root, Run)).Errors);
            Assert.Equal(0, (await first.Finish(File.ReadAllText(folder["census.csv"]))).ExitCode);
        }

        folder.Write("out/.demog-lock", $"Unavailable\n{Environment.MachineName}\n{int.MaxValue}\nx");
        Assert.Equal(0, (await Demog.Run(folder.Root, "", withoutLocks)).ExitCode);
    }

    [Fact]
    public async Task What_a_killed_run_leaves_is_as_open_as_its_folder()
    {
        await Demog.Run(folder.Root, Run, "mkdir -m 777 out; umask 077\n" + StartupHook.KillAfter(1));

        Assert.True(ModeOf("out/.demog-lock").HasFlag(UnixFileMode.OtherRead));
        Assert.All(Directory.GetDirectories(folder["out"], "*", SearchOption.AllDirectories), path => Assert.Equal(ModeOf("out"), ModeOf(path)));
    }

    [Fact]
    public async Task An_input_that_flock_holds_is_read() => Assert.Equal(0, (await Demog.Run(folder.Root, Run, "exec 9< census.csv; flock 9")).ExitCode);

    [Fact]
    public async Task A_rerun_keeps_the_mode_of_a_file()
    {
        await Demog.Run(folder.Root, Run);

        await Demog.Run(folder.Root, Run, "chmod 600 out/populations.csv");

        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, ModeOf("out/populations.csv"));
    }

    [Theory]
    [InlineData("run home/pipelines/p.yaml --out out -q")]
    [InlineData("adjust home/pipelines/../data/c.csv --out out -q")]
    [InlineData("adjust study/data/c.csv --out home/pipelines/../../out -q")]
    [InlineData("adjust study/data/c.csv --out home/pipelines/out -q")]
    public async Task Two_dots_after_a_link_lead_where_the_system_says(string command)
    {
        folder.Write("study/pipelines/p.yaml", "load: ../data/c.csv");
        folder.Write("study/data/c.csv", "age,population\n0-4,100\n5+,700\n");
        folder.Write("home/data/c.csv", "age,population\n0-4,999\n5+,999\n");
        Directory.CreateSymbolicLink(folder["home/pipelines"], "../study/pipelines");

        await Demog.Run(folder.Root, command);

        var written = Directory.Exists(folder["out"]) ? "out" : "study/pipelines/out";
        Assert.Equal("100", CsvRow.Read(folder[$"{written}/populations.csv"])[0]["population"]);
    }

    [Fact]
    public async Task A_result_is_verified_on_a_processor_without_vector_instructions()
    {
        await Demog.Run(folder.Root, $"adjust {Repository.File("sample-data/india.csv")} --formats csv,parquet,xlsx --out out -q");

        var outcome = await Demog.Run(folder.Root, "verify out", "export DOTNET_EnableHWIntrinsic=0");

        Assert.True(outcome.ExitCode == 0, outcome.Output);
    }

    [Fact]
    public async Task Running_out_of_memory_in_a_parallel_stage_is_said_plainly()
    {
        folder.Write("census.csv", SimulatedCsv.Census(Enumerable.Range(0, 3000).Select(area => ($"A{area}", 2006))));
        folder.Write("p.yaml", "load: census.csv\nstages: { use: deheap, pool: true }\nwrite: { report: false }");

        var outcome = await Demog.Run(folder.Root, Run, "export DOTNET_GCHeapHardLimit=0x4000000");

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("not enough memory", outcome.Errors);
    }

    private static string Failing(string call, string error, string arguments)
    {
        Assert.SkipUnless(File.Exists("/usr/bin/strace"), "strace is not installed.");
        return $"exec strace -f --seccomp-bpf -o /dev/null -e trace={call} -e inject={call}:error={error} \"$0\" {arguments}";
    }

    private UnixFileMode ModeOf(string name) => OperatingSystem.IsWindows() ? default : File.GetUnixFileMode(folder[name]);
}
