namespace DemogPipeline.Tables.Reading.Rows;

/// <summary>Keeps running sums of a table's columns, to learn whether a row with no age and no sex is explained as their total.</summary>
internal sealed class CheckSums
{
    // Where a table prints both sexes or a whole beside their parts, a column holds everyone up to so many times.
    private const int MostRepeats = 8;

    // Rounded figures may be out by this share.
    private const double Rounding = 1e-3;

    private double[] sums = [];
    private double[] atLastCheck = [];

    public void Add(int column, double count)
    {
        if (column >= sums.Length)
        {
            Array.Resize(ref sums, column + 1);
            Array.Resize(ref atLastCheck, column + 1);
        }

        sums[column] += count;
    }

    /// <summary>Whether that is the sum of the column so far, or since the last such row.</summary>
    public bool Explains(int column, double printed)
    {
        Add(column, 0);
        var sinceLast = sums[column] - atLastCheck[column];
        atLastCheck[column] = sums[column];
        return printed == 0 || Holds(sums[column], printed) || Holds(sinceLast, printed);
    }

    private static bool Holds(double sum, double printed)
    {
        var repeats = Math.Round(sum / printed);
        return repeats is >= 1 and <= MostRepeats && Math.Abs((sum / repeats) - printed) <= Rounding * printed;
    }
}
