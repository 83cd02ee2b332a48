using DemogPipeline.Demography.Censuses;

namespace DemogPipeline.Engine.Comparing;

internal enum ChangeKind
{
    Changed,
    Added,
    Removed,
}

/// <summary>
/// A figure that two results do not share. An empty side is an undefined figure, or a row that is not there.
/// </summary>
/// <param name="Table">Where it stands.</param>
/// <param name="Census">Whose it is.</param>
/// <param name="Row">The row, whose first cells are the table's keys.</param>
/// <param name="Column">The figure's own.</param>
/// <param name="Kind">What became of the row.</param>
/// <param name="Before">In the first result.</param>
/// <param name="After">In the second.</param>
internal sealed record CellDifference(
    TableKind Table, CensusIdentity Census, string[] Row, string Column, ChangeKind Kind, string Before, string After)
{
    public double? Amount => StoredTable.Number(After) - StoredTable.Number(Before);

    /// <summary>A share of the larger figure, or of 1 where that is larger.</summary>
    public double? Size => Amount is { } amount
        ? Math.Abs(amount) / Math.Max(1,
            Math.Max(Math.Abs(StoredTable.Number(Before)!.Value), Math.Abs(StoredTable.Number(After)!.Value)))
        : null;

    public string this[string key] => Table.KeyIn(Row, key);
}
