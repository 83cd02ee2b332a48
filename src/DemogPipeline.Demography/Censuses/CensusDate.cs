using System.Globalization;

namespace DemogPipeline.Demography.Censuses;

/// <summary>When a census was taken, in decimal years. A bare year stands for its middle.</summary>
internal readonly record struct CensusDate(double Years, bool IsExact)
{
    private const int FirstYear = 1000;
    private const int LastYear = 2999;

    // Only forms with one reading: 03/04/2006 has two.
    private static readonly string[] DayFormats = ["yyyy-M-d", "yyyy/M/d", "yyyy-M-d H:mm:ss", "yyyy-M-dTH:mm:ss", "d MMMM yyyy", "d MMM yyyy", "d-MMM-yyyy"];

    /// <summary>The calendar year.</summary>
    public int Year => (int)Years;

    /// <summary>Reads <c>2006</c>, <c>2006.22</c>, <c>2006-03-21</c> or <c>21 March 2006</c>; null for anything else.</summary>
    public static CensusDate? Parse(string text)
    {
        text = text.Trim();
        if (double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var years))
            return years is not (>= FirstYear and < LastYear + 1) ? null : text.Contains('.') ? new(years, true) : new(years + 0.5, false);
        if (!DateTime.TryParseExact(text, DayFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var day))
            return null;
        return new(day.Year + ((day.DayOfYear - 1.0) / (DateTime.IsLeapYear(day.Year) ? 366 : 365)), true);
    }

    public override string ToString() => IsExact ? Years.ToString("0.000", CultureInfo.InvariantCulture) : $"{Year}";
}
