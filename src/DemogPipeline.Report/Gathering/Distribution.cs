using System.Runtime.InteropServices;

namespace DemogPipeline.Report.Gathering;

/// <summary>The spread of a figure over any number of censuses, in memory that does not grow with them.</summary>
internal sealed class Distribution
{
    // Up to this many distinct values are exact. Beyond it, binary digits are dropped until they fit again.
    private const int MostValues = 1 << 15;

    private Dictionary<double, long> counts = [];
    private int droppedBits;

    public long Count { get; private set; }

    public double Lowest { get; private set; } = double.PositiveInfinity;

    public double Highest { get; private set; } = double.NegativeInfinity;

    public double Median => Quantile(0.5);

    /// <summary>Each value with the number of censuses that have it, from the lowest.</summary>
    public IEnumerable<(double Value, long Count)> Values =>
        counts.OrderBy(entry => entry.Key).Select(entry => (Math.Clamp(entry.Key, Lowest, Highest), entry.Value));

    public void Add(double value)
    {
        (Count, Lowest, Highest) = (Count + 1, Math.Min(Lowest, value), Math.Max(Highest, value));
        Add(value, 1);
        while (counts.Count > MostValues)
        {
            var finer = counts;
            (counts, droppedBits) = ([], Math.Max(32, droppedBits + 1));
            foreach (var (key, count) in finer)
                Add(key, count);
        }
    }

    /// <summary>Interpolated between neighbouring values, as R and spreadsheets do by default.</summary>
    public double Quantile(double share)
    {
        var rank = share * (Count - 1);
        var (below, above) = (AtRank((long)Math.Floor(rank)), AtRank((long)Math.Ceiling(rank)));
        return below + ((rank - Math.Floor(rank)) * (above - below));
    }

    private double AtRank(long rank)
    {
        foreach (var (value, count) in Values)
        {
            if ((rank -= count) < 0)
                return value;
        }

        return Highest;
    }

    private void Add(double value, long count)
    {
        var key = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(value) >> droppedBits << droppedBits);
        CollectionsMarshal.GetValueRefOrAddDefault(counts, key, out _) += count;
    }
}
