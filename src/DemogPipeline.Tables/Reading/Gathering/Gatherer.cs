using System.Runtime.InteropServices;
using DemogPipeline.Tables.Reading.Input;
using DemogPipeline.Tables.Reading.Rows;

namespace DemogPipeline.Tables.Reading.Gathering;

/// <summary>Builds a census from its identity, with values joined by the identity separator, and its entries.</summary>
internal delegate LoadedTable? CensusMaker(ReadOnlySpan<byte> identity, Span<Entry> entries);

/// <summary>Collects entries by census.</summary>
internal abstract class Gatherer : EntrySink, IDisposable
{
    /// <summary>Takes a census that is known to be complete.</summary>
    public virtual LoadedTable? TakeReady() => null;

    /// <summary>The censuses that remain after the last row, in the order that they first came.</summary>
    public abstract IEnumerable<LoadedTable> Finish();

    public virtual void Dispose()
    {
    }
}

/// <summary>For rows that are together: hands a census on when its rows end, and keeps only a hash of its identity.</summary>
internal sealed class StreamingGatherer(CensusMaker make) : Gatherer
{
    // Two identities with one hash only cost a second reading.
    private readonly HashSlots seen = new();
    private readonly List<(byte[] Identity, List<Entry> Entries)> open = [];
    private readonly Stack<List<Entry>> spare = new();
    private readonly Queue<LoadedTable> ready = new();

    public override int Open(ReadOnlySpan<byte> identity)
    {
        if (seen.GetOrAdd(ByteKeys.Hash(identity)) is null)
        {
            open.Add((identity.ToArray(), spare.TryPop(out var entries) ? entries : []));
            return open.Count - 1;
        }

        for (var census = 0; census < open.Count; census++)
        {
            if (identity.SequenceEqual(open[census].Identity))
                return census;
        }

        throw new RowsNotTogetherException();
    }

    public override void Add(int census, in Entry entry) => open[census].Entries.Add(entry);

    public override void EndRun()
    {
        foreach (var (identity, entries) in open)
        {
            if (make(identity, CollectionsMarshal.AsSpan(entries)) is { } census)
                ready.Enqueue(census);
            entries.Clear();
            spare.Push(entries);
        }

        open.Clear();
    }

    public override LoadedTable? TakeReady() => ready.TryDequeue(out var census) ? census : null;

    public override IEnumerable<LoadedTable> Finish()
    {
        EndRun();
        return ready;
    }
}
