using DemogPipeline.Demography.Numerics;

namespace DemogPipeline.Demography.Reconstruction;

/// <summary>The error of each count of a place, as the logarithm of counted over true, over all the likely hypotheses.</summary>
internal sealed class CountErrors
{
    private readonly PlaceFit fit;
    private readonly List<double[]> underEach;

    public CountErrors(PlaceFit fit)
    {
        this.fit = fit;
        underEach = fit.Likely.ConvertAll(weighed => weighed.Posterior.Errors());
        Means = PlaceFit.Mean(fit.Likely, posterior => posterior.Errors());
    }

    public double[] Means { get; }

    /// <summary>The standard deviation of the error of some counts taken together. It includes the hypotheses' disagreement.</summary>
    public double Deviation(Range counts)
    {
        var shares = new double[Means.Length];
        foreach (var row in Enumerable.Range(0, shares.Length).Take(counts))
            shares[row] = fit.Counts.Counts[row].People * Math.Exp(-Means[row]);
        Vectors.Scale(shares, 1 / shares.Sum());
        var mean = Vectors.Dot(shares, Means);
        return Math.Sqrt(fit.Likely.Zip(underEach)
            .Sum(each => each.First.Weight * (each.First.Posterior.VarianceOfErrors(shares) + Vectors.Square(Vectors.Dot(shares, each.Second) - mean))));
    }
}
