using DemogPipeline.Demography.LifeTables;

namespace DemogPipeline.Demography.Intercensal;

/// <summary>The fitted line y = A + B w of Preston's integrated method, and what follows from it.</summary>
/// <param name="Intercept">A, the inverse of the birth rate.</param>
/// <param name="Slope">B.</param>
/// <param name="Ages">The exact ages that it was fitted over.</param>
/// <param name="Points">The points at those ages.</param>
internal sealed record PrestonLine(double Intercept, double Slope, AgeGroup Ages, IReadOnlyList<PrestonPoint> Points)
{
    /// <summary>Births a year for each person. Far above any on record, so that only an absurd fit is refused.</summary>
    public const double HighestBirthRate = 0.1;

    /// <summary>How far from 1 the adjustment factors of a population called closed may lie.</summary>
    public const double DefaultTolerance = 0.03;

    /// <summary>Births a year for each person.</summary>
    public double BirthRate => 1 / Intercept;

    /// <summary>k: the odds of dying between age 5 and any later age, as a multiple of the standard's.</summary>
    public double Level => Slope / Intercept;

    /// <summary>The largest distance of an adjustment factor from 1 at the fitted ages.</summary>
    public double LargestDeviation => Points.Max(point => Math.Abs(AdjustmentFactor(point) - 1));

    public double FittedY(PrestonPoint point) => Intercept + (Slope * point.W);

    /// <summary>AF: the people found at an age over those that the line expects. Its logarithm is the net migration summed up to that age.</summary>
    public double AdjustmentFactor(PrestonPoint point) => FittedY(point) / point.Y;

    /// <summary>The life table from age 5, with survival 1 / (1 + k w) and the standard's ages and nax.</summary>
    public LifeTable LifeTable(LifeTable standard, double radix)
    {
        var first = standard.Ages.IndexOfBound(PrestonIntegrated.FirstAge);
        var ages = AgeLayout.FromBounds(standard.Ages.Bounds[first..], standard.Ages.HasOpenGroup);
        var survivors = new double[ages.ClosedCount + 1];
        var personYears = new double[ages.Count];
        for (var i = 0; i < survivors.Length; i++)
            survivors[i] = radix / (1 + (Level * ((1 / StandardSurvival(i)) - 1)));
        for (var i = 0; i < ages.ClosedCount; i++)
        {
            var deaths = survivors[i] - survivors[i + 1];
            personYears[i] = (ages[i].Width!.Value * survivors[i + 1]) + (standard.YearsLivedByTheDying(first + i) * deaths);
        }

        if (ages.HasOpenGroup && survivors[^1] > 0)
            personYears[^1] = radix * YearsInOpenGroup(StandardSurvival(ages.ClosedCount), standard.Expectation(standard.Ages.ClosedCount));
        return new LifeTable(ages, survivors, personYears);

        double StandardSurvival(int group) => standard.Survivors(first + group) / standard.Survivors(first);
    }

    /// <summary>The integral of 1 / (1 + k w) over the open group, in which the standard's death rate is taken as constant.</summary>
    private double YearsInOpenGroup(double standardSurvival, double standardExpectation)
    {
        var excess = (1 - Level) * standardSurvival / Level;
        var damping = Math.Abs(excess) < 1e-8 ? 1 : Math.Log(1 + excess) / excess;
        return standardExpectation * standardSurvival / Level * damping;
    }
}
