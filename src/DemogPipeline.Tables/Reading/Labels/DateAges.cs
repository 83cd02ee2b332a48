using System.Globalization;

namespace DemogPipeline.Tables.Reading.Labels;

/// <summary>
/// Undoes what a spreadsheet does to 1-4, 5-9 and 10-14. It takes one number for the month and the other for the day or
/// the year, in an order that depends on the country; the smaller is the first age either way.
/// </summary>
internal static class DateAges
{
    /// <summary>The spreadsheet's number for a day in 1998. A date that lost its format shows as such a number.</summary>
    public const int FirstSerial = 36_000;

    private const int LastSerial = 60_000;

    private static readonly string[][] Months =
    [
        ["jan", "ene"], ["feb", "fev"], ["mar"], ["apr", "avr", "abr"], ["may", "mai"], ["jun", "juin"],
        ["jul", "juil"], ["aug", "aou", "ago"], ["sep", "set"], ["oct", "out", "okt"], ["nov"], ["dec", "dic", "dez"],
    ];

    public static AgeLabel FromSerial(int serial)
    {
        if (serial > LastSerial)
            return default;
        var date = DateTime.FromOADate(serial);
        return FromDate(date.Year, date.Month, date.Day);
    }

    public static AgeLabel Parse(string text)
    {
        var words = Words.Of(text.Replace("00:00:00", "", StringComparison.Ordinal)).FindAll(word => !word.IsSign);
        if (words.Count is not (2 or 3) || words.Exists(word => word.IsNumber && word.Text.Length > 4))
            return default;
        var parts = words.ConvertAll(word => word.IsNumber ? int.Parse(word.Text, CultureInfo.InvariantCulture) : MonthOf(word.Text));
        if (parts.Contains(0) || !words.Exists(word => word.IsNumber))
            return default;

        // The numbers of a date have one mark between them. "2001 5-9" is a year and an age group.
        if (words is [{ IsNumber: true } first, { IsNumber: true } second, { IsNumber: true }]
            && (text[first.End] != text[second.End] || text[first.End] is '_' or ' '))
        {
            return default;
        }

        return parts switch
        {
            [var a, var b] when !words.TrueForAll(word => word.IsNumber) && Math.Max(a, b) < 100 => AgeLabel.Of(AgeKind.Closed, Math.Min(a, b), Math.Max(a, b)),
            [> 1900 and var year, var month, var day] => FromDate(year, month, day),
            [var a, var b, var year] => FromDate(year, Math.Max(a, b), Math.Min(a, b)),
            _ => default,
        };
    }

    private static int MonthOf(string word) =>
        word.Length > 9 ? 0 : Array.FindIndex(Months, names => names.Any(name => word.StartsWith(name, StringComparison.Ordinal))) + 1;

    // A whole date is taken for ages only where it gives a usual group, since it may be a real date.
    private static AgeLabel FromDate(int year, int month, int day) => (Math.Min(month, day), Math.Max(month, day), year % 100) switch
    {
        (1, 4, _) or (5, 9 or 14, _) or (10, 14 or 19, _) => AgeLabel.Of(AgeKind.Closed, Math.Min(month, day), Math.Max(month, day)),
        (1, 1, 4) or (1, 5, 9 or 14) or (1, 10, 14 or 19) => AgeLabel.Of(AgeKind.Closed, Math.Max(month, day), year % 100),
        _ => default,
    };
}
