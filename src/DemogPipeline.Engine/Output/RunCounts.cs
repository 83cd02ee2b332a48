namespace DemogPipeline.Engine.Output;

internal sealed record RunCounts(long Censuses, long Failed, long Warnings, long Notes);
