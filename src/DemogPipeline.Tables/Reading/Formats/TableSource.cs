using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Reading.Formats;

/// <summary>One table of a file, which can be read any number of times: a text file, a sheet, or a file in an archive.</summary>
internal abstract class TableSource(Content content, string? sheet) : IDisposable
{
    public Content Content { get; } = content;

    public InputFile File => Content.File;

    /// <summary>The sheet's name, or the name inside the archive.</summary>
    public string? Sheet { get; } = sheet;

    public virtual bool IsHidden => false;

    /// <summary>The text file that its cells were cut from, if they were.</summary>
    public virtual TextSource? Text => null;

    /// <summary>Roughly what the table would take as CSV.</summary>
    public abstract long Size { get; }

    /// <summary>What was decided about the format.</summary>
    public abstract IEnumerable<(string Name, string Value)> Decisions { get; }

    public abstract RowSource Open();

    public InputException Refuse(string message, long? line = null) =>
        new(Sheet is null ? message : $"Sheet {CellText.Quote(Sheet)}: {message}", File.Name, line);

    /// <summary>Closes what was kept open to save time. The table can still be opened again.</summary>
    public virtual void Dispose()
    {
    }
}

/// <summary>Another table with its columns changed. The lines keep their numbers.</summary>
internal abstract class ReshapedSource(TableSource inner) : TableSource(inner.Content, inner.Sheet)
{
    public override TextSource? Text => inner.Text;

    public override long Size => inner.Size;

    public override IEnumerable<(string Name, string Value)> Decisions => inner.Decisions;

    public sealed override RowSource Open() => new ReshapedRows(inner.Open(), this);

    public sealed override void Dispose()
    {
        inner.Dispose();
        base.Dispose();
    }

    /// <summary>Adds the cells of a row to <paramref name="reshaped"/>.</summary>
    protected abstract void Reshape(RowSource row, ReshapedRows reshaped);

    protected sealed class ReshapedRows(RowSource rows, ReshapedSource source) : RowSource
    {
        public override double Progress => rows.Progress;

        public override double ShownIn(int column) => ColumnsKeepTheirPlace ? rows.ShownIn(column) : 1;

        private bool ColumnsKeepTheirPlace => Count == rows.Count;

        public override bool Next()
        {
            if (!rows.Next())
                return false;
            StartRow(rows.Line);
            source.Reshape(rows, this);
            return true;
        }

        /// <summary>Copies the cells from <paramref name="first"/> up to <paramref name="end"/>, as far as the row has them.</summary>
        public void Copy(int first, int end)
        {
            for (var column = first; column < Math.Min(end, rows.Count); column++)
                Add(rows[column], rows.IsStoredAsNumber(column));
        }

        public void Append(string cell) => Add(cell);

        public override void Dispose() => rows.Dispose();
    }
}
