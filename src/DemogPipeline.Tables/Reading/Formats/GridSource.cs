using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Reading.Formats;

/// <summary>A row of a format that is parsed into values.</summary>
/// <param name="Line">Its number in messages.</param>
/// <param name="Cells">Each is a string, a double, a <see cref="ScaledNumber"/>, a date or null.</param>
internal readonly record struct GridRow(long Line, IReadOnlyList<object?> Cells);

/// <summary>A number that is stored in full, and shown in thousands or millions.</summary>
internal sealed record ScaledNumber(double Value, double Unit);

/// <summary>A table that its format has already parsed into values. A new format need only list its rows.</summary>
internal sealed class GridSource(Content content, string? sheet, string format, Func<IEnumerable<GridRow>> rows, long lines)
    : TableSource(content, sheet ?? content.Entry)
{
    /// <summary>How its text was decoded, if it is text.</summary>
    public EncodingChoice? Encoding { get; init; }

    public bool Hidden { get; init; }

    public override bool IsHidden => Hidden;

    public override long Size => Content.Size;

    public override IEnumerable<(string Name, string Value)> Decisions => [("format", Content.Describe(format)), ("encoding", Encoding?.ToString() ?? "")];

    public override RowSource Open() => new GridRows(this, rows().GetEnumerator(), lines);

    private sealed class GridRows(GridSource source, IEnumerator<GridRow> rows, long lines) : RowSource
    {
        public override double Progress => (double)Line / Math.Max(1, lines);

        public override double ShownIn(int column) =>
            (rows.Current.Cells.ElementAtOrDefault(column) as ScaledNumber)?.Unit ?? 1;

        public override bool Next()
        {
            if (!DiskFaults.Guard(source.File, rows.MoveNext))
                return false;
            var (line, cells) = rows.Current;
            if (cells.Count > Limits.Columns)
                throw source.Refuse($"The row has {cells.Count:N0} columns, and the limit is {Limits.Columns:N0}.", line);
            StartRow(line);
            foreach (var cell in cells)
                AddValue(cell is ScaledNumber number ? number.Value : cell);
            return true;
        }

        public override void Dispose() => rows.Dispose();
    }
}
