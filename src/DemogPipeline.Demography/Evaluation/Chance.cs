using MathNet.Numerics;

namespace DemogPipeline.Demography.Evaluation;

/// <summary>
/// The mean and variance that a score has through chance alone: where ages are reported truly, the pyramid is locally
/// straight and each count is Poisson. The scores are sums of distances that are about normal, so their own
/// distribution is taken as a gamma with these moments.
/// </summary>
internal readonly record struct Chance(double Mean, double Variance)
{
    public const double Significance = 0.05;

    // Successive terms of a score share counts, so their errors are correlated.
    private static readonly double MyersInflation = 1 + (9 * OfDistances(1.0 / 9));
    private static readonly double SexRatioInflation = 1 + (2 * OfDistances(1.0 / 2));
    private static readonly double AgeRatioInflation = 1 + (2 * OfDistances(2.0 / 3)) + (2 * OfDistances(1.0 / 6));
    private static readonly double SexWithAgeScore =
        2 * (OfDistances(3 / Math.Sqrt(24)) + OfDistances(1 / Math.Sqrt(24))) / Math.Sqrt(SexRatioInflation * AgeRatioInflation);

    /// <summary>Two-sided: one person in five is expected on a multiple of five. Binomial, with a correction for continuity.</summary>
    public static double PValue(Whipple whipple)
    {
        var excess = Math.Abs(whipple.OnZero + whipple.OnFive - (0.2 * whipple.People));
        var z = Math.Max(0, excess - 0.5) / Math.Sqrt(0.2 * 0.8 * whipple.People);
        return SpecialFunctions.Erfc(z / Math.Sqrt(2));
    }

    public static Chance OfMyers(double effectivePeople)
    {
        var shareVariance = 100 * 100 * 0.1 * 0.9 / effectivePeople;
        return OfSum(10 * Math.Sqrt(shareVariance), 10 * shareVariance, MyersInflation, weight: 0.5);
    }

    public static Chance OfSexRatioScore(ReadOnlySpan<double> males, ReadOnlySpan<double> females)
    {
        double deviations = 0, variances = 0;
        for (var i = 1; i < males.Length; i++)
        {
            // Two groups together give a steadier estimate of the ratio and its error than each alone.
            var meanMales = (males[i - 1] + males[i]) / 2;
            var meanFemales = (females[i - 1] + females[i]) / 2;
            var ratio = meanMales / meanFemales;
            var variance = 2 * 100 * 100 * ratio * (1 + ratio) / meanFemales;
            deviations += Math.Sqrt(variance);
            variances += variance;
        }

        return OfSum(deviations, variances, SexRatioInflation, weight: 1.0 / (males.Length - 1));
    }

    public static Chance OfAgeRatioScore(ReadOnlySpan<double> groups, AgeRatioMethod method)
    {
        double deviations = 0, variances = 0;
        for (var i = 1; i < groups.Length - 1; i++)
        {
            var variance = 100 * 100 * 1.5 / ((groups[i - 1] + groups[i] + groups[i + 1]) / 3);
            deviations += Math.Sqrt(variance);
            variances += variance;
        }

        var damping = 2.0 / (2 + AgeSexAccuracy.OwnWeight(method));
        return OfSum(deviations, variances, AgeRatioInflation, weight: damping / (groups.Length - 2));
    }

    public static Chance OfJointScore(Chance sexRatios, Chance males, Chance females)
    {
        var covariance = SexWithAgeScore * Math.Sqrt(sexRatios.Variance) * (Math.Sqrt(males.Variance) + Math.Sqrt(females.Variance));
        return new Chance(
            (3 * sexRatios.Mean) + males.Mean + females.Mean,
            (9 * sexRatios.Variance) + males.Variance + females.Variance + (2 * 3 * covariance));
    }

    public static string Rating(double pValue) => pValue < Significance ? "distinguishable from chance" : "not distinguishable from chance";

    /// <summary>The probability of a score at least that high.</summary>
    public double PValue(double score) => SpecialFunctions.GammaUpperRegularized(Mean * Mean / Variance, score * Mean / Variance);

    /// <summary>A weighted sum of the absolute values of normal errors, from the sums of their deviations and variances.</summary>
    private static Chance OfSum(double deviations, double variances, double inflation, double weight) =>
        new(weight * Math.Sqrt(2 / Math.PI) * deviations, weight * weight * (1 - (2 / Math.PI)) * variances * inflation);

    /// <summary>The correlation between the absolute values of two normal errors that have that correlation.</summary>
    private static double OfDistances(double correlation) =>
        ((correlation * Math.Asin(correlation)) + Math.Sqrt(1 - (correlation * correlation)) - 1) / ((Math.PI / 2) - 1);
}
