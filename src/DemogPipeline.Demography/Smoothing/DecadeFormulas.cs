using DemogPipeline.Demography.Numerics;
using MathNet.Numerics;

namespace DemogPipeline.Demography.Smoothing;

/// <summary>Each formula gives the younger half of one decade from the totals of all, or null where it is undefined.</summary>
internal static class DecadeFormulas
{
    /// <summary>Splits a decade in the ratio that its neighbours imply (Nwogu and Okoro 2017, equations 19-23).</summary>
    public static double? CarrierFarrag(ReadOnlySpan<double> decades, int i)
    {
        if (decades[i - 1] == 0 || decades[i + 1] == 0)
            return null;
        var fiveYearRatio = Math.Sqrt(Math.Sqrt(decades[i - 1] / decades[i + 1]));
        var older = decades[i] / (1 + fiveYearRatio);
        return decades[i] - older;
    }

    /// <summary>Newton's halving formula, also called Karup-King-Newton (Nwogu and Okoro 2017, equation 18).</summary>
    public static double? Newton(ReadOnlySpan<double> decades, int i) => (decades[i] / 2) + ((decades[i - 1] - decades[i + 1]) / 16);

    /// <summary>Arriaga's formulas, which reach the end decades too.</summary>
    public static double? Arriaga(ReadOnlySpan<double> decades, int i)
    {
        if (i == 0)
            return decades[i] - InnerHalf(decades[i], decades[i + 1], decades[i + 2]);
        if (i == decades.Length - 1)
            return InnerHalf(decades[i], decades[i - 1], decades[i - 2]);
        var older = (-decades[i - 1] + (11 * decades[i]) + (2 * decades[i + 1])) / 24;
        return decades[i] - older;

        static double InnerHalf(double end, double adjacent, double nextButOne) => ((8 * end) + (5 * adjacent) - nextButOne) / 24;
    }

    /// <summary>Sprague's curve at the middle of the decade. His end panels are the quartic through the cumulated four outer decades.</summary>
    public static double? Sprague(ReadOnlySpan<double> decades, int i)
    {
        if (i >= 2 && i < decades.Length - 2)
            return (decades[i] / 2) + (((22 * (decades[i - 1] - decades[i + 1])) - (3 * (decades[i - 2] - decades[i + 2]))) / 256);

        var first = i < 2 ? 0 : decades.Length - 4;
        var under = new double[5];
        for (var k = 0; k < under.Length; k++)
            under[k] = decades.Slice(first, k).Sum();
        return Interpolate.Polynomial([0, 1, 2, 3, 4], under).Interpolate(i - first + 0.5) - under[i - first];
    }
}
