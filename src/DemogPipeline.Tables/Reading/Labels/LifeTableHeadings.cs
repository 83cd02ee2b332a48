using System.Text.RegularExpressions;
using DemogPipeline.Demography.Censuses;

namespace DemogPipeline.Tables.Reading.Labels;

/// <summary>Tells from a header which column of a life table it stands over: qx, 5qx, q(x,n), "Probability of dying" and the like.</summary>
internal static partial class LifeTableHeadings
{
    /// <summary>Null where they name none, or more than one.</summary>
    public static LifeTableFunction? Named(IEnumerable<string> headers) => headers.SelectMany(In).Distinct().ToList() is [var only] ? only : null;

    private static IEnumerable<LifeTableFunction> In(string header)
    {
        foreach (var letter in Symbol().Matches(header).Select(symbol => symbol.Groups["letter"].Value))
        {
            // Lx is as often lx with a capital as it is nLx.
            if (letter != "L")
                yield return FunctionOf(char.ToLowerInvariant(letter[0]));
        }

        if (Dying().IsMatch(header))
            yield return LifeTableFunction.ProbabilityOfDying;
    }

    private static LifeTableFunction FunctionOf(char letter) => letter switch
    {
        'm' => LifeTableFunction.DeathRate,
        'q' => LifeTableFunction.ProbabilityOfDying,
        'l' => LifeTableFunction.Survivors,
        _ => LifeTableFunction.Other,
    };

    [GeneratedRegex(
        @"(?<!\p{L})n?_?(?<letter>[mqlpdt])[_(]?x(?:n|,\s?n)?(?!\p{L})|^n?(?<letter>[qe])x?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Symbol();

    [GeneratedRegex(
        @"prob\w* (of|de) (dying|death|d[ée]c[eè]s|mourir|morir|muerte|morte)|(death|mortality) prob|quotients? de mortalit|sterbewahrscheinlich",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Dying();
}
