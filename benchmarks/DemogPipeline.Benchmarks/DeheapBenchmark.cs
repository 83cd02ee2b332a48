namespace DemogPipeline.Benchmarks;

/// <summary>The processor time of <c>demog adjust</c>, whose main work is deheap, turn about with release 1.0.0.</summary>
internal static class DeheapBenchmark
{
    private const int Areas = 2000;
    private const int Repeats = 3;

    public static void Run(Bench bench)
    {
        var input = AreaBenchmarks.Input(bench, Areas);
        double Adjust(string tool) => Bench.ProcessorSeconds(() =>
            Bench.Time(tool, ["adjust", input, "--out", bench[$"out-adjust-{Path.GetFileName(Path.GetDirectoryName(tool))}"], "--quiet"], watchMemory: false));
        var runs = Enumerable.Range(0, Repeats).Select(_ => (First: Adjust(bench["release-1/demog"]), Ours: Adjust(bench.Tool))).ToList();
        var first = runs.Select(run => run.First).Order().ElementAt(Repeats / 2);
        var ours = runs.Select(run => run.Ours).Order().ElementAt(Repeats / 2);
        Console.WriteLine($"  release 1.0.0: {first:0.0} s of processor time\n  demog, {Areas:N0} areas: {ours:0.0} s");
        bench.Check("time over release 1.0.0's", ours / first, atMost: 0.2);
    }
}
