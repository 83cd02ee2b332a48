using DemogPipeline.Demography.Numerics;

namespace DemogPipeline.Demography.Reconstruction;

/// <summary>Finds the most probable amounts of the departures, by steps of Gauss and Newton.</summary>
internal static class ModeSearch
{
    private const int MostSteps = 60;
    private const int MostHalvings = 8;
    private const double Progress = 0.9;
    private const double LeastDamping = 0.125;

    // A step that is expected to change no count by more than the first share is the last. None may change one by more than the second, in the logarithm.
    private const double Settled = 0.002;
    private const double LongestStep = 0.7;

    // A search along a flat ridge creeps. The linear model takes its last step, with an error of about the square of this.
    private const double SettledOnARidge = 0.02;

    /// <param name="linearise">The model about some amounts.</param>
    /// <param name="start">Where the search starts.</param>
    /// <param name="improve">The amounts that solve a linear model.</param>
    /// <exception cref="RefusalException">The steps do not settle.</exception>
    public static Linearisation Find(Func<double[], Linearisation> linearise, Linearisation start, Func<Linearisation, double[]> improve)
    {
        var model = (Linearisation?)start;
        var damping = 1.0;
        var (last, beforeLast) = (double.PositiveInfinity, double.PositiveInfinity);
        for (var steps = 0; steps < MostSteps && model is { Path.IsPossible: true }; steps++)
        {
            var from = model.Amounts;
            double[] step = [.. improve(model).Zip(from, (wanted, now) => wanted - now)];
            var largest = model.Path.Slopes.Max(slopes => Math.Abs(Vectors.Dot(slopes, step)));
            if (largest < (steps < MostSteps / 3 ? Settled : SettledOnARidge))
                return model;

            // A step that is no shorter than the one before the last is swinging about the mode.
            if (largest > Progress * beforeLast && largest < LongestStep)
                damping = Math.Max(LeastDamping, damping / 2);
            (last, beforeLast) = (largest, last);
            var length = Math.Min(damping, LongestStep / largest);
            model = Enumerable.Range(0, MostHalvings)
                .Select(halvings => linearise([.. from.Zip(step, (now, change) => now + Math.ScaleB(length * change, -halvings))]))
                .FirstOrDefault(next => next.Path.IsPossible);
        }

        throw Refusal.NoSolution("The fit did not converge: no course of births, deaths and migration leads through these censuses. "
            + "Check that they are of one territory and in one unit.");
    }
}
