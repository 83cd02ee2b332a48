namespace DemogPipeline.Benchmarks;

/// <summary>The installed tool on the Nigeria pipeline, against a .NET program that does nothing.</summary>
internal static class StartUpBenchmark
{
    public static void Run(Bench bench)
    {
        Measurement Nigeria(bool report) =>
            Bench.Time(
                bench.Tool,
                ["run", "pipelines/nigeria.yaml", "--out", bench["out-nigeria"], "--set", $"write.report={report}", "--quiet"],
                watchMemory: false);
        var runs = Enumerable.Range(0, 21)
            .Select(_ => (Empty: Bench.Time(bench["empty/out/empty"], [], watchMemory: false), Ours: Nigeria(report: false)))
            .ToList();
        var (empty, ours) = (Measurement.Median(runs.Select(run => run.Empty)), Measurement.Median(runs.Select(run => run.Ours)));
        var withReport = Measurement.Median(Enumerable.Range(0, 5).Select(_ => Nigeria(report: true)));
        Console.WriteLine(
            $"  empty program: {1000 * empty.Seconds:0} ms\n  Nigeria: {1000 * ours.Seconds:0} ms, and {1000 * withReport.Seconds:0} ms with the report");
        bench.Check("time over the empty program's", ours.Seconds / empty.Seconds, atMost: 10);
    }
}
