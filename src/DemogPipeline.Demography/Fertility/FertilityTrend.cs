using DemogPipeline.Demography.LifeTables;
using MathNet.Numerics.Interpolation;

namespace DemogPipeline.Demography.Fertility;

/// <summary>The births and total fertility of the year in which the children of one age were born.</summary>
internal readonly record struct YearOfBirths(int Age, double Births, double TotalFertility);

/// <summary>
/// Reverse survival of children by single age, and of the women who bore them (Moultrie and others 2013). It assumes no migration,
/// and that children and women are counted alike.
/// </summary>
/// <param name="Children">The mortality of a child of either sex, so many years before the census.</param>
/// <param name="Women">That of women.</param>
/// <param name="Pattern">Fertility by age then. Its level plays no part.</param>
internal sealed record FertilityTrend(Func<double, SurvivalCurve> Children, Func<double, SurvivalCurve> Women, Func<double, FertilitySchedule> Pattern)
{
    public const int Years = 15;

    private const int YoungestMother = 10;

    // Women aged 49 fifteen years ago.
    private const int MothersEnd = 65;

    // Fertility seldom swings by these shares within a year or two, but counts of children often do.
    private const double LargestZigzag = 0.06;
    private const double LargestLastFall = 0.15;

    /// <summary>The latest year first.</summary>
    /// <param name="children">Of both sexes, in single ages from 0 to 14 at least.</param>
    /// <param name="women">Aged 10 to 64 at least, in single ages or groups.</param>
    /// <exception cref="RefusalException">Either lacks those ages, or there are no women.</exception>
    public List<YearOfBirths> Estimate(AgeDistribution children, AgeDistribution women)
    {
        if (!children.Ages.HasSingleYears(new AgeGroup(0, Years - 1)))
        {
            throw Refusal.NotApplicable(
                $"Reverse survival by year needs single ages from 0 to {Years - 1}, but the table has {children.Ages}. Split it first.");
        }

        var years = new List<YearOfBirths>();
        var atEnd = BySingleAge(women);
        for (var age = 0; age < Years; age++)
        {
            var atStart = AYearEarlier(atEnd, Women(age + 0.5));
            var pattern = Pattern(age + 0.5);
            var forOneChild = pattern.BySingleAge(atEnd.Length).Select((rate, mother) => rate * (atStart[mother] + atEnd[mother]) / 2).Sum() / pattern.Total;
            if (!(forOneChild > 0))
                throw Refusal.NoSolution("There are no women to have borne the children.");

            var births = children.Counts[age] / SurvivalSinceBirth(age);
            years.Add(new YearOfBirths(age, births, births / forOneChild));
            atEnd = atStart;
        }

        return years;
    }

    /// <summary>Why those estimates may show misreporting and not fertility.</summary>
    public static IEnumerable<string> Doubts(List<YearOfBirths> years)
    {
        var births = years.ConvertAll(year => year.Births);
        var zigzag = Enumerable.Range(1, Years - 2).Average(age => Math.Abs((2 * births[age] / (births[age - 1] + births[age + 1])) - 1));
        if (zigzag > LargestZigzag)
        {
            yield return $"Births zigzag by {zigzag:0%} from year to year, as when children's ages are heaped. "
                + "Read a series from 'deheap', or use the five-year means.";
        }

        var fall = 1 - (years.Take(2).Average(year => year.TotalFertility) / years.Skip(2).Take(3).Average(year => year.TotalFertility));
        if (fall > LargestLastFall)
        {
            yield return $"Fertility seems to fall by {fall:0%} in the last two years, as when infants are missed or reported older. "
                + "Do not take those years for a trend.";
        }
    }

    private static double[] BySingleAge(AgeDistribution women)
    {
        var ages = women.Ages;
        if (ages.FirstAge > YoungestMother || ages.ClosedEnd < MothersEnd || ages.ClosedCount < 3)
            throw Refusal.NotApplicable($"Reverse survival needs women aged {YoungestMother} to {MothersEnd - 1} in closed groups, but the table has {ages}.");

        double[] bounds = [.. ages.Bounds.ToArray().Select(age => (double)age)];
        double[] younger = [.. bounds.Select((_, group) => women.Counts.ToArray().Take(group).Sum())];
        var cumulated = CubicSpline.InterpolatePchipSorted(bounds, younger);
        return [.. Enumerable.Range(0, ages.ClosedEnd).Select(age => age < ages.FirstAge ? 0 : cumulated.Interpolate(age + 1) - cumulated.Interpolate(age))];
    }

    /// <summary>The last age is left empty, as those women are beyond the table now.</summary>
    private static double[] AYearEarlier(double[] women, SurvivalCurve mortality) =>
        [.. women.Select((_, age) => age + 1 < women.Length && age < MothersEnd ? women[age + 1] / mortality.Survival(age, age + 1, 1) : 0)];

    /// <summary>Each year of life is lived under the mortality of its own time.</summary>
    private double SurvivalSinceBirth(int age) => Enumerable.Range(1, age).Aggregate(
        Children(age + 0.5).YearsLived(0, 1), (alive, reached) => alive * Children(age - reached + 0.5).Survival(reached - 1, reached, 1));
}
