namespace DemogPipeline.Engine.Authoring;

/// <summary>How a stage takes the series in <c>from</c>.</summary>
internal enum Reads
{
    /// <summary>It runs once for each. With several, what it makes is called <c>as-from</c>.</summary>
    EachSeries,

    /// <summary>It runs once, on all of them that the census has.</summary>
    SeriesTogether,

    /// <summary>It has no <c>from</c>.</summary>
    Nothing,
}
