namespace DemogPipeline.Report;

/// <summary>What a run writes for people to read.</summary>
internal sealed record ReportOptions
{
    /// <summary>Whether to write <c>report.html</c>.</summary>
    public bool Page { get; init; } = true;

    /// <summary>Whether to write every chart as <c>charts/NAME.svg</c>.</summary>
    public bool ChartFiles { get; init; }

    /// <summary>The censuses or places that get details however many others there are.</summary>
    public IReadOnlyList<string> Details { get; init; } = [];

    /// <summary>Whether to write the tables for people.</summary>
    public bool Workbook { get; init; }
}
