using MathNet.Numerics.Distributions;

namespace DemogPipeline.Demography.LifeTables;

/// <summary>Limits for life expectancy that allow for chance in the number of deaths, and for no other error.</summary>
internal static class ExpectationLimits
{
    /// <summary>
    /// Half the width of the interval, by Chiang's variance: the deaths of each closed group are binomial. Those of the open group are
    /// Poisson, so that its expectation has a relative variance of one over their number.
    /// </summary>
    /// <param name="table">Its ages include those of the deaths.</param>
    /// <param name="deaths">All that it was made from. A group with none adds nothing, so the limits are too narrow where many are empty.</param>
    /// <param name="confidence">Such as 0.95.</param>
    public static double Margin(LifeTable table, AgeDistribution deaths, double confidence)
    {
        var own = table.OnAges(deaths.Ages);
        var variance = 0.0;
        foreach (var (i, ages) in deaths.Ages.Index().Where(group => deaths.Counts[group.Index] > 0 && own.Survivors(group.Index) > 0))
        {
            var alive = own.Survivors(i) / own.Radix;
            if (ages.Width is not { } width)
            {
                variance += Math.Pow(alive * own.Expectation(i), 2) / deaths.Counts[i];
                continue;
            }

            var dying = own.ProbabilityOfDying(i);
            var yearsLost = width - own.YearsLivedByTheDying(i) + (dying < 1 ? own.Expectation(i + 1) : 0);
            variance += Math.Pow(alive * yearsLost * dying, 2) * (1 - dying) / deaths.Counts[i];
        }

        return Normal.InvCDF(0, 1, (1 + confidence) / 2) * Math.Sqrt(variance);
    }
}
