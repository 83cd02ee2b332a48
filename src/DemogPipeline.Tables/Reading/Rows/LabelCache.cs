using System.Runtime.CompilerServices;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Reading.Rows;

/// <summary>Remembers what each label of a column means, since a few labels come again millions of times.</summary>
internal sealed class LabelCache<T>(Func<string, T> parse)
{
    private const int MostLabels = 100_000;
    private const int RecentLabels = 2048;

    private readonly List<T> meanings = [];
    private readonly (ulong Hash, T Meaning)[] recent = new (ulong, T)[RecentLabels];
    private ByteKeys labels = new();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Of(ReadOnlySpan<byte> label)
    {
        if (label.Length > ByteKeys.LongestPacked)
            return LookUp(label);
        var hash = ByteKeys.Hash(label);
        ref var slot = ref recent[ByteKeys.Slot(hash, RecentLabels)];
        if (slot.Hash != hash)
            slot = (hash, LookUp(label));
        return slot.Meaning;
    }

    private T LookUp(ReadOnlySpan<byte> label)
    {
        var number = labels.NumberOf(label);
        return number < meanings.Count ? meanings[number] : Learn(label);
    }

    private T Learn(ReadOnlySpan<byte> label)
    {
        if (meanings.Count == MostLabels)
        {
            meanings.Clear();
            labels = new ByteKeys();
            labels.NumberOf(label);
        }

        meanings.Add(parse(CellText.Decode(label)));
        return meanings[^1];
    }
}
