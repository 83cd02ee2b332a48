using DemogPipeline.Demography.Intercensal;
using DemogPipeline.Demography.LifeTables;

namespace DemogPipeline.Demography.Migration;

/// <summary>When the migrants of an interval are taken to have moved.</summary>
internal enum SurvivalMethod
{
    /// <summary>At its end: only migrants who lived to the later census are counted.</summary>
    Forward,

    /// <summary>At its start: those who died afterwards are counted too.</summary>
    Reverse,

    /// <summary>The mean of the two.</summary>
    Average,
}

/// <summary>Net migration by age, as the change in a cohort that deaths do not explain (United Nations 1970, Manual VI).</summary>
internal static class SurvivalMigration
{
    private const int YoungestMother = 15;
    private const int OldestMother = 44;

    /// <summary>Forward, P2 - S P1; reverse, P2 / S - P1. Null where nobody survives, so that the reverse is undefined.</summary>
    public static double? NetMigrants(Cohort cohort, double survival, SurvivalMethod method)
    {
        var forward = cohort.Later - (survival * cohort.Earlier);
        if (method == SurvivalMethod.Forward)
            return forward;
        if (survival == 0)
            return null;
        var reverse = (cohort.Later / survival) - cohort.Earlier;
        return method == SurvivalMethod.Reverse ? reverse : (forward + reverse) / 2;
    }

    /// <summary>The life table's survival over the interval, for the cohort of those ages at the later census.</summary>
    public static double Survival(CensusPair pair, AgeGroup ages, SurvivalCurve mortality)
    {
        var (from, to) = CohortSurvival.AgesBefore(ages, pair.Years);
        if (to is not null)
            return mortality.Survival(from, to, pair.Years);

        // The open cohort is younger than a life table's where the population grows, so each part of it survives on its own.
        var earlier = new CumulatedAges(pair.Earlier, mortality);
        var everyone = earlier.Between(from, null);
        if (everyone == 0)
            return mortality.Survival(from, null, pair.Years);
        var survivors = 0.0;
        foreach (var bound in pair.Ages.Bounds)
        {
            if (bound <= from)
                continue;
            survivors += earlier.Between(from, bound) * mortality.Survival(from, bound, pair.Years);
            from = bound;
        }

        var ofOldest = (from == pair.Ages.ClosedEnd ? OpenGroupAges.Of(pair.Earlier, mortality) : null)?.Survival(mortality, pair.Years)
            ?? mortality.Survival(from, null, pair.Years);
        return (survivors + (earlier.Between(from, null) * ofOldest)) / everyone;
    }

    /// <summary>
    /// The net migrants among children too young for the earlier census. They move at the rate of the women who could be their
    /// mothers, for the share of the interval in which they were alive: over ten years, 1/4 at ages 0-4 and 3/4 at 5-9.
    /// </summary>
    /// <param name="ages">A closed group.</param>
    /// <param name="children">Their number at the later census.</param>
    /// <param name="years">The interval.</param>
    /// <param name="women">The female cohorts with their net migrants.</param>
    /// <returns>Null where no women of the mothers' ages were followed.</returns>
    public static double? Children(AgeGroup ages, double children, double years, IEnumerable<(Cohort Cohort, double NetMigrants)> women)
    {
        var mothersAges = new AgeGroup(YoungestMother + ages.From, Math.Min(OldestMother + ages.From, AgeGroup.MaxAge));
        var mothers = women.Where(group => mothersAges.Contains(group.Cohort.Ages)).ToList();
        var present = mothers.Sum(group => group.Cohort.Later);
        return present > 0 ? ShareAlive(ages, years) * children * mothers.Sum(group => group.NetMigrants) / present : null;
    }

    /// <summary>The share of the interval for which children of those ages at its end had been alive.</summary>
    public static double ShareAlive(AgeGroup ages, double years) =>
        Enumerable.Range(ages.From, ages.Width!.Value).Average(age => Math.Min(1, (age + 0.5) / years));
}
