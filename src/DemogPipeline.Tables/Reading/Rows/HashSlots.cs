namespace DemogPipeline.Tables.Reading.Rows;

/// <summary>
/// A set of hashes that takes at most 24 bytes for each, which is half of what a hash set would. A run may keep one for each of a million
/// censuses.
/// </summary>
/// <param name="ignoredBits">Hashes that differ only in so many lowest bits are the same member.</param>
internal sealed class HashSlots(int ignoredBits = 0)
{
    private ulong[] slots = new ulong[64];
    private int count;

    /// <summary>The member that it matches, or null where it was new.</summary>
    public ulong? GetOrAdd(ulong hash)
    {
        // Zero marks an empty slot.
        hash = Math.Max(hash, 1);
        var slot = Find(hash);
        if (slots[slot] != 0)
            return slots[slot];
        slots[slot] = hash;
        if (++count > slots.Length / 4 * 3)
            Grow();
        return null;
    }

    private int Find(ulong hash)
    {
        var slot = ByteKeys.Slot(hash >> ignoredBits, slots.Length);
        while (slots[slot] != 0 && slots[slot] >> ignoredBits != hash >> ignoredBits)
            slot = (slot + 1) & (slots.Length - 1);
        return slot;
    }

    private void Grow()
    {
        var old = slots;
        slots = new ulong[2 * old.Length];
        foreach (var hash in old)
        {
            if (hash != 0)
                slots[Find(hash)] = hash;
        }
    }
}
