using DemogPipeline.Demography.Numerics;

namespace DemogPipeline.Demography.LifeTables;

/// <summary>
/// The ages of the people within an open group, as shares by single year. The textbook's ratio of Tx takes them to be as in the
/// life table. Where the old are growing in number they are younger than that, and more of them survive.
/// </summary>
internal sealed class OpenGroupAges
{
    // From this open age the difference is small, and the textbook's ratio is kept.
    private const int HighOpenAge = 85;

    private const int YearsCompared = 10;

    // Overstated ages swell the open group, which would read as a fast fall in numbers.
    private const double FastestFall = -0.01;
    private const double FastestGrowth = 0.06;

    private readonly int openAge;
    private readonly double[] shares;

    private OpenGroupAges(int openAge, double[] people)
    {
        this.openAge = openAge;
        people.AsSpan().ScaleTo(1);
        shares = people;
    }

    /// <summary>
    /// Those of the stable population in which the open group has its size against the ten years below it.
    /// Null where the open age is high, or the counts do not tell.
    /// </summary>
    public static OpenGroupAges? Of(AgeDistribution people, SurvivalCurve mortality)
    {
        var (ages, openAge) = (people.Ages, people.Ages.ClosedEnd);
        if (!ages.HasOpenGroup || openAge >= HighOpenAge || ages.ClosedCount == 0)
            return null;
        var from = Math.Max(mortality.FirstAge, ages.First(group => group.To >= openAge - YearsCompared).From);
        if (from >= openAge || !people.TrySum(new AgeGroup(from, openAge - 1), out var younger) || younger == 0 || people.Counts[^1] == 0)
            return null;

        double[] stationary = [.. Enumerable.Range(from, LifeTable.OldestAge - from).Select(age => mortality.YearsLived(age, age + 1))];
        double[] Stable(double growth) => [.. stationary.Select((years, i) => years * Math.Exp(-growth * i))];
        var observed = people.Counts[^1] / younger;
        double Gap(double growth) => Stable(growth) is var model ? model.Skip(openAge - from).Sum() - (observed * model.Take(openAge - from).Sum()) : 0;
        var found = Roots.Between(Gap, FastestFall, FastestGrowth) ?? (Gap(0) > 0 ? FastestGrowth : FastestFall);
        return new OpenGroupAges(openAge, Stable(found)[(openAge - from)..]);
    }

    /// <summary>The share of the group that is alive so many years later.</summary>
    public double Survival(SurvivalCurve mortality, double years) => Survivors(mortality, years).Sum();

    /// <summary>The ages of the group so many years later, when others have survived into its first ages.</summary>
    /// <param name="mortality">Of those years.</param>
    /// <param name="years">The length of the step.</param>
    /// <param name="people">In the group at its start.</param>
    /// <param name="entrants">Those who have joined it by its end.</param>
    public OpenGroupAges Aged(SurvivalCurve mortality, int years, double people, double entrants)
    {
        double[] youngest = [.. Enumerable.Range(openAge, years).Select(age => mortality.YearsLived(age, age + 1))];
        youngest.AsSpan().ScaleTo(entrants);
        return new OpenGroupAges(openAge, [.. youngest, .. Survivors(mortality, years).SkipLast(years).Select(share => share * people)]);
    }

    private IEnumerable<double> Survivors(SurvivalCurve mortality, double years) =>
        shares.Select((share, i) => share * mortality.Survival(openAge + i, openAge + i + 1, years));
}
