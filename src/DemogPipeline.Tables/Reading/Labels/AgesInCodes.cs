using System.Text.RegularExpressions;

namespace DemogPipeline.Tables.Reading.Labels;

/// <summary>Codes with two ages run together: M0509 and SP.POP.0509.MA are males aged 5 to 9. Alone, M2024 could as well be a year.</summary>
internal static partial class AgesInCodes
{
    /// <summary>Whether the labels show it, by having the codes of both 5-9 and 10-14.</summary>
    public static bool AreAmong(IReadOnlyCollection<string> labels) => Has(labels, "0509") && Has(labels, "1014");

    /// <summary>The code with a dash between its ages. The World Bank's endings for a share become a percent sign.</summary>
    public static string Spelt(string code)
    {
        if (code is not [>= 'A', ..])
            return code;
        var dashed = FourDigits().Replace(code, digits =>
            int.Parse(digits.Groups[2].Value, provider: null) - int.Parse(digits.Groups[1].Value, provider: null) is 4 or 14 or 49
                ? digits.Result("$1-$2")
                : digits.Value);
        return ShareEnding().Replace(dashed, " %");
    }

    private static bool Has(IEnumerable<string> labels, string digits) =>
        labels.Any(label => label.Contains(digits, StringComparison.Ordinal) && char.IsLetter(label[0]) && Words.Of(label).Exists(word => word.Text == digits));

    [GeneratedRegex(@"(?<![0-9])([0-9]{2})([0-9]{2})(?![0-9])")]
    private static partial Regex FourDigits();

    [GeneratedRegex(@"\.(5Y|ZS)$")]
    private static partial Regex ShareEnding();
}
