using DemogPipeline.Tables.Reading.Formats;
using DemogPipeline.Tables.Reading.Labels;
using DemogPipeline.Tables.Reading.Layouts;

namespace DemogPipeline.Tables.Reading.Rows;

/// <summary>
/// Leads the rows of a table of counts through its blocks: plain rows to a <see cref="PlainRun"/>, and all others to a
/// <see cref="BlockReader"/>.
/// </summary>
internal sealed class CountReader : RowReader
{
    private readonly LabelCache<AgeLabel> ages;
    private readonly TableState state;
    private readonly PlainRun? plain;
    private int blockIndex;
    private RowLabels labels;
    private BlockReader reader;

    public CountReader(TableRun run, RowSource rows, EntrySink sink)
        : base(run, rows, sink)
    {
        ages = new LabelCache<AgeLabel>(run.Run.Ages.Parse);
        state = new TableState(Counts);
        labels = new RowLabels(run, Block, rows, sink);
        reader = EnterBlock();
        if (run.Table.Blocks.Count == 1 && PlainRun.Suits(Block))
            plain = new PlainRun(run.Index, Block, rows, labels, ages, Cells);
    }

    private Block Block => Run.Table.Blocks[blockIndex];

    protected override bool SkipToOddRow(ref int rowsLeft)
    {
        rowsLeft--;
        if (plain is null || !reader.IsSteady || labels.OpenCensus < 0)
            return Rows.Next();
        var (taken, sum, hasNext) = plain.Take(Sink, labels.OpenCensus, rowsLeft);
        rowsLeft -= taken;
        Counts.Read += taken;
        state.Sums.Add(plain.CountColumn, sum);
        return hasNext;
    }

    protected override void ReadRow()
    {
        while (Rows.Line > Block.LastLine && blockIndex + 1 < Run.Table.Blocks.Count)
            MoveToNextBlock();
        if (Rows.Line >= Block.FirstLine && Rows.Line <= Block.LastLine)
            reader.Read();
    }

    protected override void End() => reader.End();

    private void MoveToNextBlock()
    {
        reader.End();
        var above = Block;
        blockIndex++;

        // A header that is repeated on each page keeps its columns, and with them the labels that are filled down.
        var hasSameColumns = ReferenceEquals(Block.IdentityColumns, above.IdentityColumns) && ReferenceEquals(Block.Censuses, above.Censuses);
        if (!hasSameColumns)
            labels = new RowLabels(Run, Block, Rows, Sink);
        if (Block.Caption != above.Caption || Block.Sex != above.Sex)
            state.Sections.Clear();
        reader = EnterBlock();
    }

    private BlockReader EnterBlock()
    {
        labels.EnterSection(state.Sections.Name(Block));
        var entries = new BlockEntries(Run, Block, Rows, labels, state.Sections, Cells, Sink);
        return new BlockReader(Run, Block, Rows, new RowJudge(Block, Rows, ages), labels, entries, state);
    }
}
