namespace DemogPipeline.Demography;

/// <summary>One figure computed from a series: a row of the <c>indicators</c> table.</summary>
/// <param name="Name">Such as <c>whipple</c>.</param>
/// <param name="Sex">Whom it covers.</param>
/// <param name="Value">The figure.</param>
/// <param name="Ages">The ages really used; null where age plays no part.</param>
public readonly record struct Indicator(string Name, Sex Sex, double Value, AgeGroup? Ages = null)
{
    /// <summary>The series that it was computed from. A stage may leave this empty for the series it is reading.</summary>
    public string? Series { get; init; }

    /// <summary>The variant, where there are several.</summary>
    public string? Method { get; init; }

    /// <summary>A digit, a cause or a scenario.</summary>
    public string? Category { get; init; }

    /// <summary>The verdict in words, where there is a scale.</summary>
    public string? Rating { get; init; }
}
