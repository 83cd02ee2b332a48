using DemogPipeline.Demography.Numerics;

namespace DemogPipeline.Demography.Deheaping.Estimation;

/// <summary>Parts observations into a sum of independent Gaussian components: Gaussian process regression.</summary>
internal static class Decomposition
{
    // A floor under each observation's variance, which keeps the algebra well conditioned for any size of count.
    private const double LeastNoise = 1e-7;

    // Matrices of this size would each go to the large object heap, so a thread keeps its own.
    private static readonly ThreadLocal<(SquareMatrix Inverse, SquareMatrix First, SquareMatrix Second)> Room = new(() => (new(), new(), new()));

    /// <summary>Sets each component's values, and what it needs to adapt.</summary>
    /// <param name="observations">One for each row.</param>
    /// <param name="components">What they are the sum of.</param>
    /// <param name="isLast">Whether no component will adapt again, which spares work.</param>
    /// <param name="doubted">Components whose sum's posterior variance is wanted; often none.</param>
    /// <returns>The log density of the observations up to a constant, and that variance at each row.</returns>
    public static (double LogDensity, double[] Variances) Solve(double[] observations, Component[] components, bool isLast, ReadOnlySpan<Component> doubted)
    {
        var (inverse, scratch, _) = Room.Value;
        var rows = observations.Length;
        inverse.Clear(rows);
        for (var row = 0; row < inverse.Size; row++)
            inverse[row][row] = row < rows ? LeastNoise : 1;
        foreach (var component in components)
            component.AddTo(inverse, wholeRows: false);
        var logDeterminant = inverse.Invert(scratch);

        var weights = new double[inverse.Size];
        for (var row = 0; row < rows; row++)
            weights[row] = Vectors.Dot(observations, inverse[row]);
        foreach (var component in components)
        {
            if (isLast || !component.CanAdapt)
                component.Solve(weights);
            else
                component.SolveToAdapt(weights, inverse);
        }

        var logDensity = -(logDeterminant + Vectors.Dot(observations, weights)) / 2;
        return (logDensity, doubted.IsEmpty ? new double[rows] : Variances(rows, doubted));
    }

    /// <summary>The diagonal of C - C K⁻¹ C, where C is the covariance of those components and K that of all.</summary>
    private static double[] Variances(int rows, ReadOnlySpan<Component> doubted)
    {
        var (inverse, prior, scratch) = Room.Value;
        prior.Clear(rows);
        foreach (var component in doubted)
            component.AddTo(prior, wholeRows: true);
        var explained = inverse.DiagonalBetween(prior, scratch);
        return Vectors.Of(rows, row => Math.Max(0, prior[row][row] - explained[row]));
    }
}
