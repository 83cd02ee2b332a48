using System.Globalization;
using System.Text.RegularExpressions;
using DemogPipeline.Demography;

namespace DemogPipeline.Report.Wording;

/// <summary>Numbers and lists as they stand in a sentence, the same in every locale.</summary>
internal static partial class Prose
{
    public static string Number(double value, int decimals = 0)
    {
        if (Math.Abs(value) >= 1e15)
            return value.ToString("0.##e0", CultureInfo.InvariantCulture).Replace('-', '−');
        var digits = Math.Abs(value).ToString($"N{decimals}", CultureInfo.InvariantCulture);
        return value < 0 && digits.AsSpan().ContainsAnyInRange('1', '9') ? "−" + digits : digits;
    }

    /// <summary>For a figure of unknown scale: a whole number as it is, and otherwise four significant digits.</summary>
    public static string Figure(double value) =>
        Number(value, value == Math.Round(value) ? 0 : (int)Math.Clamp(3 - Math.Floor(Math.Log10(Math.Abs(value))), 0, 10));

    public static string Percent(double percent, int decimals = 1) => Number(percent, decimals) + "%";

    /// <summary>A part of a whole, which never rounds to none or all unless it is.</summary>
    public static string Share(double part, double whole) => (100 * part / whole) switch
    {
        > 0 and < 1 => "under 1%",
        > 99 and < 100 => "over 99%",
        var percent => Percent(percent, 0),
    };

    public static string People(double people) => people switch
    {
        >= 1e9 => Number(people / 1e9, 2) + " billion",
        >= 1e6 => Number(people / 1e6, 1) + " million",
        _ => Number(people),
    };

    public static string Count(long count, string one, string? many = null) => $"{Number(count)} {(count == 1 ? one : many ?? one + "s")}";

    public static string Censuses(long count) => Count(count, "census", "censuses");

    /// <summary>"a, b and c", or "a, b and 5 more" where there are more than <paramref name="most"/>.</summary>
    public static string List(IEnumerable<string> items, int most = int.MaxValue, long? total = null)
    {
        var all = items.ToList();
        var shown = all.Take(most).ToList();
        if ((total ?? all.Count) - shown.Count is > 0 and var more)
            shown.Add($"{Number(more)} more");
        var comma = shown.Exists(item => item.Contains(", ", StringComparison.Ordinal)) ? ";" : ",";
        return shown.Count < 2
            ? string.Concat(shown)
            : $"{string.Join(comma + " ", shown[..^1])}{(comma == ";" && shown.Count > 2 ? ";" : "")} and {shown[^1]}";
    }

    public static string Sentences(params IEnumerable<string?> sentences) => string.Join(" ", sentences.Where(sentence => !string.IsNullOrEmpty(sentence)));

    public static string Capital(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    public static string Quoted(string name) => $"‘{name}’";

    /// <summary>Curls straight quotes, to match the rest of the page.</summary>
    public static string Typeset(string text) => OpeningQuote().Replace(text, "‘").Replace('\'', '’');

    /// <summary>", males" or ", females" to end a title; nothing for both.</summary>
    public static string For(Sex sex) => sex == Sex.Both ? "" : $", {sex.Plural()}";

    public static string Ages(AgeGroup ages) => ages.ToString().Replace('-', '–');

    /// <summary>"age 5" or "ages 5–9".</summary>
    public static string AtAges(AgeGroup ages) => (ages.Width == 1 ? "age " : "ages ") + Ages(ages);

    /// <summary>Cuts the middle from a long text, as names that share a start differ at the end. The cut falls between words where it can.</summary>
    public static string Shorten(string text, int most)
    {
        if (text.Length <= most)
            return text;
        var letters = new StringInfo(text);
        if (letters.LengthInTextElements <= most)
            return text[..Math.Min(text.Length, 4 * most)];
        var head = letters.SubstringByTextElements(0, most / 3);
        var tail = letters.SubstringByTextElements(letters.LengthInTextElements - (most - 1 - (most / 3)));
        var headEnd = head.LastIndexOf(' ');
        var tailStart = tail.IndexOfAny([' ', '/']) + 1;
        return $"{(2 * headEnd > head.Length ? head[..headEnd] : head)}…{(2 * tailStart < tail.Length ? tail[tailStart..] : tail)}";
    }

    [GeneratedRegex(@"(?<=^|[\s(])'")]
    private static partial Regex OpeningQuote();
}
