using DemogPipeline.Engine.Messages;
using DemogPipeline.Tables.Reading.Input;
using DemogPipeline.Tables.Writing;

namespace DemogPipeline.Engine.Comparing;

/// <summary>Compares the tables of two output folders, of any format and any release.</summary>
internal static class ResultComparison
{
    private static readonly string[] Keys =
        ["series", "measure", "sex", "indicator", "method", "category", "age_from", "age_to"];

    /// <param name="first">An output folder.</param>
    /// <param name="second">Another.</param>
    /// <param name="tolerance">A share of the larger figure, or of 1 where that is larger.</param>
    /// <param name="csv">Takes a row for each figure that differs.</param>
    /// <param name="token">Stops the work.</param>
    /// <exception cref="RunException">A folder holds no result.</exception>
    /// <exception cref="InputException">A table cannot be read.</exception>
    public static DifferenceSummary Of(string first, string second, double tolerance, TextWriter? csv,
        CancellationToken token)
    {
        using var culture = new InvariantCulture();
        var (before, after) = (TablesIn(first, token), TablesIn(second, token));
        List<string> columns =
            [.. before.Concat(after).SelectMany(table => table.IdentityColumns()).Distinct(Names.Comparer)];
        csv?.Write(Line(Header(columns)));

        var summary = new DifferenceSummary();
        foreach (var (kind, old, now) in TableKind.All.Zip(before, after))
        {
            foreach (var pair in TableComparison.Pairs(old.Censuses(columns), now.Censuses(columns)))
            {
                var differences = TableComparison.Differences(kind, pair.Before, pair.After, tolerance);
                summary.Add(kind, pair.Before, pair.After, differences);
                foreach (var difference in csv is null ? [] : differences)
                    csv!.Write(RowOf(difference));
            }
        }

        return summary;
    }

    private static List<StoredTable> TablesIn(string folder, CancellationToken token)
    {
        List<StoredTable> tables = [.. TableKind.All.Select(kind => new StoredTable(folder, kind, token))];
        return tables.Exists(table => table.Exists)
            ? tables
            : throw new RunException($"There is no result in {folder}. Name the output folder of a run.");
    }

    private static IEnumerable<string> Header(List<string> identity)
    {
        string[] own = ["table", .. Keys, "column", "change", "before", "after", "difference"];
        return identity.Select(column => own.Contains(column, Names.Comparer) ? $"input_{column}" : column).Concat(own);
    }

    private static string RowOf(CellDifference cell)
    {
        // A negative number is no formula, so only text is guarded.
        static string Figure(string text) => StoredTable.Number(text) is null ? CsvTableWriter.Cell(text) : text;
        string[] labels = [.. cell.Census.Values, cell.Table.Name, .. Keys.Select(key => cell[key]), cell.Column,
            $"{cell.Kind}".ToLowerInvariant()];
        return $"{Line(labels)[..^1]},{Figure(cell.Before)},{Figure(cell.After)},{cell.Amount}\n";
    }

    private static string Line(IEnumerable<string> cells) => string.Join(',', cells.Select(CsvTableWriter.Cell)) + "\n";
}
