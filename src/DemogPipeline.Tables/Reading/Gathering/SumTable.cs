using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using DemogPipeline.Tables.Reading.Labels;
using DemogPipeline.Tables.Reading.Numbers;
using DemogPipeline.Tables.Reading.Rows;

namespace DemogPipeline.Tables.Reading.Gathering;

/// <summary>What a tally counts by, packed for quick comparison.</summary>
/// <param name="Census">The gatherer's number for it.</param>
/// <param name="Category">As in <see cref="Entry"/>.</param>
/// <param name="Labels">The table, sex and age. It is never 0, since a record's age is never <see cref="AgeKind.Unrecognised"/>.</param>
internal readonly record struct TallyCell(int Census, int Category, long Labels)
{
    public ulong Hash => (ulong)(Labels + ((long)Census << 26) + ((long)Category << 46));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TallyCell Of(int census, in Entry entry) =>
        new(
            census,
            entry.Category,
            ((long)entry.Table << 32) | (uint)(((int)entry.Sex << 24) | ((int)entry.Age.Kind << 16) | (entry.Age.To << 8) | entry.Age.From));

    public Entry ToEntry() => new()
    {
        Category = Category,
        Table = (ushort)(Labels >> 32),
        Sex = (SexLabel)(byte)(Labels >> 24),
        Age = new AgeLabel((AgeKind)(byte)(Labels >> 16), From: (byte)Labels, To: (byte)(Labels >> 8)),
        Kind = CellKind.Number,
    };
}

/// <summary>Sums by cell, each beside its key, so that a record costs one visit to memory where a dictionary makes two.</summary>
internal sealed class SumTable
{
    private (TallyCell Cell, ExactSum Sum)[] slots = new (TallyCell, ExactSum)[1024];

    [SuppressMessage("Style", "IDE0052", Justification = "Writing it keeps the compiler from leaving the fetch out.")]
    private int fetched;

    public int Count { get; private set; }

    public IEnumerable<(TallyCell Cell, ExactSum Sum)> All => slots.Where(slot => slot.Cell.Labels != 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref ExactSum At(TallyCell cell)
    {
        var table = slots;
        for (var i = ByteKeys.Slot(cell.Hash, table.Length); ; i = (i + 1) & (table.Length - 1))
        {
            ref var slot = ref table[i];
            if (slot.Cell.Labels == cell.Labels && slot.Cell.Census == cell.Census && slot.Cell.Category == cell.Category)
                return ref slot.Sum;
            if (slot.Cell.Labels == 0)
                return ref Add(cell, i);
        }
    }

    /// <summary>Brings a cell's slot into the processor's cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fetch(TallyCell cell) => fetched += slots[ByteKeys.Slot(cell.Hash, slots.Length)].Cell.Census;

    public void Clear()
    {
        Array.Clear(slots);
        Count = 0;
    }

    /// <summary>Cells taken from a larger table come in the order of their slots, and would pile up in a smaller one.</summary>
    public void MakeRoom(int cells)
    {
        if (2 * cells <= slots.Length)
            return;
        var old = slots;
        (slots, Count) = (new (TallyCell, ExactSum)[BitOperations.RoundUpToPowerOf2((uint)(2 * cells))], 0);
        foreach (var (cell, sum) in old)
        {
            if (cell.Labels != 0)
                At(cell) = sum;
        }
    }

    private ref ExactSum Add(TallyCell cell, int slot)
    {
        slots[slot].Cell = cell;
        MakeRoom(++Count);
        return ref At(cell);
    }
}
