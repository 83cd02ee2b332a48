using MathNet.Numerics;

namespace DemogPipeline.Demography.Fertility;

/// <summary>The women of one age group by their parity.</summary>
/// <param name="Ages">Five years within 15-49.</param>
/// <param name="Women">All of them.</param>
/// <param name="Childless">Those recorded so.</param>
/// <param name="NotStated">Those with no parity, or an impossible one.</param>
/// <param name="Children">Those of the others.</param>
internal readonly record struct ParityCounts(AgeGroup Ages, double Women, double Childless, double NotStated, double Children)
{
    public double ShareChildless => Childless / Women;

    public double ShareNotStated => NotStated / Women;
}

/// <summary>
/// El-Badry's correction (Moultrie and others 2013). Enumerators often leave the parity of a childless woman blank. The share not
/// stated then rises along a line with the share childless, and its intercept is the share that is truly unknown, at every age.
/// </summary>
internal sealed class ElBadry
{
    // With fewer not stated at every age, the correction is not worth its error.
    private const double LeastNotStated = 0.02;
    private const double LeastCorrelation = 0.9;

    private readonly IReadOnlyList<ParityCounts> groups;

    /// <exception cref="RefusalException">A group has no woman of known parity.</exception>
    public ElBadry(IReadOnlyList<ParityCounts> groups)
    {
        this.groups = groups;
        if (groups.Where(group => !(group.Women > group.NotStated)).Select(group => group.Ages).ToList() is [var empty, ..])
            throw Refusal.NoSolution($"No woman aged {empty} has a known parity.");

        double[] childless = [.. groups.Select(group => group.ShareChildless)];
        double[] notStated = [.. groups.Select(group => group.ShareNotStated)];
        Line = Fit.Line(childless, notStated);
        IsNeeded = notStated.Max() > LeastNotStated;
        if (IsNeeded && MathNet.Numerics.Statistics.Correlation.Pearson(childless, notStated) > LeastCorrelation)
            TrulyNotStated = Math.Clamp(Line.Intercept, 0, notStated.Min());
    }

    public (double Intercept, double Slope) Line { get; }

    public bool IsNeeded { get; }

    /// <summary>Null where the correction is not needed, or the shares make no rising line.</summary>
    public double? TrulyNotStated { get; }

    /// <summary>Without the correction, the women of no stated parity are left out.</summary>
    public double[] MeanParities => [.. groups.Select(group => group.Children / (group.Women * (1 - (TrulyNotStated ?? group.ShareNotStated))))];

    /// <summary>One birth every eighteen months from age 12 to the end of the group.</summary>
    public static int MostChildren(AgeGroup ages) => (int)((ages.To!.Value + 1 - 12) / 1.5);
}
