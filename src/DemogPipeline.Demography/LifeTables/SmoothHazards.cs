using DemogPipeline.Demography.Numerics;
using MathNet.Numerics.Interpolation;

namespace DemogPipeline.Demography.LifeTables;

/// <summary>
/// Shares each group's force of mortality among its single ages so that it runs smoothly from group to group: its logarithm is a
/// shape-preserving cubic through a knot in the middle of each group, and the knots are moved until every group has its sum.
/// </summary>
internal static class SmoothHazards
{
    private const int Rounds = 8;

    // A group with no deaths, or no survivors, has no logarithm. It pulls its neighbours only so far.
    private const double LeastHazard = 1e-5;
    private const double GreatestHazard = 2;

    /// <param name="widths">Of groups that follow one another.</param>
    /// <param name="hazards">The force of mortality summed over each.</param>
    /// <returns>For each group, the shares of its single ages.</returns>
    public static double[][] Shares(int[] widths, double[] hazards)
    {
        var starts = new int[widths.Length];
        for (var i = 1; i < starts.Length; i++)
            starts[i] = starts[i - 1] + widths[i - 1];
        double[] middles = [.. starts.Zip(widths, (start, width) => start + (width / 2.0))];
        double[] wanted = [.. hazards.Zip(widths, (hazard, width) => Math.Log(Math.Clamp(hazard / width, LeastHazard, GreatestHazard)))];
        var knots = wanted.ToArray();
        var shares = Array.ConvertAll(widths, width => new double[width]);
        for (var round = 0; round < Rounds; round++)
        {
            var curve = Through(middles, knots);
            for (var i = 0; i < widths.Length; i++)
            {
                for (var k = 0; k < widths[i]; k++)
                    shares[i][k] = Math.Exp(curve.Interpolate(starts[i] + k + 0.5));
                knots[i] += wanted[i] - Math.Log(shares[i].Average());
            }
        }

        Array.ForEach(shares, group => group.AsSpan().ScaleTo(1));
        return shares;
    }

    /// <summary>A further knot at each end carries the curve on in a straight line.</summary>
    private static CubicSpline Through(double[] ages, double[] knots)
    {
        const double Beyond = 200;
        double Slope(int i) => knots.Length < 2 ? MortalityLaw.UsualSlope : (knots[i + 1] - knots[i]) / (ages[i + 1] - ages[i]);
        return CubicSpline.InterpolatePchipSorted(
            [ages[0] - Beyond, .. ages, ages[^1] + Beyond], [knots[0] - (Beyond * Slope(0)), .. knots, knots[^1] + (Beyond * Slope(knots.Length - 2))]);
    }
}
