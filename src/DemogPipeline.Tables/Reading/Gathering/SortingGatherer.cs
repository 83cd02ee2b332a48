using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DemogPipeline.Tables.Reading.Input;
using DemogPipeline.Tables.Reading.Rows;

namespace DemogPipeline.Tables.Reading.Gathering;

/// <summary>
/// For rows in any order. Entries go to a bucket for each run of censuses, and past a budget the buckets go to a temporary
/// file. Each bucket is then sorted by itself, so memory holds the identities, the budget and one bucket.
/// </summary>
internal sealed class SortingGatherer(CensusMaker make, long budgetBytes = SortingGatherer.UsualBudget) : Gatherer
{
    public const long UsualBudget = 48 << 20;

    private const int CensusesInBucket = 2048;
    private const int PageLength = 1024;

    private readonly ByteKeys identities = new();
    private readonly List<Bucket> buckets = [];
    private FileStream? spilled;
    private long bytesHeld;

    public override int Open(ReadOnlySpan<byte> identity)
    {
        var census = identities.NumberOf(identity);
        if (census / CensusesInBucket == buckets.Count)
            buckets.Add(new Bucket());
        return census;
    }

    public override void Add(int census, in Entry entry)
    {
        var bucket = buckets[census / CensusesInBucket];
        if (bucket.Used == PageLength)
            TurnPage(bucket);
        bucket.Page[bucket.Used++] = new Placed(census % CensusesInBucket, entry);
    }

    public override IEnumerable<LoadedTable> Finish()
    {
        var sorted = Array.Empty<Entry>();
        var starts = new int[CensusesInBucket + 1];
        for (var index = 0; index < buckets.Count; index++)
        {
            Sort(buckets[index], ref sorted, starts);
            buckets[index].Held.Clear();
            var first = index * CensusesInBucket;
            for (var i = 0; i < Math.Min(CensusesInBucket, identities.Count - first); i++)
            {
                if (make(identities[first + i], sorted.AsSpan(starts[i]..starts[i + 1])) is { } census)
                    yield return census;
            }
        }
    }

    public override void Dispose()
    {
        spilled?.Dispose();
        base.Dispose();
    }

    private static FileStream CreateTemporaryFile()
    {
        var path = Path.GetTempFileName();
        var file = new FileStream(
            path,
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.Delete,
            0,
            OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None);

        // With no name, it goes when the process does, however that ends.
        if (!OperatingSystem.IsWindows())
            File.Delete(path);
        return file;
    }

    private void TurnPage(Bucket bucket)
    {
        bucket.Used = 0;
        if (bytesHeld < budgetBytes)
        {
            bytesHeld += PageLength * Unsafe.SizeOf<Placed>();
            bucket.Held.Add(bucket.Page);
            bucket.Page = new Placed[PageLength];
            return;
        }

        try
        {
            spilled ??= CreateTemporaryFile();
            bucket.Offsets.Add(spilled.Position);
            spilled.Write(MemoryMarshal.AsBytes(bucket.Page.AsSpan()));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                "The rows of a census are not together, and the temporary folder cannot hold them for sorting: "
                    + $"{error.Message} Set TMPDIR to a folder with room, or sort the file by census.",
                null,
                null);
        }
    }

    /// <summary>A counting sort, which keeps the entries of a census in the order that they came.</summary>
    private void Sort(Bucket bucket, ref Entry[] sorted, int[] starts)
    {
        Array.Clear(starts);
        foreach (var page in Pages(bucket))
        {
            foreach (ref readonly var placed in page.Span)
                starts[placed.Census + 1]++;
        }

        for (var i = 0; i < CensusesInBucket; i++)
            starts[i + 1] += starts[i];
        if (sorted.Length < starts[^1])
            sorted = new Entry[starts[^1]];
        var next = (int[])starts.Clone();
        foreach (var page in Pages(bucket))
        {
            foreach (ref readonly var placed in page.Span)
                sorted[next[placed.Census]++] = placed.Entry;
        }
    }

    private IEnumerable<Memory<Placed>> Pages(Bucket bucket)
    {
        foreach (var page in bucket.Held)
            yield return page;
        var buffer = bucket.Offsets.Count > 0 ? new Placed[PageLength] : [];
        foreach (var offset in bucket.Offsets)
        {
            spilled!.Position = offset;
            spilled.ReadExactly(MemoryMarshal.AsBytes(buffer.AsSpan()));
            yield return buffer;
        }

        yield return bucket.Page.AsMemory(0, bucket.Used);
    }

    private readonly record struct Placed(int Census, Entry Entry);

    private sealed class Bucket
    {
        public List<Placed[]> Held { get; } = [];

        public List<long> Offsets { get; } = [];

        public Placed[] Page { get; set; } = new Placed[PageLength];

        public int Used { get; set; }
    }
}
