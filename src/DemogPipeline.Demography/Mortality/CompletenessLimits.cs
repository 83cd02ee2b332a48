using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace DemogPipeline.Demography.Mortality;

/// <summary>
/// How far chance alone moves the completeness of deaths, by a parametric bootstrap. Deaths are Poisson counts. The
/// censuses are given as much of the Poisson variance as the residuals of the growth balance show: none where both
/// count the same people, and all of it where they are samples. Errors of age and of coverage are not included.
/// </summary>
internal sealed class CompletenessLimits
{
    // A standard error from this many draws is itself good to about 7%.
    private const int Draws = 100;
    private const int Seed = 1;

    private readonly DeathCompleteness fit;
    private readonly List<DeathCompleteness> refits = [];

    /// <param name="fit">That of the data.</param>
    /// <param name="yearsOfDeaths">The number of years whose deaths were counted, to give those of a mean year.</param>
    public CompletenessLimits(DeathCompleteness fit, double yearsOfDeaths)
    {
        this.fit = fit;
        var data = fit.Data;
        var dispersion = CensusDispersion(data, fit.Balance, yearsOfDeaths);
        var random = new Random(Seed);

        // Log-normal, so that no group becomes empty.
        double[] Drawn(double[] counts, double variancePerPerson) => Array.ConvertAll(counts, count =>
        {
            var variance = count > 0 ? Math.Log(1 + (variancePerPerson / count)) : 0;
            return count * Math.Exp((Math.Sqrt(variance) * Normal.Sample(random, 0, 1)) - (variance / 2));
        });

        for (var draw = 0; draw < Draws; draw++)
        {
            var drawn = data with
            {
                Earlier = Drawn(data.Earlier, dispersion),
                Later = Drawn(data.Later, dispersion),
                Deaths = Drawn(data.Deaths, 1 / yearsOfDeaths),
            };
            if (fit.TryOn(drawn) is { } refit)
                refits.Add(refit);
        }
    }

    /// <summary>Null where more than one draw in ten could not be fitted, so that the data set no limits.</summary>
    public (double Lower, double Upper)? Of(CompletenessMethod method, double confidence)
    {
        if (refits.Count < 0.9 * Draws)
            return null;
        var error = refits.Select(refit => Math.Log(refit.Completeness(method))).StandardDeviation();
        var factor = Math.Exp(Normal.InvCDF(0, 1, (1 + confidence) / 2) * error);
        return double.IsFinite(factor) ? (fit.Completeness(method) / factor, fit.Completeness(method) * factor) : null;
    }

    /// <summary>The variance of the censuses' counts as a share of the Poisson variance, from 0 to 1.</summary>
    private static double CensusDispersion(DeathBalance data, GrowthBalance balance, double yearsOfDeaths)
    {
        // In a group's own balance, the counts of its neighbours have the first weight, and its own the second.
        const double OfNeighbours = 0.1;
        var ofGroup = OfNeighbours - (1 / data.Years);
        var groups = Enumerable.Range(1, data.Ages.ClosedCount - 2).ToList();
        var excess = groups.Sum(group =>
        {
            var ofCensuses = (OfNeighbours * OfNeighbours * (data.Earlier[group - 1] + data.Later[group + 1]))
                + (ofGroup * ofGroup * (data.Earlier[group] + data.Later[group]));
            var residual = balance.DeathsUnexplained(group) - balance.DeathsUnexplained(group + 1);
            var ofDeaths = balance.Slope * balance.Slope * data.Deaths[group] / yearsOfDeaths;
            return ((residual * residual) - ofDeaths) / ofCensuses;
        });
        return Math.Clamp(excess / (groups.Count - 2), 0, 1);
    }
}
