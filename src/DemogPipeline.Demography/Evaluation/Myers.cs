using DemogPipeline.Demography.Numerics;

namespace DemogPipeline.Demography.Evaluation;

internal enum MyersMethod
{
    /// <summary>The first sum leaves out the last decade, so that flat counts score 0.</summary>
    Balanced,

    /// <summary>Both sums run to the last age, as in the textbooks.</summary>
    Classic,
}

/// <summary>Myers' blended index: the share of people, from 0 to 90 per cent, who would have to change their last digit.</summary>
internal static class Myers
{
    public static AgeGroup UsualAges { get; } = new(10, 89);

    /// <param name="counts">A table with those single ages.</param>
    /// <param name="ages">Two or more whole decades.</param>
    /// <param name="method">The form of the blend.</param>
    /// <param name="shares">Receives the blended share of each last digit, in per cent.</param>
    /// <param name="blendedTotal">The sum of the ten blended sums, which worked examples print.</param>
    /// <returns>Null where the range is empty.</returns>
    public static double? Index(AgeDistribution counts, AgeGroup ages, MyersMethod method, Span<double> shares, out double blendedTotal)
    {
        var singles = new SingleAges(counts, ages);
        var firstSumEnd = FirstSumEnd(ages, method);
        for (var d = 0; d < 10; d++)
        {
            var age = ages.From + d;
            shares[age % 10] = ((d + 1) * singles.EveryTenth(age, firstSumEnd)) + ((9 - d) * singles.EveryTenth(age + 10, ages.End()));
        }

        blendedTotal = shares.Sum();
        if (blendedTotal == 0)
            return null;
        shares.ScaleTo(100);
        var distance = 0.0;
        foreach (var share in shares)
            distance += Math.Abs(share - 10);
        return distance / 2;
    }

    /// <summary>How many equally weighted people would give shares as steady as the blended ones.</summary>
    public static double EffectivePeople(AgeDistribution counts, AgeGroup ages, MyersMethod method)
    {
        var singles = new SingleAges(counts, ages);
        double weighted = 0, squareWeighted = 0;
        for (var age = ages.From; age < ages.End(); age++)
        {
            var d = (age - ages.From) % 10;
            var weight = (age < FirstSumEnd(ages, method) ? d + 1 : 0) + (age >= ages.From + 10 ? 9 - d : 0);
            weighted += weight * singles[age];
            squareWeighted += weight * weight * singles[age];
        }

        return weighted * (weighted / squareWeighted);
    }

    private static int FirstSumEnd(AgeGroup ages, MyersMethod method) => method == MyersMethod.Balanced ? ages.End() - 10 : ages.End();
}
