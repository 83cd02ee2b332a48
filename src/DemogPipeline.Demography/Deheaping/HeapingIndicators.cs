using DemogPipeline.Demography.Evaluation;

namespace DemogPipeline.Demography.Deheaping;

/// <summary>What an estimate says of the misreporting, from the reported and the estimated counts.</summary>
internal static class HeapingIndicators
{
    // Children's ages follow habits of their own, and the classical indices start here too.
    private const int FirstAdultAge = 10;

    public static IEnumerable<Indicator> Findings(AgeSexTable reported, Deheaped estimate)
    {
        yield return new Indicator("heaping-probability", reported.SexesAndBoth[^1], estimate.Probability, estimate.Ages);
        var singleAges = WholeDecades(reported.Ages, estimate.Ages, 1);
        var fiveYears = WholeDecades(reported.Ages, estimate.Ages, 5);
        foreach (var sex in reported.SexesAndBoth)
        {
            var (before, after) = (reported[sex], estimate.Counts[sex]);
            yield return new Indicator("share-moved", sex, ShareMoved(before, after), reported.Ages.Range);
            for (var digit = 0; singleAges is { } ages && digit < 10; digit++)
                yield return new Indicator("digit-preference", sex, 100 * Excess(before, after, ages, digit), ages) { Category = IndexNames.OfDigit(digit) };
            if (fiveYears is { } groups)
                yield return new Indicator("sawtooth-excess", sex, 100 * ((Excess(before, after, groups, 0) / Excess(before, after, groups, 5)) - 1), groups);
        }
    }

    public static IEnumerable<Indicator> Intervals(AgeSexTable lower, AgeSexTable upper)
    {
        foreach (var sex in lower.Sexes)
        {
            for (var i = 0; i < lower.Ages.Count; i++)
            {
                yield return new Indicator("population-lower", sex, lower[sex].Counts[i], lower.Ages[i]);
                yield return new Indicator("population-upper", sex, upper[sex].Counts[i], upper.Ages[i]);
            }
        }
    }

    /// <summary>The fewest people who must change group to turn one table into the other, in percent of those with a stated age.</summary>
    public static double ShareMoved(AgeDistribution before, AgeDistribution after)
    {
        var gap = 0.0;
        for (var i = 0; i < before.Ages.Count; i++)
            gap += Math.Abs(after.Counts[i] - before.Counts[i]);
        return 50 * gap / before.StatedTotal;
    }

    /// <summary>Reported over estimated in the groups that start at an age ending in that digit.</summary>
    private static double Excess(AgeDistribution before, AgeDistribution after, AgeGroup ages, int digit)
    {
        double reported = 0, estimated = 0;
        for (var i = 0; i < before.Ages.ClosedCount; i++)
        {
            if (ages.Contains(before.Ages[i]) && before.Ages[i].From % 10 == digit)
                (reported, estimated) = (reported + before.Counts[i], estimated + after.Counts[i]);
        }

        return reported / estimated;
    }

    /// <summary>As many whole decades as the model saw in groups of that width, leaving out children.</summary>
    private static AgeGroup? WholeDecades(AgeLayout layout, AgeGroup seen, int width)
    {
        var groups = layout.Where(group => group.Width == width && group.From % width == 0 && group.From >= FirstAdultAge && seen.Contains(group)).ToList();
        var run = groups.TakeWhile((group, i) => group.From == groups[0].From + (i * width)).Count();
        var years = run * width / 10 * 10;
        return years > 0 ? new AgeGroup(groups[0].From, groups[0].From + years - 1) : null;
    }
}
