using System.Collections;
using System.Collections.Concurrent;

namespace DemogPipeline.Demography;

/// <summary>
/// The age groups of a table: rising, with no gap or overlap, of any widths. Only the last may be open.
/// Equal layouts are the same object, so they compare by reference.
/// </summary>
public sealed class AgeLayout : IReadOnlyList<AgeGroup>
{
    private static readonly ConcurrentDictionary<string, AgeLayout> Known = new(StringComparer.Ordinal);

    // Key characters are the bounds, then a mark for an open group.
    private const char OpenMark = char.MaxValue;

    private readonly int[] bounds;
    private readonly AgeGroup[] groups;
    private readonly short[] indexOfBound = new short[AgeGroup.MaxAge + 2];
    private AgeLayout? fiveYears;

    private AgeLayout(int[] bounds, bool open)
    {
        this.bounds = bounds;
        HasOpenGroup = open;
        groups = new AgeGroup[ClosedCount + (open ? 1 : 0)];
        if (groups.Length == 0)
            throw new ArgumentException("A layout needs at least one age group.", nameof(bounds));
        for (var i = 0; i < groups.Length; i++)
            groups[i] = new AgeGroup(bounds[i], i < ClosedCount ? bounds[i + 1] - 1 : null);
        Array.Fill(indexOfBound, (short)-1);
        for (var i = 0; i < bounds.Length; i++)
            indexOfBound[bounds[i]] = (short)i;
    }

    /// <summary>The number of groups, the open one included.</summary>
    public int Count => groups.Length;

    /// <summary>The youngest age.</summary>
    public int FirstAge => bounds[0];

    /// <summary>Whether the last group is open.</summary>
    public bool HasOpenGroup { get; }

    /// <summary>The number of groups that have a last age.</summary>
    public int ClosedCount => bounds.Length - 1;

    /// <summary>The first age past the closed groups: the open age, where there is an open group.</summary>
    public int ClosedEnd => bounds[^1];

    /// <summary>Whether there are closed groups and each is one year wide.</summary>
    public bool IsSingleYears => ClosedCount > 0 && ClosedEnd - FirstAge == ClosedCount;

    /// <summary>All the ages covered.</summary>
    public AgeGroup Range => new(FirstAge, HasOpenGroup ? null : ClosedEnd - 1);

    /// <summary>One open group from age 0: the layout of a total that has no ages.</summary>
    internal static AgeLayout AllAges { get; } = FromBounds([0], open: true);

    /// <summary>The first age of each closed group, then <see cref="ClosedEnd"/>.</summary>
    internal ReadOnlySpan<int> Bounds => bounds;

    /// <summary>The same as <c>Coarsened(5)</c>, remembered.</summary>
    internal AgeLayout FiveYears => fiveYears ??= Coarsened(5);

    /// <inheritdoc/>
    public AgeGroup this[int index] => groups[index];

    /// <summary>The layout of these groups, which must follow one another from youngest to oldest.</summary>
    public static AgeLayout Of(IEnumerable<AgeGroup> groups)
    {
        var all = groups.ToList();
        if (all.Count == 0)
            throw new ArgumentException("A layout needs at least one age group.", nameof(groups));
        for (var i = 1; i < all.Count; i++)
        {
            if (all[i - 1].To + 1 != all[i].From)
                throw new ArgumentException($"Age group {all[i]} does not follow {all[i - 1]}.", nameof(groups));
        }

        var starts = all.Select(group => group.From);
        return all[^1].To is { } last ? FromBounds([.. starts, last + 1], open: false) : FromBounds([.. starts], open: true);
    }

    /// <summary>
    /// Groups of one width from <paramref name="firstAge"/> up to but not including <paramref name="closedEnd"/>, where the open group
    /// starts if there is one.
    /// </summary>
    public static AgeLayout Uniform(int firstAge, int closedEnd, int width, bool open)
    {
        if (width < 1 || closedEnd < firstAge || closedEnd - firstAge > AgeGroup.MaxAge + 1 || (closedEnd - firstAge) % width != 0)
            throw new ArgumentException($"Groups of {width} years do not lead from age {firstAge} to {closedEnd}.", nameof(width));
        Span<int> bounds = stackalloc int[((closedEnd - firstAge) / width) + 1];
        for (var i = 0; i < bounds.Length; i++)
            bounds[i] = firstAge + (i * width);
        return FromBounds(bounds, open);
    }

