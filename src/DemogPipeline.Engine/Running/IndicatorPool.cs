using System.Collections.Concurrent;
using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Engine.Output.Tables;

namespace DemogPipeline.Engine.Running;

/// <summary>
/// Hands the indicator lists of written censuses to new ones. Those lists are most of what a run would allocate, and they live
/// just long enough to be copied by the garbage collector. It must be the last sink.
/// </summary>
internal sealed class IndicatorPool : ICensusSink
{
    private readonly ConcurrentQueue<List<Indicator>> spare = new();

    public Census Supply(Census census)
    {
        if (spare.TryDequeue(out var indicators))
            census.Indicators = indicators;
        return census;
    }

    public void Add(Census census)
    {
        census.Indicators.Clear();
        spare.Enqueue(census.Indicators);
    }
}
