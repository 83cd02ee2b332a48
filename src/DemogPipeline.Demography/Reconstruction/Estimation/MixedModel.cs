using DemogPipeline.Demography.Numerics;

namespace DemogPipeline.Demography.Reconstruction.Estimation;

/// <summary>A random effect on the counts, whose covariance is an unknown variance times a known matrix.</summary>
/// <param name="Structure">The known matrix.</param>
/// <param name="Prior">Of the variance.</param>
/// <param name="IsError">Whether it is an error of the census, and not a feature of the population.</param>
internal sealed record RandomEffect(Covariance Structure, VariancePrior Prior, bool IsError = false);

/// <summary>A linear mixed model of the logarithms of the counts.</summary>
/// <param name="Linear">How the true counts depend on the coefficients.</param>
/// <param name="Effects">First one for each of <see cref="LinearApproximation.GramMatrices"/>, then any others.</param>
/// <param name="MeanErrors">For each count, the error to expect.</param>
/// <param name="SamplingVariances">For each count, the known variance of chance.</param>
internal sealed record MixedModel(
    LinearApproximation Linear,
    IReadOnlyList<RandomEffect> Effects,
    double[] MeanErrors,
    double[] SamplingVariances)
{
    private const int MostIterations = 30;

    // The search stops when an iteration adds less than this to the log posterior density of the variances.
    private const double Converged = 0.05;

    /// <summary>The posterior with each variance at the scale of its prior.</summary>
    public Posterior AtPriorScales() => new(this, [.. Effects.Select(effect => effect.Prior.Variance)]);

    /// <summary>The posterior at the most probable variances.</summary>
    /// <param name="like">That of a like model. The search starts as far from the priors as it ended.</param>
    public Posterior Fit(Posterior? like = null)
    {
        double Start(int i) =>
            Effects[i].Prior.Variance * (i < like?.VarianceRatios.Length ? like.VarianceRatios[i] : 1);
        var posterior = new Posterior(this, Vectors.Of(Effects.Count, Start));
        for (var iteration = 0; iteration < MostIterations && double.IsFinite(posterior.LogEvidence); iteration++)
        {
            var next = new Posterior(this, posterior.UpdatedVariances);
            var gain = next.LogDensity - posterior.LogDensity;
            posterior = double.IsFinite(gain) ? next : posterior;
            if (!(Math.Abs(gain) > Converged))
                break;
        }

        return posterior;
    }
}
