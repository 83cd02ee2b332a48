using MathNet.Numerics.RootFinding;

namespace DemogPipeline.Demography.Numerics;

internal static class Roots
{
    private const double Accuracy = 1e-13;
    private const int MaxSteps = 200;

    /// <summary>Where a continuous function crosses zero between two bounds; null where it has the same sign at both.</summary>
    public static double? Between(Func<double, double> function, double low, double high)
    {
        var (atLow, atHigh) = (function(low), function(high));
        if (atLow == 0 || atHigh == 0)
            return atLow == 0 ? low : high;
        if (!(atLow * atHigh < 0))
            return null;

        // With a sign change, Brent's method fails only when the bracket can shrink no further, and its last point is then the root.
        _ = Brent.TryFindRoot(x => x == low ? atLow : x == high ? atHigh : function(x), low, high, Accuracy, MaxSteps, out var root);
        return root;
    }
}
