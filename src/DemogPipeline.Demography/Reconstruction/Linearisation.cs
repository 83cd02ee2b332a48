using DemogPipeline.Demography.Numerics;

namespace DemogPipeline.Demography.Reconstruction;

/// <summary>What is believed before the counts are seen. All is Gaussian in the logarithms of the counts.</summary>
/// <param name="Deviations">For each family of departures, the standard deviation of their amounts.</param>
/// <param name="Bias">For each count, the error to expect.</param>
/// <param name="Errors">The covariance of the counts' errors.</param>
/// <param name="Chance">For each count, the variance of what is true of it but beyond the model.</param>
internal sealed record Belief(double[] Deviations, double[] Bias, Covariance Errors, double[] Chance);

/// <summary>The model made linear about some amounts of its departures. Solving it under a belief is one step of Gauss and Newton.</summary>
internal sealed class Linearisation
{
    private readonly IReadOnlyList<Departure> departures;
    private readonly List<(int Family, Covariance Products)> byFamily = [];

    /// <param name="prior">The course before any departure.</param>
    /// <param name="departures">Those of a family follow one another.</param>
    /// <param name="amounts">One for each departure.</param>
    /// <param name="counted">What was counted, and how many.</param>
    public Linearisation(Course prior, IReadOnlyList<Departure> departures, double[] amounts, IReadOnlyList<(Headcount What, double People)> counted)
    {
        (this.departures, Amounts) = (departures, amounts);
        Path = new CohortPath(prior.With(departures, amounts), departures, [.. counted.Select(each => each.What)]);
        Residuals = Vectors.Of(counted.Count, i => Math.Log(counted[i].People / Path.Counts[i]) + Vectors.Dot(Path.Slopes[i], amounts));
        for (int start = 0, end = 1; end <= departures.Count; end++)
        {
            if (end < departures.Count && departures[end].Family == departures[start].Family)
                continue;
            byFamily.Add((departures[start].Family, Covariance.OfRows(Path.Slopes, start..end)));
            start = end;
        }
    }

    public double[] Amounts { get; }

    public CohortPath Path { get; }

    /// <summary>The logarithm of each count, less what the linear model gives with no departure.</summary>
    public double[] Residuals { get; }

    /// <summary>The covariance of the true counts' logarithms, with those standard deviations by family.</summary>
    public Covariance OfTruth(double[] deviations) =>
        byFamily.Aggregate(new Covariance(Residuals.Length), (sum, each) => sum.Add(each.Products, Vectors.Square(deviations[each.Family])));

    /// <param name="belief">The prior.</param>
    /// <param name="ofTruth"><see cref="OfTruth"/> for it, which several beliefs may share.</param>
    public Posterior Under(Belief belief, Covariance? ofTruth = null) => new(this, departures, belief, ofTruth ?? OfTruth(belief.Deviations));
}

/// <summary>The Gaussian posterior of a linear model.</summary>
internal sealed class Posterior
{
    private readonly Linearisation model;
    private readonly IReadOnlyList<Departure> departures;
    private readonly Covariance factor;
    private readonly double[] weights;

    public Posterior(Linearisation model, IReadOnlyList<Departure> departures, Belief belief, Covariance ofTruth)
    {
        this.model = model;
        this.departures = departures;
        Belief = belief;
        factor = new Covariance(ofTruth.Size).Add(ofTruth).Add(belief.Errors);
        for (var i = 0; i < factor.Size; i++)
            factor[i, i] += belief.Chance[i];
        var logDeterminant = factor.Factorise();
        var surprises = Vectors.Of(factor.Size, i => model.Residuals[i] - belief.Bias[i]);
        weights = factor.Solve(surprises);
        Misfit = Vectors.Dot(surprises, weights) / factor.Size;
        LogEvidence = -(logDeterminant + (factor.Size * Misfit)) / 2;
    }

    public Belief Belief { get; }

    public double LogEvidence { get; }

    /// <summary>The mean square of the counts' surprises, each in its standard deviations: about 1 where the belief is right.</summary>
    public double Misfit { get; }

    /// <summary>The mean amount of each departure.</summary>
    public double[] Amounts()
    {
        var amounts = new double[departures.Count];
        for (var i = 0; i < weights.Length; i++)
            Vectors.AddTo(amounts, model.Path.Slopes[i], weights[i]);
        return TimesVariances(amounts);
    }

    /// <summary>The mean error of each count, in its logarithm.</summary>
    public double[] Errors()
    {
        var errors = Belief.Errors.Times(weights);
        Vectors.AddTo(errors, Belief.Bias);
        return errors;
    }

    /// <summary>The variance of a weighted sum of the counts' errors.</summary>
    public double VarianceOfErrors(double[] shares)
    {
        var ties = Belief.Errors.Times(shares);
        return Math.Max(0, Vectors.Dot(shares, ties) - factor.Explained(ties));
    }

    /// <summary>The variance of anything with those slopes in the departures.</summary>
    public double VarianceOf(double[] slopes)
    {
        var ties = TimesVariances([.. slopes]);
        return Math.Max(0, Vectors.Dot(slopes, ties) - factor.Explained(Vectors.Of(weights.Length, i => Vectors.Dot(model.Path.Slopes[i], ties))));
    }

    private double[] TimesVariances(double[] values)
    {
        for (var k = 0; k < values.Length; k++)
            values[k] *= Vectors.Square(Belief.Deviations[departures[k].Family]);
        return values;
    }
}
