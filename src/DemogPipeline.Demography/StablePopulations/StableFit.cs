using DemogPipeline.Demography.LifeTables;
using DemogPipeline.Demography.Numerics;
using MathNet.Numerics.Statistics;

namespace DemogPipeline.Demography.StablePopulations;

/// <summary>What the share of people under one age implies.</summary>
/// <param name="Age">That exact age.</param>
/// <param name="Value">The growth rate or the level; null where no stable population has that share.</param>
internal readonly record struct OgiveEstimate(int Age, double? Value);

/// <summary>
/// Fits a stable population to the cumulated age distribution of one sex. Misreporting moves people across a few of the
/// ages and leaves the rest, so each age gives an estimate of its own and their median is taken.
/// </summary>
internal static class StableFit
{
    private const double FastestChange = 0.1;

    /// <summary>The multiples of 5 within <paramref name="range"/> that divide the table's groups.</summary>
    public static int[] Ages(AgeLayout ages, AgeGroup range) =>
        [.. ages.Select(group => group.From).Where(age => age > ages.FirstAge && age % 5 == 0 && range.Contains(age))];

    /// <summary>The growth rate, where mortality is known.</summary>
    public static OgiveEstimate[] GrowthRates(AgeDistribution counts, int[] ages, LifeTable mortality) => Array.ConvertAll(ages, age =>
        new OgiveEstimate(age, Roots.Between(r => Gap(ModelPopulation.Stable(mortality, r), counts, age), -FastestChange, FastestChange)));

    /// <summary>The level of mortality, where the growth rate is known.</summary>
    public static OgiveEstimate[] Levels(AgeDistribution counts, int[] ages, Sex sex, ModelFamily family, double growthRate) => Array.ConvertAll(ages, age =>
        new OgiveEstimate(age, ModelLifeTables.Solve(family, model => Gap(ModelPopulation.Stable(model.Tables[sex], growthRate), counts, age))?.Level));

    /// <summary>The median of the estimates; null unless more than half of the ages gave one.</summary>
    public static double? Median(OgiveEstimate[] estimates) =>
        estimates.Select(each => each.Value).OfType<double>().ToList() is var found && 2 * found.Count > estimates.Length ? found.Median() : null;

    private static double Gap(ModelPopulation model, AgeDistribution counts, int age)
    {
        var younger = new AgeGroup(counts.Ages.FirstAge, age - 1);
        return (model.Sum(younger) / model.Sum(counts.Ages.Range)) - (counts.Sum(younger) / counts.StatedTotal);
    }
}
