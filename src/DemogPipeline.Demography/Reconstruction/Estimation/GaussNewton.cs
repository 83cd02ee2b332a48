using DemogPipeline.Demography.Numerics;

namespace DemogPipeline.Demography.Reconstruction.Estimation;

/// <summary>Finds the posterior mode of the coefficients by Gauss-Newton iteration.</summary>
internal static class GaussNewton
{
    private const int MostSteps = 25;
    private const int MostHalvings = 8;

    // The search has converged when the next step would change the logarithm of no count by more than this.
    // The linear approximation then takes that step, with an error of about its square.
    private const double Converged = 0.03;

    // No step changes the logarithm of a count by more than this.
    private const double LongestStep = 1;

    /// <param name="start">Where the search starts.</param>
    /// <param name="solve">The posterior mean of the coefficients under a linear approximation.</param>
    /// <param name="tolerance">Replaces the usual test of convergence.</param>
    /// <returns>The last approximation, and whether the search converged.</returns>
    public static (LinearApproximation Linear, bool HasConverged) Search(
        LinearApproximation start, Func<LinearApproximation, double[]> solve, double tolerance = Converged)
    {
        var linear = start;
        var (damping, last) = (1.0, double.PositiveInfinity);
        for (var steps = 0; steps < MostSteps; steps++)
        {
            var from = linear.Coefficients;
            double[] step = [.. solve(linear).Zip(from, (wanted, now) => wanted - now)];
            var largest = linear.Jacobian.Max(row => Math.Abs(Vectors.Dot(row, step)));
            if (largest < tolerance)
                return (linear, true);

            // A step that is no shorter than the last is overshooting the mode.
            damping = largest > last && largest < LongestStep ? damping / 2 : damping;
            last = largest;
            var length = Math.Min(damping, LongestStep / largest);
            double[] Point(int halvings) =>
                Vectors.Of(from.Length, i => from[i] + Math.ScaleB(length * step[i], -halvings));
            var next = Enumerable.Range(0, MostHalvings)
                .Select(halvings => linear.At(Point(halvings)))
                .FirstOrDefault(each => each.Population.IsFinite);
            if (next is null)
                break;
            linear = next;
        }

        return (linear, false);
    }
}
