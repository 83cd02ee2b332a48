using System.Globalization;
using DemogPipeline.Demography.Numerics;

namespace DemogPipeline.Demography.Deheaping.Model;

/// <summary>How real heaped censuses depart from their trend at each age from 0: as reported over true, less 1.</summary>
/// <param name="Mean">The usual departure at a strength of 1.</param>
/// <param name="Factors">The leading ways in which censuses differ from it, each scaled to one standard deviation.</param>
internal sealed record LearntPattern(double[] Mean, IReadOnlyList<double[]> Factors)
{
    /// <summary>Reads a line for each age below a header: the age, the mean, then the factors.</summary>
    public static LearntPattern Parse(string text)
    {
        var lines = text.Split('\n', StringSplitOptions.RemoveEmptyEntries)[1..];
        var cells = Array.ConvertAll(lines, line => line.Split(','));
        double[] Column(int index) => Vectors.Of(cells.Length, age => double.Parse(cells[age][index], CultureInfo.InvariantCulture));
        return new LearntPattern(Column(1), [.. Enumerable.Range(2, cells[0].Length - 2).Select(Column)]);
    }

    public double Covariance(int age, int other)
    {
        var sum = 0.0;
        foreach (var factor in Factors)
            sum += factor[age] * factor[other];
        return sum;
    }
}
