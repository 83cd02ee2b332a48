using DemogPipeline.Tables.Reading.Formats;

namespace DemogPipeline.Tables.Reading.Rows;

/// <summary>Turns the rows of a table into entries, with no allocation for an ordinary row.</summary>
internal abstract class RowReader(TableRun run, RowSource rows, EntrySink sink)
{
    private const int RowsInStep = 2048;

    public RowCounts Counts { get; } = new();

    protected TableRun Run { get; } = run;

    protected RowSource Rows { get; } = rows;

    protected EntrySink Sink { get; } = sink;

    protected CellReader Cells { get; } = new(run, rows);

    public static RowReader For(TableRun run, RowSource rows, EntrySink sink) =>
        run.Run.Options.Records ? new RecordReader(run, rows, sink, startsAtTop: true) : new CountReader(run, rows, sink);

    /// <summary>Reads some more rows. False after the last.</summary>
    public bool Advance()
    {
        var rowsLeft = RowsInStep;
        while (rowsLeft > 0)
        {
            if (!SkipToOddRow(ref rowsLeft))
            {
                End();
                return false;
            }

            ReadRow();
        }

        return true;
    }

    /// <summary>Moves to a row for <see cref="ReadRow"/>. On the way it takes the plainest rows itself, with the same result. False after the last.</summary>
    protected abstract bool SkipToOddRow(ref int rowsLeft);

    protected abstract void ReadRow();

    protected virtual void End()
    {
    }
}
