using System.Text.RegularExpressions;
using DemogPipeline.Demography;

namespace DemogPipeline.Tables.Reading.Input;

/// <summary>
/// A name with fields in braces, such as <c>{area}-{year}</c>. A <c>*</c> stands for text that is not wanted.
/// </summary>
internal sealed partial class NamePattern
{
    private readonly Regex regex;

    /// <exception cref="RefusalException">It has no field, or one twice.</exception>
    public NamePattern(string text)
    {
        Text = text;
        var parts = Parts().Split(text);
        Fields = [.. parts.Where(IsField).Select(part => part[1..^1].Trim())];
        if (Fields.Count == 0 || Fields.Distinct(StringComparer.OrdinalIgnoreCase).Count() < Fields.Count)
        {
            throw Refusal.BadInput(
                "Name each field once, in braces, and put the whole in quotes, as in '{area}-{year}'.");
        }

        // A year is known by its digits, so that the text beside it may hold the same separator.
        static string PatternOf(string part) => part.ToUpperInvariant() switch
        {
            "*" => ".*?",
            "{YEAR}" => "([0-9]{4})",
            _ => IsField(part) ? "([^/]+?)" : Regex.Escape(part),
        };
        regex = new Regex(
            $"^{string.Concat(parts.Select(PatternOf))}$",
            RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.NonBacktracking);
    }

    public string Text { get; }

    public IReadOnlyList<string> Fields { get; }

    /// <summary>The value of each of <see cref="Fields"/>; null where the name does not fit.</summary>
    public string[]? Match(string name) =>
        regex.Match(name) is { Success: true } match ? [.. match.Groups.Values.Skip(1).Select(group => group.Value)]
            : null;

    private static bool IsField(string part) => part is ['{', _, .., '}'];

    [GeneratedRegex(@"(\{[^{}]+\}|\*)")]
    private static partial Regex Parts();
}
