using DemogPipeline.Demography;
using DemogPipeline.Report.Html;

namespace DemogPipeline.Report.Gathering;

/// <summary>An index of one series.</summary>
/// <param name="Row">The figure.</param>
/// <param name="IsOwn">Whether the report computed it, as the pipeline had not.</param>
/// <param name="IsChance">Whether chance alone could give it, in so small a population.</param>
internal sealed record Reading(Indicator Row, bool IsOwn, bool IsChance)
{
    public double Value => Row.Value;

    public string Series => Row.Series ?? "";

    public Tone Tone => QualityIndex.ToneOf(Row.Rating);

    public string Text => Words.Number(Value, 1);
}

/// <summary>An index before and after adjustment.</summary>
internal readonly record struct Score(Reading? Before, Reading? After)
{
    /// <summary>Whether both were measured on the same ages by the same method.</summary>
    public bool IsLikeForLike => Before?.Row.Ages == After?.Row.Ages && Before?.Row.Method == After?.Row.Method;

    /// <summary>How far adjustment brought it towards the ideal.</summary>
    public double? Gain(QualityIndex index) => Before is null || After is null ? null : Math.Abs(Before.Value - index.Ideal) - Math.Abs(After.Value - index.Ideal);
}

/// <summary>The few figures that the report takes from every census that did not fail.</summary>
/// <param name="Number">Its place in the input, from 1.</param>
/// <param name="Identity">What names it.</param>
/// <param name="Scores">One for each of <see cref="QualityIndex.All"/>.</param>
/// <param name="Figures">One for each headline known when it arrived.</param>
internal sealed record Scorecard(long Number, CensusIdentity Identity, IReadOnlyList<Score> Scores, IReadOnlyList<double?> Figures)
{
    private const int LongestName = 160;

    public string Name => NameOf(Identity);

    public string Place => PlaceOf(Identity);

    public string Anchor => $"census-{Number}";

    public double? People { get; init; }

    /// <summary>In per cent of <see cref="People"/>.</summary>
    public double NotStated { get; init; }

    /// <summary>The name of its adjusted series.</summary>
    public string? Adjusted { get; init; }

    /// <summary>From the reported total to the adjusted one, in per cent; null where they cover different ages.</summary>
    public double? TotalChange { get; init; }

    public int Warnings { get; init; }

    /// <summary>The index by which it is ranked: Whipple's, or the joint score where ages are grouped.</summary>
    public QualityIndex? Basis =>
        this[QualityIndex.Whipple].Before is not null ? QualityIndex.Whipple : this[QualityIndex.Joint].Before is not null ? QualityIndex.Joint : null;

    public Score this[QualityIndex index] => Scores[index.Position];

    public double? this[Headline headline] => headline.Position < Figures.Count ? Figures[headline.Position] : null;

    public static string NameOf(CensusIdentity identity) => identity.ToString() switch
    {
        "" => "Unnamed census",
        [.. var place, ',', ' ', _, _, _, _] when identity.Values[^1] is { Length: 4 } year && CensusDate.Parse(year) is not null => Words.Shorten($"{place} {year}", LongestName),
        var name => Words.Shorten(name, LongestName),
    };

    public static string PlaceOf(CensusIdentity identity) => identity.PlaceName is { Length: > 0 } name ? Words.Shorten(name, LongestName) : "All censuses";
}
