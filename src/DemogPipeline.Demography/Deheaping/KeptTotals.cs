using DemogPipeline.Demography.Deheaping.Model;
using DemogPipeline.Demography.Numerics;

namespace DemogPipeline.Demography.Deheaping;

/// <summary>Puts the estimates for a window back into the whole table, so that nobody is made or lost.</summary>
internal static class KeptTotals
{
    // Over a whole cycle of digits, as many people are moved up as down. So the mean of the running surplus over the last
    // ten years shows how many crossed the window's edge, as into a heap at the start of the open group.
    private const double Cycle = 10;

    // The most that may cross an edge, as a share of the smaller side.
    private const double MostCrossing = 0.3;

    public static double[] Keep(AgeDistribution reported, AgeWindow window, double[] estimate)
    {
        var counts = reported.Counts.ToArray();
        var inside = counts.AsSpan(window.FirstGroup, window.Groups);
        var seen = inside.Sum();
        var estimated = estimate.Sum();
        if (seen == 0 || estimated == 0)
            return counts;

        var observed = inside.ToArray();
        var wanted = seen;
        foreach (var (group, edge) in (ReadOnlySpan<(int, int)>)
        [
            (window.FirstGroup - 1, window.Bounds[0]),
            (window.FirstGroup + window.Groups, window.Bounds[^1]),
        ])
        {
            if (group < 0 || group >= counts.Length)
                continue;
            var nearness = Vectors.Of(window.Groups, row => Math.Max(0, 1 - (Math.Abs(window.Middle(row) + 0.5 - edge) / Cycle)));
            var most = MostCrossing * Math.Min(counts[group], seen);
            var returned = Math.Clamp(Vectors.Dot(nearness, estimate) - Vectors.Dot(nearness, observed), -most, most);
            counts[group] -= returned;
            wanted += returned;
        }

        estimate.CopyTo(inside);
        Vectors.Scale(inside, wanted / estimated);
        return counts;
    }
}
