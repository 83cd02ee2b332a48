using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Reading.Formats;

/// <summary>A cell with all that its format says of it.</summary>
/// <param name="Text">As the row gives it.</param>
/// <param name="IsNumber">Whether it is stored as one.</param>
/// <param name="ShownIn">See <see cref="RowSource.ShownIn"/>.</param>
internal readonly record struct SourceCell(string Text, bool IsNumber = false, double ShownIn = 1)
{
    public static SourceCell Blank { get; } = new("");
}

/// <summary>A row of them.</summary>
internal readonly record struct SourceRow(long Line, SourceCell[] Cells)
{
    public SourceCell this[int column] => column < Cells.Length ? Cells[column] : SourceCell.Blank;

    public bool IsBlank => Array.TrueForAll(Cells, cell => cell.Text.Length == 0);
}

/// <summary>Another table with its rows dropped, joined or multiplied. Each keeps the number of its line.</summary>
/// <param name="inner">The table as its file has it.</param>
/// <param name="decision">What was done to it, for the manifest.</param>
/// <param name="rewrite">Gives the new rows from the old.</param>
internal sealed class RewrittenSource(
    TableSource inner, (string Name, string Value) decision, Func<IEnumerable<SourceRow>,
        IEnumerable<SourceRow>> rewrite)
    : TableSource(inner.Content, inner.Sheet)
{
    public override TextSource? Text => inner.Text;

    public override long Size => inner.Size;

    public override IEnumerable<(string Name, string Value)> Decisions => inner.Decisions.Append(decision);

    public override RowSource Open() => new RewrittenRows(inner.Open(), rewrite);

    public override void Dispose()
    {
        inner.Dispose();
        base.Dispose();
    }

    private sealed class RewrittenRows(RowSource rows, Func<IEnumerable<SourceRow>, IEnumerable<SourceRow>> rewrite)
        : RowSource
    {
        private readonly IEnumerator<SourceRow> rewritten = rewrite(Read(rows)).GetEnumerator();

        public override double Progress => rows.Progress;

        public override double ShownIn(int column) => rewritten.Current[column].ShownIn;

        public override bool Next()
        {
            if (!rewritten.MoveNext())
                return false;
            StartRow(rewritten.Current.Line);
            foreach (var cell in rewritten.Current.Cells)
                Add(System.Text.Encoding.UTF8.GetBytes(cell.Text), cell.IsNumber);
            return true;
        }

        public override void Dispose()
        {
            rewritten.Dispose();
            rows.Dispose();
        }

        private static IEnumerable<SourceRow> Read(RowSource rows)
        {
            SourceCell CellAt(int column) =>
                new(CellText.Decode(rows[column]), rows.IsStoredAsNumber(column), rows.ShownIn(column));
            while (rows.Next())
                yield return new SourceRow(rows.Line, [.. Enumerable.Range(0, rows.Count).Select(CellAt)]);
        }
    }
}
