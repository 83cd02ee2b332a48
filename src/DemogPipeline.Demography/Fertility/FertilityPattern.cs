using DemogPipeline.Demography.Rates;

namespace DemogPipeline.Demography.Fertility;

/// <summary>A model age pattern of fertility, for projections that are given only a level.</summary>
internal static class FertilityPattern
{
    /// <summary>The mean of the curve when childbearing starts at 15.</summary>
    public const double DefaultMeanAge = 28.2;

    private const int Span = 33;
    private const double MeanAfterStart = 0.4 * Span;

    /// <summary>The curve (x - s) (s + 33 - x)^2 from the age s that gives that mean, by single year and for one child a woman.</summary>
    public static FertilitySchedule Model(double meanAge)
    {
        var start = meanAge - MeanAfterStart;
        var ages = AgeLayout.Uniform((int)start, (int)Math.Ceiling(start + Span), 1, open: false);
        double[] rates = [.. ages.Select(age => ShareBornBy(age.From + 1 - start) - ShareBornBy(age.From - start))];
        return FertilitySchedule.FromRates(new AgeDistribution(ages, rates), new Estimates());
    }

    private static double ShareBornBy(double yearsFromStart)
    {
        var u = Math.Clamp(yearsFromStart / Span, 0, 1);
        return u * u * (6 - (8 * u) + (3 * u * u));
    }
}
