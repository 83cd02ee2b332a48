using System.Globalization;
using DemogPipeline.Tables.Reading.Input;
using DemogPipeline.Tables.Reading.Labels;
using DemogPipeline.Tables.Reading.Rows;

namespace DemogPipeline.Tables.Reading.Audit;

/// <summary>Finds names in one identity column that differ only in spacing, letter case, punctuation or Unicode form, and so are likely one place.</summary>
internal sealed class LookAlikes
{
    // For each name only a hash is kept: its upper bits from the name's letters, and these lower bits from the name as it is written.
    private const int SpellingBits = 12;
    private const ulong SpellingMask = (1 << SpellingBits) - 1;

    // So many names are kept whole as well, to show both spellings.
    private const int NamesKept = 5_000;

    private readonly HashSlots seen = new(ignoredBits: SpellingBits);
    private readonly Dictionary<ulong, string> kept = [];
    private readonly OrderedDictionary<string, (int Source, string? Other)> found = [];
    private IReadOnlyList<string> previous = [];

    public void Add(LoadedTable census)
    {
        var values = census.Identity.Values;
        for (var column = 0; column < values.Count; column++)
        {
            if (column >= previous.Count || previous[column] != values[column])
                Add(values[column], column, census.Source);
        }

        previous = values;
    }

    public IEnumerable<(int Source, string Message)> Warnings() => found.Select(twin => (twin.Value.Source,
        $"The name {CellText.Quote(twin.Key)} differs from {(twin.Value.Other is { } other ? CellText.Quote(other) : "an earlier one")} "
        + "only in spacing, letter case, "
        + "punctuation or Unicode form, but they were read as two. If they are one, spell them alike."));

    /// <summary>A hash of the letters in lower case, with accents apart from them. Any gap between two numbers counts, as 1-11 is not 11-1.</summary>
    private static (ulong Letters, ulong Spelling) Hashes(string name, int column)
    {
        const ulong Prime = 0x9E3779B97F4A7C15;

        // Mixed first, or a small column number would cancel against the first letter.
        var letters = ((ulong)column + 1) * Prime;
        var spelling = 0UL;
        var last = ' ';
        var isAfterGap = false;
        void Take(char c) => letters = Math.BigMul(letters ^ (last = c), Prime, out var low) ^ low;
        foreach (var written in name)
        {
            spelling = (spelling + written) * Prime;
            var c = char.ToLowerInvariant(Letters.Narrow(written));
            if (char.IsWhiteSpace(c) || char.IsPunctuation(c) || char.GetUnicodeCategory(c) == UnicodeCategory.Format)
            {
                isAfterGap = true;
                continue;
            }

            if (isAfterGap && char.IsAsciiDigit(c) && char.IsAsciiDigit(last))
                Take(' ');
            isAfterGap = false;
            foreach (var part in !char.IsAscii(c) && Accents.Decomposed(c) is { } parts ? parts : new ReadOnlySpan<char>(in c))
                Take(part);
        }

        return (letters & ~SpellingMask, spelling >> (64 - SpellingBits));
    }

    private void Add(string name, int column, int source)
    {
        // Signs such as - and .. stand for no name, and one may well mean something other than another.
        if (!name.Any(char.IsLetterOrDigit))
            return;
        var (letters, spelling) = Hashes(name, column);
        if (seen.GetOrAdd(letters | spelling) is not { } earlier)
        {
            if (kept.Count < NamesKept)
                kept[letters] = name;
        }
        else if (earlier != (letters | spelling) && found.Count < Limits.ProblemsListed)
        {
            found.TryAdd(name, (source, kept.GetValueOrDefault(letters)));
        }
    }
}
