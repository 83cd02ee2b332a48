using DemogPipeline.Demography.Numerics;
using DemogPipeline.Demography.Reconstruction.Dynamics;

namespace DemogPipeline.Demography.Reconstruction.Estimation;

/// <summary>The logarithms of the counts as a linear function of the coefficients, exact at one point.</summary>
internal sealed class LinearApproximation
{
    private readonly ProjectionInputs prior;
    private readonly IReadOnlyList<(Headcount What, double People)> counted;

    /// <param name="prior">The inputs when every coefficient is zero.</param>
    /// <param name="basis">Those of one variance component follow one another.</param>
    /// <param name="coefficients">The point: one for each basis function.</param>
    /// <param name="counted">What was counted, and how many.</param>
    public LinearApproximation(
        ProjectionInputs prior,
        IReadOnlyList<BasisFunction> basis,
        double[] coefficients,
        IReadOnlyList<(Headcount What, double People)> counted)
    {
        (this.prior, Basis, Coefficients, this.counted) = (prior, basis, coefficients, counted);
        Population = new ProjectedPopulation(prior.With(basis, coefficients));
        Jacobian = Population.Jacobian(basis, [.. counted.Select(each => each.What)]);
        double LogRatio(int row) => Math.Log(counted[row].People / Population.Count(counted[row].What));
        Residuals = Vectors.Of(counted.Count, row => LogRatio(row) + Vectors.Dot(Jacobian[row], coefficients));
        for (int start = 0, end = 1; end <= basis.Count; end++)
        {
            if (end < basis.Count && basis[end].Component == basis[start].Component)
                continue;
            GramMatrices.Add(basis[start].Component, Covariance.OfRows(Jacobian, start..end));
            start = end;
        }
    }

    public IReadOnlyList<BasisFunction> Basis { get; }

    public double[] Coefficients { get; }

    public ProjectedPopulation Population { get; }

    /// <summary>A row for each count, and a column for each basis function.</summary>
    public double[][] Jacobian { get; }

    /// <summary>
    /// The logarithm of each count, less what the linear function gives when every coefficient is zero.
    /// </summary>
    public double[] Residuals { get; }

    /// <summary>For each variance component, JJ' over its own columns of the Jacobian J.</summary>
    public OrderedDictionary<int, Covariance> GramMatrices { get; } = [];

    /// <summary>The same model, made linear at another point.</summary>
    public LinearApproximation At(double[] coefficients) => new(prior, Basis, coefficients, counted);
}
