using DemogPipeline.Demography.Censuses;
using DemogPipeline.Engine.Loading;
using DemogPipeline.Engine.Output.Tables;
using DemogPipeline.Engine.Running;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Engine.Tests;

/// <summary>Runs a pipeline through the reader and the Dataflow graph, and keeps the censuses instead of writing them.</summary>
internal static class PipelineRuns
{
    /// <param name="path">Relative to the checkout.</param>
    /// <param name="overrides">As <c>--set</c> takes them.</param>
    public static Task<IReadOnlyList<Census>> File(string path, params string[] overrides) =>
        Run(Pipeline.Load(Repository.File(path), new PipelineOptions { Overrides = overrides }));

    public static Task<IReadOnlyList<Census>> Text(string yaml, string folder = null) => Run(Pipeline.Parse(yaml, folder ?? Repository.Root));

    private static async Task<IReadOnlyList<Census>> Run(Pipeline pipeline)
    {
        using var source = CensusSource.Open(pipeline.Plan.Loads);
        var kept = new Collector();
        await CensusFlow.RunAsync(
            token => source.Read(RowOrder.Any, token),
            [.. pipeline.Plan.Steps.Select((_, index) => new VariedStep(pipeline.Plan, index))],
            [kept],
            jobs: 2,
            TestContext.Current.CancellationToken);
        return kept;
    }

    private sealed class Collector : List<Census>, ICensusSink;
}
