using DemogPipeline.Demography.Censuses;

namespace DemogPipeline.Engine.Comparing;

/// <summary>Compares two copies of a table. It holds only the censuses whose match it has not yet met.</summary>
internal static class TableComparison
{
    /// <summary>Each census of either, with its rows in each; null on the side that lacks it.</summary>
    public static IEnumerable<(CensusRows? Before, CensusRows? After)> Pairs(IEnumerable<CensusRows> before,
        IEnumerable<CensusRows> after)
    {
        using var first = before.GetEnumerator();
        using var second = after.GetEnumerator();
        var (waitingBefore, waitingAfter) =
            (new Dictionary<string, CensusRows>(), new Dictionary<string, CensusRows>());
        var (hasFirst, hasSecond) = (true, true);
        while (hasFirst || hasSecond)
        {
            if (hasFirst && (hasFirst = first.MoveNext()) && Match(first.Current, waitingBefore, waitingAfter)
                is { } later)
            {
                yield return (first.Current, later);
            }

            if (hasSecond && (hasSecond = second.MoveNext()) && Match(second.Current, waitingAfter, waitingBefore)
                is { } earlier)
            {
                yield return (earlier, second.Current);
            }
        }

        foreach (var census in waitingBefore.Values)
            yield return (census, null);
        foreach (var census in waitingAfter.Values)
            yield return (null, census);
    }

    /// <param name="table">Theirs.</param>
    /// <param name="before">The census in the first result.</param>
    /// <param name="after">In the second.</param>
    /// <param name="tolerance">The largest <see cref="CellDifference.Size"/> that is no difference.</param>
    public static List<CellDifference> Differences(TableKind table, CensusRows? before, CensusRows? after,
        double tolerance)
    {
        var found = new List<CellDifference>();
        var identity = (before ?? after)!.Identity;
        void Compare(string[]? old, string[]? now)
        {
            var kind = old is null ? ChangeKind.Added : now is null ? ChangeKind.Removed : ChangeKind.Changed;
            foreach (var (i, column) in table.Values.Index())
            {
                var (was, becomes) = (old?[table.Keys.Length + i] ?? "", now?[table.Keys.Length + i] ?? "");
                if (was == becomes)
                    continue;
                var difference = new CellDifference(table, identity, (old ?? now)!, column, kind, was, becomes);
                if (!(difference.Size <= tolerance))
                    found.Add(difference);
            }
        }

        string KeyOf(string[] row) => string.Join(CensusIdentity.Separator, row, 0, table.Keys.Length);
        var unmatched =
            (after?.Rows ?? []).GroupBy(KeyOf).ToDictionary(same => same.Key, same => new Queue<string[]>(same));
        foreach (var row in before?.Rows ?? [])
        {
            Compare(row, unmatched.TryGetValue(KeyOf(row), out var same) && same.TryDequeue(out var match) ? match
                : null);
        }

        foreach (var row in unmatched.Values.SelectMany(rows => rows))
            Compare(null, row);
        return found;
    }

    private static CensusRows? Match(CensusRows census, Dictionary<string, CensusRows> own, Dictionary<string,
        CensusRows> other)
    {
        if (other.Remove(census.Key, out var match))
            return match;

        // A table that someone has sorted anew has a census's rows apart.
        if (!own.TryAdd(census.Key, census))
            own[census.Key].Rows.AddRange(census.Rows);
        return null;
    }
}
