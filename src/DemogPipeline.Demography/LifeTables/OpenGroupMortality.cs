using DemogPipeline.Demography.Numerics;

namespace DemogPipeline.Demography.LifeTables;

/// <summary>
/// What the death rate of an open group says of the life left at its first age. Where the old are growing in number the group is
/// younger than a life table's, so its rate is lower and 1/m is too high.
/// </summary>
internal static class OpenGroupMortality
{
    private const double FastestFall = -0.03;
    private const double FastestGrowth = 0.08;

    // Sums over the rest of life take steps of this many years, and stop after so many.
    private const double Step = 0.5;
    private const int Steps = 160;

    // The closed ages against which the size of the open group is measured.
    private const int YearsCompared = 10;

    /// <summary>The same law at the level that gives that expectation of life; null where none does.</summary>
    public static MortalityLaw? WithExpectation(MortalityLaw law, int age, double expectation) =>
        Roots.Between(log => law.Times(Math.Exp(log)).YearsLived(age) - expectation, -8, 8) is { } found ? law.Times(Math.Exp(found)) : null;

    /// <summary>
    /// The law at which a stable open group has both the death rate and, against the ten years below it, the size observed.
    /// Null where the counts do not allow one.
    /// </summary>
    /// <param name="closed">The life table of the closed groups.</param>
    /// <param name="population">On the same ages, and the open group.</param>
    /// <param name="rate">The open group's.</param>
    public static (MortalityLaw Law, double Growth)? AllowingForGrowth(LifeTable closed, AgeDistribution population, double rate)
    {
        var age = closed.Ages.ClosedEnd;
        var below = Enumerable.Range(0, closed.Ages.Count).Where(i => closed.Ages[i].To >= age - YearsCompared).ToList();
        var observed = population.Counts[^1] / below.Sum(i => population.Counts[i]);
        if (!(observed > 0) || !double.IsFinite(observed) || LawAt(age, rate, FastestFall) is null || LawAt(age, rate, FastestGrowth) is null)
            return null;

        double Gap(double growth)
        {
            var open = closed.Survivors(closed.Ages.Count) * Stable(LawAt(age, rate, growth)!, age, growth).People;
            var younger = below.Sum(i => closed.PersonYears(i) * Math.Exp(growth * (age - closed.Ages[i].From - (closed.Ages[i].Width!.Value / 2.0))));
            return Math.Log(open / younger / observed);
        }

        var found = Roots.Between(Gap, FastestFall, FastestGrowth) ?? (Gap(0) > 0 ? FastestGrowth : FastestFall);
        return (LawAt(age, rate, found)!, found);
    }

    /// <summary>The life left at the first age of a stable open group with that death rate and growth rate.</summary>
    public static double? Expectation(int age, double rate, double growth) =>
        LawAt(age, rate, Math.Clamp(growth, FastestFall, FastestGrowth))?.YearsLived(age);

    private static KannistoLaw? LawAt(int age, double rate, double growth)
    {
        KannistoLaw Law(double log) => new(age, Math.Exp(log), MortalityLaw.UsualSlope);
        return Roots.Between(log => Stable(Law(log), age, growth).Rate - rate, -10, 3) is { } found ? Law(found) : null;
    }

    /// <summary>The people above that age for one who reaches it each year, and their death rate.</summary>
    private static (double People, double Rate) Stable(MortalityLaw law, int age, double growth)
    {
        var people = 0.0;
        var deaths = 0.0;
        var alive = 1.0;
        for (var step = 0; step < Steps && alive > 1e-7; step++)
        {
            var hazard = law.Hazard(age + (step * Step), age + ((step + 1) * Step));
            var kept = Math.Exp(-hazard - (growth * Step));
            var years = Step * alive * Math.Sqrt(kept);
            people += years;
            deaths += years * hazard / Step;
            alive *= kept;
        }

        return (people, deaths / people);
    }
}