    /// <summary>The layout with these <see cref="Bounds"/>. Allocates nothing for a layout seen before.</summary>
    internal static AgeLayout FromBounds(ReadOnlySpan<int> bounds, bool open)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(bounds.Length, AgeGroup.MaxAge + 2);
        Span<char> key = stackalloc char[bounds.Length + 1];
        for (var i = 0; i < bounds.Length; i++)
            key[i] = checked((char)bounds[i]);
        key[^1] = open ? OpenMark : '\0';
        return Known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key, out var layout)
            ? layout
            : Known.GetOrAdd(key.ToString(), new AgeLayout(bounds.ToArray(), open));
    }

    /// <summary>The index of the group that starts at that age, <see cref="ClosedCount"/> for <see cref="ClosedEnd"/>, and otherwise -1.</summary>
    internal int IndexOfBound(int age) => (uint)age < (uint)indexOfBound.Length ? indexOfBound[age] : -1;

    internal bool IsBound(int age) => IndexOfBound(age) >= 0;

    /// <summary>Finds the groups that make up exactly those ages.</summary>
    internal bool TryFind(AgeGroup ages, out int start, out int count)
    {
        start = IndexOfBound(ages.From);
        var end = ages.To is { } to ? IndexOfBound(to + 1) : HasOpenGroup ? Count : -1;
        count = end - start;
        return start >= 0 && end > start;
    }

    /// <summary>Whether each of those ages is a closed group of its own.</summary>
    internal bool HasSingleYears(AgeGroup ages) => TryFind(ages, out _, out var count) && count == ages.Width;

    /// <summary>Whether counts in this layout can be summed into <paramref name="coarser"/> with nothing split or left out.</summary>
    internal bool CanRegroupTo(AgeLayout coarser) => coarser.Range == Range && coarser.bounds.All(IsBound);

    /// <summary>
    /// Keeps only the bounds at <paramref name="offset"/> plus a multiple of <paramref name="width"/>. A short first group
    /// stays (18-19), as does a short last one where nothing is open; 98+ becomes 95+. Groups that were wider stay wider.
    /// </summary>
    internal AgeLayout Coarsened(int width, int offset = 0) => Keeping(age => (age - offset) % width == 0);

    /// <summary>The finest layout that both can be summed into, or null where they do not cover the same ages.</summary>
    internal AgeLayout? CommonWith(AgeLayout other) => other == this ? this : other.Range == Range ? Keeping(other.IsBound) : null;

    /// <summary>The longest run of closed groups of that width, the youngest if there is a tie. Its count may be 0.</summary>
    internal (int Start, int Count) LongestRun(int width)
    {
        (int Start, int Count) longest = (0, 0);
        for (int i = 0, run = 0; i < ClosedCount; i++)
        {
            run = bounds[i + 1] - bounds[i] == width ? run + 1 : 0;
            if (run > longest.Count)
                longest = (i + 1 - run, run);
        }

        return longest;
    }

    /// <inheritdoc/>
    public IEnumerator<AgeGroup> GetEnumerator() => ((IEnumerable<AgeGroup>)groups).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The groups, with long regular runs shortened: <c>0, 1-4, 5-9 ... 80-84, 85+</c>.</summary>
    public override string ToString()
    {
        var runs = new List<string>();
        for (var start = 0; start < Count;)
        {
            var end = start + 1;
            while (end < Count && groups[end].Width == groups[start].Width)
                end++;
            runs.Add(end - start > 3 ? $"{groups[start]} ... {groups[end - 1]}" : string.Join(", ", groups[start..end]));
            start = end;
        }

        return string.Join(", ", runs);
    }

    private AgeLayout Keeping(Func<int, bool> keep) =>
        FromBounds([.. bounds.Where(age => age == FirstAge || keep(age) || (!HasOpenGroup && age == ClosedEnd))], HasOpenGroup);
}
