using DemogPipeline.Demography.LifeTables;

namespace DemogPipeline.Demography.Intercensal;

/// <summary>The same people at two censuses.</summary>
/// <param name="Ages">Their ages at the later census.</param>
/// <param name="Earlier">Their number at the earlier census.</param>
/// <param name="Later">Their number at the later census.</param>
internal readonly record struct Cohort(AgeGroup Ages, double Earlier, double Later)
{
    /// <summary>The census survival ratio; null where the cohort was empty.</summary>
    public double? SurvivalRatio => Earlier > 0 ? Later / Earlier : null;
}

/// <summary>Follows birth cohorts from one census to the next, at any interval.</summary>
internal static class CohortSurvival
{
    /// <summary>
    /// Each group of the later census that the earlier one had already counted. The later groups are kept whole and the
    /// earlier census is cut to match, since that never calls for splitting an open group.
    /// </summary>
    /// <param name="pair">The two censuses.</param>
    /// <param name="mortality">Where known, it shapes the ages inside a group that has to be cut.</param>
    public static List<Cohort> Follow(CensusPair pair, SurvivalCurve? mortality = null)
    {
        var cohorts = new List<Cohort>();
        if (pair.Ages.ClosedCount > 0)
        {
            var earlier = new CumulatedAges(pair.Earlier, mortality);
            for (var i = 0; i < pair.Ages.Count; i++)
            {
                var ages = pair.Ages[i];
                var (from, to) = AgesBefore(ages, pair.Years);
                if (earlier.Covers(from, to))
                    cohorts.Add(new Cohort(ages, earlier.Between(from, to), pair.Later.Counts[i]));
            }
        }

        return cohorts.Count > 0
            ? cohorts
            : throw Refusal.NotApplicable($"No cohort can be followed over {pair.Years:0.##} years between the censuses: {pair.Layouts}.");
    }

    /// <summary>The exact ages that a group spanned so many years before.</summary>
    public static (double From, double? To) AgesBefore(AgeGroup ages, double years) => (ages.From - years, ages.To + 1 - years);
}
