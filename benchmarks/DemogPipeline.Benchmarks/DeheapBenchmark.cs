using System.Globalization;

namespace DemogPipeline.Benchmarks;

/// <summary>The processor time of <c>demog adjust</c>, whose main work is deheap, turn about with release 1.0.0.</summary>
internal static class DeheapBenchmark
{
    private const int Areas = 2000;
    private const int Repeats = 3;

    public static void Run(Bench bench)
    {
        var input = AreaBenchmarks.Input(bench, Areas);
        double Adjust(string tool)
        {
            var before = ChildrensSeconds();
            Bench.Time(tool, ["adjust", input, "--out", bench[$"out-adjust-{Path.GetFileName(Path.GetDirectoryName(tool))}"], "--quiet"], watchMemory: false);
            return ChildrensSeconds() - before;
        }

        var runs = Enumerable.Range(0, Repeats).Select(_ => (First: Adjust(bench["release-1/demog"]), Ours: Adjust(bench.Tool))).ToList();
        var first = runs.Select(run => run.First).Order().ElementAt(Repeats / 2);
        var ours = runs.Select(run => run.Ours).Order().ElementAt(Repeats / 2);
        Console.WriteLine($"  release 1.0.0: {first:0.0} s of processor time\n  demog, {Areas:N0} areas: {ours:0.0} s");
        bench.Check("time over release 1.0.0's", ours / first, atMost: 0.2);
    }

    /// <summary>The user and system time of the child processes that have ended: fields 16 and 17 of Linux's /proc/self/stat, in hundredths of a second.</summary>
    private static double ChildrensSeconds()
    {
        var status = File.ReadAllText("/proc/self/stat");
        var fromThird = status[(status.LastIndexOf(')') + 2)..].Split(' ');
        return fromThird[13..15].Sum(ticks => double.Parse(ticks, CultureInfo.InvariantCulture)) / 100;
    }
}
