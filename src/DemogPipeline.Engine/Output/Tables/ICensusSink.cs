using DemogPipeline.Demography.Censuses;

namespace DemogPipeline.Engine.Output.Tables;

/// <summary>Takes finished censuses one at a time, in input order.</summary>
internal interface ICensusSink
{
    void Add(Census census);
}
