using System.Globalization;
using DemogPipeline.Tables.Reading.Labels;
using ExcelNumberFormat;

namespace DemogPipeline.Tables.Reading.Formats;

/// <summary>What a spreadsheet's number format adds to the number that a cell stores.</summary>
internal sealed class ShownNumbers
{
    // A number whose digits show how far a format divides it.
    private const double Probe = 7e12;

    private readonly Dictionary<string, (NumberFormat Format, double Unit, bool HasText)> known = [];

    /// <summary>Whether the cell as shown is a label that the number alone is not: an age group such as 85+, or a code such as 007.</summary>
    public static bool SaysMore(double number, string shown)
    {
        if (!double.IsInteger(number) || number < 0)
            return false;
        var isPaddedCode = shown is ['0', _, ..] && shown.All(char.IsAsciiDigit);
        return isPaddedCode || (number <= Demography.AgeGroup.MaxAge && AgeText.Parse(shown) is { IsExplicit: true } age && age.End != age.From + 1);
    }

    /// <summary>
    /// The unit that a cell is shown in, from its digits alone: 1000 where 510,123 shows as 510 or as 510.1.
    /// </summary>
    public static double UnitOf(double number, string shown)
    {
        var digits = string.Concat(shown.Where(char.IsAsciiDigit));
        if (number < 1000 || digits.Length == 0 || shown.Contains('E', StringComparison.OrdinalIgnoreCase))
            return 1;
        var figure = double.Parse(digits, CultureInfo.InvariantCulture);
        var lastMark = shown.AsSpan().LastIndexOfAny('.', ',');
        var decimals = lastMark >= 0 && shown[lastMark..].Count(char.IsAsciiDigit) is < 3 and var after ? after : 0;
        return ((double[])[1e3, 1e6])
            .FirstOrDefault(
                unit => Math.Abs((number / unit * Math.Pow(10, decimals)) - figure) <= 0.5 && figure > 0, 1);
    }

    /// <returns>The label that the cell shows, if it says more than the number; and the unit that it is shown in, such as 1000 for <c>#,##0,</c>.</returns>
    public (string? Label, double Unit) Of(double number, string? code)
    {
        if (code is null or "General")
            return (null, 1);
        if (!known.TryGetValue(code, out var format))
            known[code] = format = Parse(code);
        var shown = format.HasText ? format.Format.Format(number, CultureInfo.InvariantCulture).Trim() : null;
        return (shown is not null && SaysMore(number, shown) ? shown : null, format.Unit);
    }

    private static (NumberFormat, double, bool) Parse(string code)
    {
        var format = new NumberFormat(code);
        if (!format.IsValid || format.IsDateTimeFormat || format.IsTimeSpanFormat)
            return (format, 1, false);
        var whole = format.Format(Probe, CultureInfo.InvariantCulture).Split('.')[0].Where(char.IsAsciiDigit).ToArray();
        var unit = whole is ['7', ..] && !code.Contains('E', StringComparison.Ordinal) ? Probe / double.Parse(whole, CultureInfo.InvariantCulture) : 1;
        var hasText = code.Contains('[', StringComparison.Ordinal) || format.Format(7, CultureInfo.InvariantCulture).Trim() != "7";
        return (format, unit is 1e3 or 1e6 ? unit : 1, hasText);
    }
}
