using DemogPipeline.Demography.LifeTables;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace DemogPipeline.Demography.Mortality;

/// <summary>
/// Bennett and Horiuchi's synthetic extinct generations (Moultrie and others 2013). The people of an age are the deaths above it,
/// each raised by the growth in between. Their ratio to those counted is the completeness of deaths. It assumes that the two censuses
/// have the same coverage.
/// </summary>
internal sealed class ExtinctGenerations
{
    private static readonly AgeGroup Young = new(10, 39);
    private static readonly AgeGroup MiddleAged = new(40, 59);

    private readonly DeathBalance data;
    private readonly double[] growth;

    /// <param name="data">With people in every group.</param>
    /// <param name="sex">Whose they are.</param>
    /// <param name="asked">The ages to average; null to choose them.</param>
    /// <param name="openExpectation">The life expectancy at the open age; null to take it from the ages at death.</param>
    public ExtinctGenerations(DeathBalance data, Sex sex, AgeGroup? asked, double? openExpectation)
    {
        this.data = data;
        growth =
            [.. data.Ages.Select((_, group) => (Math.Log(data.Later[group] / data.Earlier[group]) / data.Years) - (data.Migrants[group] / data.People(group)))];
        OpenExpectation = openExpectation ?? ModelExpectation(sex);

        var birthdays = new double[data.Ages.Count];
        var openGrowth = growth[^1] * OpenExpectation;
        birthdays[^1] = data.Deaths[^1] * (Math.Exp(openGrowth) - (openGrowth * openGrowth / 6));
        for (var group = birthdays.Length - 2; group >= 0; group--)
            birthdays[group] = (birthdays[group + 1] * Math.Exp(5 * growth[group])) + (data.Deaths[group] * Math.Exp(2.5 * growth[group]));

        ByAge = [.. Enumerable.Range(0, data.Ages.ClosedCount).Select(group => 2.5 * (birthdays[group] + birthdays[group + 1]) / data.People(group))];
        Fitted = data.Choose(asked, Misfit);
    }

    /// <summary>The completeness that each closed group gives.</summary>
    public double[] ByAge { get; }

    public Range Fitted { get; }

    public double OpenExpectation { get; }

    public double Completeness => ByAge[Fitted].Average();

    /// <summary>The standard deviation of the fitted groups' values, as a share of their mean.</summary>
    public double Scatter => Misfit(Fitted);

    private double Misfit(Range groups) => ByAge[groups].PopulationStandardDeviation() / ByAge[groups].Average();

    /// <summary>That of the West table with the same ratio of young to middle-aged deaths, once growth is taken out of them.</summary>
    private double ModelExpectation(Sex sex)
    {
        if (!data.Ages.TryFind(new AgeGroup(Young.From, MiddleAged.To), out _, out _))
        {
            throw Refusal.NotApplicable(
                $"The open group's life expectancy is found from deaths at 10-59, but the table has ages {data.Ages}. Give 'open-expectation'.");
        }

        double Stationary(AgeGroup ages) =>
            data.Ages.Select((own, group) => ages.Contains(own) ? data.Deaths[group] * Math.Exp((5 * growth[..group].Sum()) + (2.5 * growth[group])) : 0).Sum();
        static double Dying(LifeTable table, AgeGroup ages) => table.SurvivalTo(ages.From) - table.SurvivalTo(ages.To!.Value + 1);

        var tables = ModelLifeTables.AtEachLevel(ModelFamily.West, sex);
        var ratios = tables.ConvertAll(table => Dying(table, Young) / Dying(table, MiddleAged));
        var observed = Stationary(Young) / Stationary(MiddleAged);
        if (!double.IsFinite(observed))
            throw Refusal.NoSolution("No deaths are recorded at ages 40-59.");

        var expectations = tables.Select(table => table.WholeLife().ExpectationAt(data.Ages.ClosedEnd));
        return Interpolate.Linear(ratios, expectations).Interpolate(Math.Clamp(observed, ratios.Min(), ratios.Max()));
    }
}
