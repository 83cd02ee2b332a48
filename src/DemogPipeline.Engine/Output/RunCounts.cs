namespace DemogPipeline.Engine.Output;

internal sealed record RunCounts(long Censuses, long Failed, long Warnings, long Notes)
{
    /// <summary>Those that <c>keep-going</c> left out.</summary>
    public long UnreadFiles { get; init; }
}
