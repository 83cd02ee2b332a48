using System.Runtime.CompilerServices;
using DemogPipeline.Tables.Reading.Formats;
using DemogPipeline.Tables.Reading.Labels;
using DemogPipeline.Tables.Reading.Layouts;
using DemogPipeline.Tables.Reading.Numbers;

namespace DemogPipeline.Tables.Reading.Rows;

/// <summary>The quick way through a long table: rows with a sex, an age and a count in digits, for the census of the row before. It judges nothing.</summary>
internal sealed class PlainRun(ushort table, Block block, RowSource rows, RowLabels labels, LabelCache<AgeLabel> ages, CellReader cells)
{
    private readonly int ageColumn = block.AgeColumn;
    private readonly long lastLine = block.LastLine;
    private readonly int width = block.Width;

    public int CountColumn { get; } = block.Panels[0].Counts[0].Index;

    public static bool Suits(Block block) => block is
    {
        Panels: [{ AgeColumn: >= 0, Counts: [{ Sex: null, Category: null, Scale: 1 }] }],
        SexColumn: >= 0,
        AgeEndColumn: < 0,
        CategoryColumn: < 0,
        FilledDown: [],
        Filters: [],
    };

    /// <summary>Takes up to <paramref name="most"/> rows, and stops on the row after them.</summary>
    /// <returns>How many it took, the sum of their counts, and whether there is a row after them.</returns>
    public (int Rows, double Sum, bool HasNext) Take(EntrySink sink, int census, int most)
    {
        var entry = new Entry { Table = table, Kind = CellKind.Number };
        var sum = 0.0;
        for (var taken = 0; ; taken++)
        {
            if (!rows.Next())
                return (taken, sum, false);
            if (taken == most || !TryRead(ref entry))
                return (taken, sum, true);
            sink.Add(census, entry);
            sum += entry.Value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryRead(ref Entry entry)
    {
        var isOfSameCensus = rows.Line <= lastLine && rows.Count <= width && labels.AreUnchanged();
        if (!isOfSameCensus)
            return false;
        entry.Line = rows.Line;
        entry.Age = ages.Of(rows[ageColumn]);
        entry.Sex = labels.SexInCell;
        return entry.Age.IsStated && entry.Sex != SexLabel.Unrecognised && cells.TryReadPlain(CountColumn, out entry.Value);
    }
}
