using DemogPipeline.Tables.Reading.Formats;
using DemogPipeline.Tables.Reading.Input;
using DemogPipeline.Tables.Reading.Layouts;
using DemogPipeline.Tables.Reading.Rows;

namespace DemogPipeline.Tables.Reading.Gathering;

/// <summary>Tallies a large text file of person records in parts, a thread to each. The sums are exact, so the parts leave no trace.</summary>
internal static class ParallelTally
{
    private const long LeastPartBytes = 8 << 20;
    private const int MostParts = 4;

    public static int PartsFor(Table table) => table is { Source: TextSource { CanBeSplit: true }, Blocks: [{ CategoryColumn: < 0 }] }
        ? (int)Math.Min(Math.Min(Environment.ProcessorCount, MostParts), table.Source.Size / LeastPartBytes)
        : 0;

    /// <summary>
    /// False where the file must be read in one piece after all: it has a bad row, whose line only that reading can tell,
    /// a part ends inside quotes, or there are too many censuses.
    /// </summary>
    public static bool TryAdd(TableRun run, Tally total, int parts, Action<double> report, CancellationToken token)
    {
        var source = (TextSource)run.Table.Source;
        var size = source.Size;
        var hasFailed = false;
        (Tally Tally, RowCounts Counts) TallyPart(int part)
        {
            var tally = new Tally(null, Tally.UsualCells / parts);
            using var rows = source.Open(size * part / parts, part == parts - 1 ? long.MaxValue : size * (part + 1) / parts);
            var reader = new RecordReader(run, rows, tally, startsAtTop: part == 0);
            try
            {
                while (!Volatile.Read(ref hasFailed) && !token.IsCancellationRequested && reader.Advance() && !tally.HasGivenUp)
                {
                    if (part == 0)
                        report(Math.Min(1, rows.Progress * parts));
                }

                tally.AddQueued();
                if (tally.HasGivenUp)
                    Volatile.Write(ref hasFailed, true);
            }
            catch (InputException)
            {
                Volatile.Write(ref hasFailed, true);
            }

            return (tally, reader.Counts);
        }

        var others = Enumerable.Range(1, parts - 1)
            .Select(part => Task.Factory.StartNew(() => TallyPart(part), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default))
            .ToList();
        List<(Tally Tally, RowCounts Counts)> done = [TallyPart(0), .. others.Select(task => task.GetAwaiter().GetResult())];
        token.ThrowIfCancellationRequested();

        // A part cannot learn the encoding from what came before it.
        hasFailed |= source.HasStrayBytes;
        source.HasStrayBytes = false;
        if (hasFailed)
            return false;
        foreach (var (tally, counts) in done)
        {
            total.Absorb(tally);
            run.Rows.Add(counts);
        }

        return true;
    }
}
