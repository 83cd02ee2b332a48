using DemogPipeline.Tables.Reading.Labels;
using DemogPipeline.Tables.Reading.Numbers;

namespace DemogPipeline.Tables.Reading.Layouts;

/// <summary>What a heading between the rows is about. A heading ends the last one of its kind, and all that came after that.</summary>
internal enum SectionKind
{
    Place,
    Residence,
    Year,
    Sex,
    Unit,

    /// <summary>"Total", which ends a heading of sex or residence.</summary>
    Whole,
}

/// <summary>A heading between the rows, such as "Males", "Rural" or the name of a district.</summary>
/// <param name="Kind">What it is about.</param>
/// <param name="Name">What it adds to the identity, if anything.</param>
/// <param name="Sex">The sex that it names.</param>
/// <param name="IsPercent">Whether percentages follow.</param>
internal sealed record SectionLabel(SectionKind Kind, string Name = "", SexLabel? Sex = null, bool IsPercent = false)
{
    private const int LongestLabel = 90;

    /// <summary>For a heading such as "Total Malays" or "Total females": what it says besides that word and a sex. Otherwise null.</summary>
    public string? TotalOf { get; private init; }

    /// <summary>Null for a note, or for what is left of a header.</summary>
    public static SectionLabel? Parse(string text)
    {
        if (IsNote(text) || ColumnNames.IsAboutAge(text))
            return null;
        if (Units.IsPercent(text) || Units.IsCount(text))
            return new(SectionKind.Unit, IsPercent: Units.IsPercent(text));
        var heading = Heading.Parse(text);
        return Of(heading, text) with { TotalOf = heading.SaysTotal ? heading.Rest : null };
    }

    private static SectionLabel Of(Heading heading, string text)
    {
        if (heading is { Rest.Length: 0, Year.Length: 0 })
            return heading.Sex is null ? new(SectionKind.Whole) : new(SectionKind.Sex, Sex: heading.Sex);
        if (heading.Rest.Length == 0)
            return new(SectionKind.Year, heading.Year, heading.Sex);
        var kind = Words.Of(heading.Rest).TrueForAll(word => Vocabulary.Residence.Contains(word) || word.Text is "area" or "areas")
            ? SectionKind.Residence
            : SectionKind.Place;
        return new(kind, heading.Sex is null ? text : heading.Rest, heading.Sex);
    }

    public static bool IsNote(string text) => text.Length is 0 or > LongestLabel || text[0] is '#' or '*'
        || Words.Of(text) is var words && (words.Count == 0 || Vocabulary.NoteStart.Contains(words[0]) || words.Has(Vocabulary.Continued));

    /// <summary>A numbered footnote can look like an age with a bad count, but it has a sentence where the count would be.</summary>
    /// <remarks>Commas or stray quotes may have cut the sentence into several cells.</remarks>
    public static bool IsFootnote(string[] cells)
    {
        var rest = cells.Where(cell => cell.Length > 0).Skip(1).ToList();
        var startsSentence = rest is [{ Length: > 15 } first, ..] && first.Count(c => c == ' ') >= 2;
        return startsSentence
            && rest.TrueForAll(cell => NumberText.KindOf(cell) == CellKind.Text)
            && !rest.Exists(cell => SexCodes.FromWords(cell) < SexLabel.NotStated);
    }

    public static bool IsNote(SampleRow row, List<int> numberColumns) => IsFootnote(row.Cells) && !row.HasNumber(numberColumns.Where(column => column > 0));

    /// <summary>A label with numbers beside it may head a section, unless it starts like an age.</summary>
    public static bool MayHaveTotals(string text) =>
        !char.IsAsciiDigit(text[0]) || Words.Of(text) is [var first, ..] && (first.Text.Length > 3 || first.Text is ['0', _, ..]);
}
