using System.Text;

namespace DemogPipeline.Engine.Messages;

/// <summary>How the words of a pipeline file are compared, and what to suggest for one that is not known.</summary>
internal static class Names
{
    public const int MostListed = 8;

    public static StringComparer Comparer => StringComparer.OrdinalIgnoreCase;

    public static bool Same(string one, string other) => Comparer.Equals(one, other);

    /// <summary><c>CarrierFarrag</c> becomes <c>carrier-farrag</c>.</summary>
    public static string Kebab(string pascalCase)
    {
        var words = new StringBuilder();
        foreach (var letter in pascalCase)
            words.Append(char.IsUpper(letter) && words.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(letter));
        return words.ToString();
    }

    /// <summary>"a, b or c".</summary>
    public static string List(IEnumerable<string> words, string conjunction = "or")
    {
        var all = words.ToList();
        return all.Count < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }

    /// <summary>"a, b and 12 more", for the first few of so many.</summary>
    public static string Some(IEnumerable<string> words, long count)
    {
        var shown = words.Take(MostListed).ToList();
        return List(count > shown.Count ? [.. shown, $"{count - shown.Count:N0} more"] : shown, "and");
    }

    /// <summary>The name among others that this one may be another spelling of. What the two share at their start, such as a country, does not count.</summary>
    public static string? Twin(string name, IReadOnlyList<string> others)
    {
        static int StartOfLast(string text) => text.LastIndexOfAny(['/', ',']) + 1;
        if (others.FirstOrDefault(other => Letters(other) == Letters(name)) is { } alike)
            return alike;
        var parent = name[..StartOfLast(name)];
        var cousins = others.Where(other => other.StartsWith(parent, StringComparison.OrdinalIgnoreCase)).Select(other => other[parent.Length..]).ToList();
        return Nearest(name[parent.Length..], cousins) is { } nearest ? parent + nearest : null;
    }

    /// <summary>Without case, accents, spaces or punctuation.</summary>
    public static string Letters(string name) => string.Concat(Tables.Reading.Labels.Words.Fold(name).Where(char.IsLetterOrDigit));

    /// <summary>The nearest known word as a question, or else all of them.</summary>
    public static string Suggest(string typed, IEnumerable<string> known)
    {
        var words = known.ToList();
        return words.Count == 0 ? "Remove it." : Nearest(typed, words) is { } nearest ? $"Did you mean '{nearest}'?" : $"Use {List(words)}.";
    }

    /// <summary>The known word that differs in about a third of the letters at most, or the only one that contains what was typed.</summary>
    public static string? Nearest(string typed, IReadOnlyList<string> known)
    {
        var lower = typed.ToLowerInvariant();
        if (lower.Length > 200)
            return null;
        var nearest = known.MinBy(word => Distance(lower, word.ToLowerInvariant()));
        if (nearest is not null && Distance(lower, nearest.ToLowerInvariant()) <= Math.Max(1, (lower.Length + 1) / 3))
            return nearest;
        return known.Where(word => lower.Length > 2 && word.Contains(lower, StringComparison.OrdinalIgnoreCase)).ToList() is [var only] ? only : null;
    }

    /// <summary>Letters added, dropped, replaced or swapped with a neighbour.</summary>
    private static int Distance(string one, string other)
    {
        var edits = new int[one.Length + 1, other.Length + 1];
        for (var i = 0; i <= one.Length; i++)
        {
            for (var j = 0; j <= other.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                var replaced = edits[i - 1, j - 1] + (one[i - 1] == other[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(replaced, Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1);
                if (i > 1 && j > 1 && one[i - 1] == other[j - 2] && one[i - 2] == other[j - 1])
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
            }
        }

        return edits[one.Length, other.Length];
    }
}
