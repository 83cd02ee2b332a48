namespace DemogPipeline.Tables.Reading.Formats;

/// <summary>
/// A tab-separated table whose first column packs several with commas, under a header such as <c>unit,age,sex,geo\time</c>.
/// What follows the backslash names the other columns.
/// </summary>
internal sealed class PackedRows(RowSource rows) : RowSource
{
    public override double Progress => rows.Progress;

    public static bool IsPackedHeader(string firstCell) => firstCell.IndexOf('\\') is > 0 and var slash && firstCell.AsSpan(0, slash).Contains(',');

    public override bool Next()
    {
        if (!rows.Next())
            return false;
        var isHeader = Line == 0;
        StartRow(rows.Line);
        var packed = rows[0];
        if (isHeader && packed.IndexOf((byte)'\\') is >= 0 and var slash)
            packed = packed[..slash];
        foreach (var part in packed.Split((byte)','))
            Add(packed[part]);
        for (var i = 1; i < rows.Count; i++)
            Add(rows[i]);
        return true;
    }

    public override void Dispose() => rows.Dispose();
}
