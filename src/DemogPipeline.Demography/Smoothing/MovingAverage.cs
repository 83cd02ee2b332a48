using DemogPipeline.Demography.Numerics;

namespace DemogPipeline.Demography.Smoothing;

/// <summary>A centred weighted average of an odd number of neighbouring counts.</summary>
internal sealed class MovingAverage
{
    private readonly double[] weights;

    private MovingAverage(double[] weights) => this.weights = weights;

    /// <summary>The five-point formula for five-year groups (Nwogu and Okoro 2017, equation 15). It leaves a cubic as it is.</summary>
    public static MovingAverage UnitedNations { get; } = Proportional([-1, 4, 10, 4, -1]);

    /// <summary>Spencer's 21-term formula, which leaves a cubic as it is and removes any pattern that repeats every five years.</summary>
    public static MovingAverage Spencer { get; } =
        Proportional([-1, -3, -5, -5, -2, 6, 18, 33, 47, 57, 60, 57, 47, 33, 18, 6, -2, -5, -5, -3, -1]);

    /// <summary>Gray's (1987) operator Q1 = 2M - M², of 21 terms, where M is Zelnik's average over ten years.</summary>
    public static MovingAverage ZelnikQ1 { get; } = Blend(2, Simple(10), -1, Simple(10).Then(Simple(10)));

    /// <summary>Gray's (1987) operator Q2 = 3M² - 2M³, of 31 terms. It also removes a digit preference that changes steadily with age.</summary>
    public static MovingAverage ZelnikQ2 { get; } = Simple(10).Then(Simple(10)).Then(Blend(3, Simple(1), -2, Simple(10)));

    public int Terms => weights.Length;

    /// <summary>Equal weights over that many counts. An even window is centred by giving half a weight to each end.</summary>
    public static MovingAverage Simple(int window)
    {
        var weights = new double[window | 1];
        Array.Fill(weights, 1);
        if (window % 2 == 0)
            weights[0] = weights[^1] = 0.5;
        return Proportional(weights);
    }

    /// <summary>Writes the average of each allowed count that has enough neighbours, and says which those were.</summary>
    public Reach Apply(ReadOnlySpan<double> counts, Span<double> smoothed, Reach allowed)
    {
        var side = Terms / 2;
        var reach = allowed.Within(new Reach(side, counts.Length - side));
        for (var i = reach.Start; i < reach.End; i++)
        {
            var neighbours = counts.Slice(i - side, Terms);
            var average = 0.0;
            for (var k = 0; k < weights.Length; k++)
                average += weights[k] * neighbours[k];
            smoothed[i] = average;
        }

        return reach;
    }

    private static MovingAverage Proportional(double[] weights)
    {
        var sum = weights.Sum();
        return new MovingAverage(Array.ConvertAll(weights, weight => weight / sum));
    }

    private static MovingAverage Blend(double shortFactor, MovingAverage shorter, double longFactor, MovingAverage longer)
    {
        var weights = Array.ConvertAll(longer.weights, weight => longFactor * weight);
        var margin = (longer.Terms - shorter.Terms) / 2;
        for (var i = 0; i < shorter.Terms; i++)
            weights[margin + i] += shortFactor * shorter.weights[i];
        return new MovingAverage(weights);
    }

    private MovingAverage Then(MovingAverage next)
    {
        var combined = new double[Terms + next.Terms - 1];
        for (var i = 0; i < Terms; i++)
        {
            for (var k = 0; k < next.Terms; k++)
                combined[i + k] += weights[i] * next.weights[k];
        }

        return new MovingAverage(combined);
    }
}
