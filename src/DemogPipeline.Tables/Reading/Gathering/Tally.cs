using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DemogPipeline.Tables.Reading.Input;
using DemogPipeline.Tables.Reading.Labels;
using DemogPipeline.Tables.Reading.Rows;

namespace DemogPipeline.Tables.Reading.Gathering;

/// <summary>Sums person records by census, category, sex and age. When it is full it hands its sums on, and starts again.</summary>
/// <param name="sorter">What it hands on to. Null for a tally of part of a file, which gives up when it is full or meets a bad row.</param>
/// <param name="mostCells">When it is full.</param>
internal sealed class Tally(SortingGatherer? sorter, int mostCells = Tally.UsualCells) : Gatherer
{
    public const int UsualCells = 1_000_000;

    private readonly ByteKeys identities = new();
    private readonly SumTable sums = new();
    private readonly Dictionary<int, int> faultsByCensus = [];
    private readonly (TallyCell Cell, double Weight)[] queue = new (TallyCell, double)[128];
    private int queued;

    public bool HasGivenUp { get; private set; }

    /// <summary>The ages and sexes of the whole input, which each census is given, with zeros where it has nobody.</summary>
    public RecordRange Range { get; } = new();

    public override int Open(ReadOnlySpan<byte> identity) => sorter?.Open(identity) ?? identities.NumberOf(identity);

    public override void Add(int census, in Entry entry)
    {
        if (entry.Fault == 0)
            Queue(TallyCell.Of(census, entry), entry.Value);
        else if (sorter is null)
            HasGivenUp = true;
        else if (CollectionsMarshal.GetValueRefOrAddDefault(faultsByCensus, census, out _)++ <= Limits.ProblemsListed)
            sorter.Add(census, entry);
    }

    /// <summary>A large table is slow to reach into. Records wait in a queue, so that the processor can fetch many cells at once.</summary>
    public void AddQueued()
    {
        var records = queue.AsSpan(0, queued);
        foreach (ref readonly var record in records)
            sums.Fetch(record.Cell);
        foreach (ref readonly var record in records)
            SumOf(record.Cell).Add(record.Weight);
        queued = 0;
    }

    /// <summary>Takes in the tally of the next part of the file.</summary>
    public void Absorb(Tally part)
    {
        sums.MakeRoom(Math.Min(mostCells, part.sums.Count));
        var censuses = Enumerable.Range(0, part.identities.Count).Select(census => Open(part.identities[census])).ToArray();
        foreach (var (cell, sum) in part.sums.All)
            SumOf(cell with { Census = censuses[cell.Census] }).Add(sum);
    }

    public override IEnumerable<LoadedTable> Finish()
    {
        AddQueued();
        HandOn();
        return sorter!.Finish();
    }

    public override void Dispose()
    {
        sorter?.Dispose();
        base.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Queue(TallyCell cell, double weight)
    {
        queue[queued++] = (cell, weight);
        if (queued == queue.Length)
            AddQueued();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref ExactSum SumOf(TallyCell cell)
    {
        if (sums.Count >= mostCells)
            HandOn();
        return ref sums.At(cell);
    }

    private void HandOn()
    {
        HasGivenUp |= sorter is null;
        foreach (var (cell, sum) in sums.All)
        {
            var entry = cell.ToEntry();
            Range.Include(entry);
            sorter?.Add(cell.Census, entry with { Value = sum.Whole });
            if (sum.Fraction > 0)
                sorter?.Add(cell.Census, entry with { Value = sum.Fraction, IsFraction = true });
        }

        sums.Clear();
    }
}

/// <summary>The ages and sexes that any record has.</summary>
internal sealed class RecordRange
{
    public HashSet<AgeLabel> Ages { get; } = [];

    public HashSet<SexLabel> Sexes { get; } = [];

    public void Include(in Entry entry)
    {
        Sexes.Add(entry.Sex);
        if (entry.Age.IsStated)
            Ages.Add(entry.Age);
    }
}
