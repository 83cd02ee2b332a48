using System.Collections.Concurrent;
using System.Globalization;
using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Engine.Messages;
using DemogPipeline.Tables.Reading;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Engine.Authoring;

/// <summary>A small table that an option names, such as growth rates by census or a life table. Safe to share between threads.</summary>
internal sealed class SideTable(string name, TextTable table)
{
    private readonly ConcurrentDictionary<(int Column, bool AreCounts), Dictionary<TextRow, double?>> numbers = new();
    private IdentityIndex? index;
    private (SideTable Whole, int Column, IReadOnlyList<TextRow> Rows)? part;

    /// <summary>The path as the pipeline gives it.</summary>
    public string Name { get; } = name;

    public string Title => table.Title;

    public IReadOnlyList<string> Header => table.Header;

    public IReadOnlyList<TextRow> Rows => part?.Rows ?? table.Rows;

    /// <summary>A table for each value of that column, which then plays no part in matching a census.</summary>
    public IEnumerable<(string Value, SideTable Table)> SplitBy(int column) =>
        Rows.GroupBy(row => row.Cells[column]).Select(rows => (rows.Key, new SideTable(Name, table) { part = (this, column, [.. rows]) }));

    /// <summary>Whether it has an identity column of those censuses, and so may give each its own rows.</summary>
    public bool TellsApart(CensusIdentity identity) => SharedColumns(identity.Columns).Count > 0;

    /// <summary>The first column with one of these names, whatever the letter case.</summary>
    public int? FindColumn(params string[] names) => table.IndexOf(names) is >= 0 and var column ? column : null;

    /// <summary>
    /// The rows that agree with the census in the identity columns that the table has: all rows, where it has none. The same rows are the
    /// same list.
    /// </summary>
    public IReadOnlyList<TextRow> RowsFor(CensusIdentity identity)
    {
        if (index is not { } known || known.RunColumns != identity.Columns)
            index = known = Index(identity.Columns);
        var key = string.Join(CensusIdentity.Separator, known.Shared.Select(column => identity.ValueOrYear(column)));
        return known.Rows.GetValueOrDefault(key) ?? [];
    }

    /// <summary>The number in that cell, or null where it is blank. In a count, 120.000 is refused as having two readings.</summary>
    /// <exception cref="RefusalException">The column holds something that is not a number.</exception>
    public double? NumberOrBlank(TextRow row, int column, bool isCount = false)
    {
        if (part is { Whole: var whole })
            return whole.NumberOrBlank(row, column, isCount);

        try
        {
            return numbers.GetOrAdd((column, isCount), _ => Rows.Zip(table.Numbers(column, isCount)).ToDictionary())[row];
        }
        catch (InputException error)
        {
            throw Refusal.BadInput(string.Create(CultureInfo.InvariantCulture, $"{Name}, line {error.Line}: {error.Message}"));
        }
    }

    /// <exception cref="RefusalException">The cell is blank, or the column holds something that is not a number.</exception>
    public double Number(TextRow row, int column, bool isCount = false) =>
        NumberOrBlank(row, column, isCount) ?? throw Refusal.BadInput($"{Name}, line {row.Line}: the column '{Header[column]}' is blank. Give a number.");

    private List<string> SharedColumns(IReadOnlyList<string> runColumns) =>
        [.. runColumns.Append(CensusIdentity.YearColumn).Distinct(Names.Comparer).Where(name => FindColumn(name) is { } column && column != part?.Column)];

    private IdentityIndex Index(IReadOnlyList<string> runColumns)
    {
        var shared = SharedColumns(runColumns);
        var places = shared.ConvertAll(column => FindColumn(column)!.Value);
        var rows = Rows.GroupBy(row => string.Join(CensusIdentity.Separator, places.Select(place => row.Cells[place])), Names.Comparer);
        return new IdentityIndex(runColumns, shared, rows.ToDictionary(group => group.Key, group => group.ToList(), Names.Comparer));
    }

    private sealed record IdentityIndex(IReadOnlyList<string> RunColumns, IReadOnlyList<string> Shared, Dictionary<string, List<TextRow>> Rows);
}
