namespace DemogPipeline.Demography.Numerics;

/// <summary>Sums and repairs of the working counts that a formula gives, which may still be negative.</summary>
internal static class CountSpans
{
    public static double Sum(this ReadOnlySpan<double> counts)
    {
        var sum = 0.0;
        foreach (var count in counts)
            sum += count;
        return sum;
    }

    /// <summary>Scales counts that are not negative to a total. Where all are zero, they share it equally.</summary>
    public static void ScaleTo(this Span<double> counts, double total)
    {
        var sum = counts.Sum();
        foreach (ref var count in counts)
            count = sum > 0 ? total * (count / sum) : total / counts.Length;
    }

    public static bool HasNegative(this ReadOnlySpan<double> counts)
    {
        foreach (var count in counts)
        {
            if (count < 0)
                return true;
        }

        return false;
    }

    /// <summary>
    /// Raises each negative count to zero at the cost of the nearest counts that can bear it, so that the sum holds.
    /// Where the whole sum is negative, all become zero.
    /// </summary>
    /// <param name="counts">Some neighbouring groups of <paramref name="ages"/>.</param>
    /// <param name="ages">The layout, to name the ages in the note.</param>
    /// <param name="start">The index in the layout of the first count.</param>
    /// <returns>The note that the user is owed, or null where nothing was negative.</returns>
    public static Remark? RepairNegatives(this Span<double> counts, AgeLayout ages, int start)
    {
        int first = -1, last = -1;
        for (var i = 0; i < counts.Length; i++)
        {
            if (counts[i] >= 0)
                continue;
            var (from, to) = BorrowFromNeighbours(counts, i);
            first = first < 0 ? from : Math.Min(first, from);
            last = Math.Max(last, to);
        }

        if (first < 0)
            return null;
        var repaired = new AgeGroup(ages[start + first].From, ages[start + last].To);
        return Remark.Note($"The formula gave negative counts within ages {repaired}. They were raised to zero at the cost of the nearest ages.");
    }

    private static (int From, int To) BorrowFromNeighbours(Span<double> counts, int index)
    {
        int from = index, to = index;
        while (counts[from..(to + 1)].Sum() < 0 && to - from + 1 < counts.Length)
            (from, to) = (Math.Max(0, from - 1), Math.Min(counts.Length - 1, to + 1));

        var neighbours = counts[from..(to + 1)];
        var total = Math.Max(0, neighbours.Sum());
        foreach (ref var count in neighbours)
            count = Math.Max(0, count);
        neighbours.ScaleTo(total);
        return (from, to);
    }
}
