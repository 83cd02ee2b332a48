using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace DemogPipeline.Tables.Reading.Rows;

/// <summary>Numbers byte strings from 0 in the order that they are first met, with no allocation for one met before.</summary>
internal sealed class ByteKeys
{
    public const int LongestPacked = 7;

    private const ulong Golden = 0x9E3779B97F4A7C15;

    private readonly List<int> ends = [0];
    private (ulong Hash, int NumberPlusOne)[] slots = new (ulong, int)[64];
    private byte[] bytes = new byte[256];

    public int Count => ends.Count - 1;

    public ReadOnlySpan<byte> this[int number] => bytes.AsSpan(ends[number]..ends[number + 1]);

    /// <summary>A key of up to seven bytes is its own hash, so that short labels need no comparing. Longer ones have the top bit set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Hash(ReadOnlySpan<byte> key)
    {
        if (key.Length > LongestPacked)
            return LongHash(key);

        // Two or three reads that overlap take in every byte, with no loop.
        var bytes = key.Length >= sizeof(uint)
            ? BinaryPrimitives.ReadUInt32LittleEndian(
                key) | ((ulong)BinaryPrimitives.ReadUInt32LittleEndian(key[^sizeof(uint)..]) << (8 * (key.Length - sizeof(uint))))
            : key.IsEmpty ? 0 : (ulong)(key[0] | (key[key.Length / 2] << 8) | (key[^1] << 16));
        return bytes | ((ulong)(key.Length + 1) << 56);
    }

    /// <summary>Where a hash is first looked for in a table whose length is a power of two.</summary>
    public static int Slot(ulong hash, int length) => (int)(((hash * Golden) >> 32) * (ulong)length >> 32);

    /// <summary>The key's number. It equals the earlier <see cref="Count"/> where the key is new.</summary>
    public int NumberOf(ReadOnlySpan<byte> key)
    {
        var hash = Hash(key);
        var table = slots;
        for (var i = Slot(hash, table.Length); ; i = (i + 1) & (table.Length - 1))
        {
            var number = table[i].NumberPlusOne - 1;
            if (number < 0)
                return Add(key, hash, i);
            if (table[i].Hash == hash && (key.Length <= LongestPacked || key.SequenceEqual(this[number])))
                return number;
        }
    }

    private static ulong LongHash(ReadOnlySpan<byte> key)
    {
        static ulong Mix(ulong hash, ulong next) => Math.BigMul(hash ^ next, Golden, out var low) ^ low;
        var hash = Golden + (ulong)key.Length;
        for (var i = 0; i + sizeof(ulong) < key.Length; i += sizeof(ulong))
            hash = Mix(hash, BinaryPrimitives.ReadUInt64LittleEndian(key[i..]));
        return Mix(hash, BinaryPrimitives.ReadUInt64LittleEndian(key[^sizeof(ulong)..])) | (1UL << 63);
    }

    private int Add(ReadOnlySpan<byte> key, ulong hash, int slot)
    {
        var start = ends[^1];
        if (start + key.Length > bytes.Length)
            Array.Resize(ref bytes, (int)Math.Min(Array.MaxLength, 2L * (start + key.Length)));
        key.CopyTo(bytes.AsSpan(start));
        ends.Add(start + key.Length);
        slots[slot] = (hash, Count);
        if (Count * 2 > slots.Length)
            Grow();
        return Count - 1;
    }

    private void Grow()
    {
        var old = slots;
        slots = new (ulong, int)[old.Length * 2];
        foreach (var entry in old)
        {
            var i = Slot(entry.Hash, slots.Length);
            while (entry.NumberPlusOne > 0 && slots[i].NumberPlusOne > 0)
                i = (i + 1) & (slots.Length - 1);
            if (entry.NumberPlusOne > 0)
                slots[i] = entry;
        }
    }
}
