using DemogPipeline.Demography.Numerics;
using MathNet.Numerics;

namespace DemogPipeline.Demography.Smoothing;

/// <summary>
/// Five-year groups from the populations under ages ending in 3 and 8, which heaping on 0 and 5 disturbs least
/// (United Nations 1983, as given in Nwogu and Okoro 2017, equations 1-6). Every printed weight is that of a cubic
/// through four cumulated values.
/// </summary>
internal static class Cumulation
{
    /// <summary>Stops where a series runs out of values above; the rest of the total is the last group.</summary>
    /// <exception cref="RefusalException">The table is too short, or does not break at the ages ending in 3 and 8.</exception>
    public static Adjusted Smooth(AgeDistribution counts)
    {
        var ages = counts.Ages;
        var firstPivot = ages.FirstAge + ((8 - (ages.FirstAge % 5)) % 5);
        var lastPivot = firstPivot - 5;
        while (ages.IsBound(lastPivot + 5))
            lastPivot += 5;

        // Both series have a value below the first of these ages, and two above the last.
        var firstAveraged = firstPivot + 7;
        var lastAveraged = lastPivot - 18;
        if (lastAveraged < firstAveraged + 20)
        {
            throw Refusal.NotApplicable(
                $"Cumulation needs single ages from {ages.FirstAge} to at least {firstAveraged + 37}, "
                    + $"but the table has ages {ages}. Use 'graduate' on groups.");
        }

        double Averaged(int age) => (FromSeries(counts, firstPivot, age) + FromSeries(counts, firstPivot + 5, age)) / 2;
        var youngest = Interpolate.Polynomial(
            [ages.FirstAge, firstAveraged, firstAveraged + 10, firstAveraged + 20],
            [0, Averaged(firstAveraged), Averaged(firstAveraged + 10), Averaged(firstAveraged + 20)]);

        List<int> bounds = [ages.FirstAge];
        List<double> under = [0];
        for (var age = ages.FirstAge - (ages.FirstAge % 5) + 5; age <= lastAveraged; age += 5)
        {
            bounds.Add(age);
            under.Add(age < firstAveraged ? youngest.Interpolate(age) : Averaged(age));
        }

        under.Add(counts.StatedTotal);
        if (!ages.HasOpenGroup)
            bounds.Add(ages.ClosedEnd);

        var layout = AgeLayout.FromBounds([.. bounds], ages.HasOpenGroup);
        var groups = under.Zip(under.Skip(1), (below, above) => above - below).ToArray();
        var repair = groups.AsSpan().RepairNegatives(layout, 0);
        return new Adjusted(counts.With(layout, groups), repair is { } note ? [note] : []);
    }

    /// <summary>The population under an age, from the two values of a ten-yearly series on each side of it, or the first four.</summary>
    private static double FromSeries(AgeDistribution counts, int seriesStart, int age)
    {
        var first = seriesStart + (10 * Math.Max(0, ((age - seriesStart) / 10) - 1));
        double[] pivots = [first, first + 10, first + 20, first + 30];
        var under = Array.ConvertAll(pivots, pivot => counts.Counts[..counts.Ages.IndexOfBound((int)pivot)].Sum());
        return Interpolate.Polynomial(pivots, under).Interpolate(age);
    }
}
