using DemogPipeline.Demography.LifeTables;

namespace DemogPipeline.Demography.Intercensal;

/// <summary>The mean population of each age group between two censuses, from the cohorts that passed through it.</summary>
internal static class CohortExposure
{
    private const int Dates = 20;

    /// <summary>
    /// At evenly spread dates, survives the earlier census forward and the later one back, and weights each by its nearness.
    /// An error in the level of <paramref name="mortality"/> pulls the two in opposite ways, and so nearly cancels.
    /// </summary>
    /// <returns>One value for each closed group.</returns>
    public static double[] MeanPopulation(CensusPair pair, SurvivalCurve mortality)
    {
        if (mortality.FirstAge > pair.Ages.FirstAge)
            throw Refusal.NotApplicable($"Following cohorts needs a life table from age {pair.Ages.FirstAge}, but it starts at {mortality.FirstAge}.");
        var earlier = new CumulatedAges(pair.Earlier, mortality);
        var later = new CumulatedAges(pair.Later, mortality);
        var shares = Enumerable.Range(0, Dates).Select(date => (date + 0.5) / Dates).ToList();
        return [.. pair.Ages.Take(pair.Ages.ClosedCount).Select(ages => shares.Average(share => Population(ages, share)))];

        double Population(AgeGroup ages, double share)
        {
            var forward = Carried(earlier, ages, share * pair.Years);
            var back = Carried(later, ages, (share - 1) * pair.Years);
            var byAgeGroup = Math.Pow(pair.Earlier.Sum(ages), 1 - share) * Math.Pow(pair.Later.Sum(ages), share);
            return ((1 - share) * forward) + (share * back) ?? forward ?? back ?? byAgeGroup;
        }

        // Null where the census did not show the cohort: it was unborn, or in the open group.
        double? Carried(CumulatedAges census, AgeGroup ages, double years)
        {
            var (from, to) = CohortSurvival.AgesBefore(ages, years);
            return census.Covers(from, to) && mortality.YearsLived(from, to) is > 0 and var then
                ? census.Between(from, to) * mortality.YearsLived(ages.From, ages.To + 1) / then
                : null;
        }
    }
}
