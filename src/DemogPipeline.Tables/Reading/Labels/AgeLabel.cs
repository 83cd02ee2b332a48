using DemogPipeline.Demography;

namespace DemogPipeline.Tables.Reading.Labels;

internal enum AgeKind : byte
{
    /// <summary>Text that is no age: a heading, a note or a mistake.</summary>
    Unrecognised,

    Blank,

    /// <summary>A number alone: one year of age, or the start of a group.</summary>
    Number,

    Closed,

    Open,

    /// <summary>"Over 85", which offices use for both 85+ and 86+. The group before it decides.</summary>
    Over,

    /// <summary>An open group that starts wherever the others end.</summary>
    Rest,

    NotStated,

    Total,

    /// <summary>A total that is printed beside the heading of its section.</summary>
    HeadingTotal,

    /// <summary>Months, weeks or days within the first year.</summary>
    PartOfYear,

    /// <summary>A median, a ratio or a subtotal.</summary>
    LeftOut,
}

/// <summary>What a cell says about age.</summary>
internal readonly record struct AgeLabel(AgeKind Kind, byte From = 0, byte To = 0)
{
    /// <summary>Stands for the end of an open group.</summary>
    public const int NoEnd = AgeGroup.MaxAge + 2;

    public static AgeLabel AllAges => new(AgeKind.Open);

    /// <summary>Whether it names ages, as against a total or an unknown age.</summary>
    public bool IsStated => Kind is >= AgeKind.Number and <= AgeKind.Rest;

    /// <summary>Whether it names ages in a way that no count, code or year could.</summary>
    public bool IsExplicit => Kind is >= AgeKind.Closed and <= AgeKind.Rest;

    /// <summary>Whether its row belongs to the body of a table.</summary>
    public bool IsAge => Kind is >= AgeKind.Number and <= AgeKind.PartOfYear;

    /// <summary>Whether it was written as <c>5-</c>: an open group, or where all are so written, the start of a group.</summary>
    public bool EndsInDash => this is { Kind: AgeKind.Open, From: > 0, To: 0 };

    /// <summary>The first age past the group.</summary>
    public int End => Kind is AgeKind.Number or AgeKind.Closed ? To + 1 : NoEnd;

    public static AgeLabel Of(AgeKind kind, int from, int to) =>
        from >= 0 && from <= to && to <= AgeGroup.MaxAge ? new(kind, (byte)from, (byte)to) : default;

    public override string ToString() => Kind switch
    {
        AgeKind.Number or AgeKind.Closed => From == To ? $"{From}" : $"{From}-{To}",
        AgeKind.Open or AgeKind.Over => $"{From}+",
        AgeKind.Rest => "the open group",
        AgeKind.NotStated => "not stated",
        _ => "all ages",
    };
}
