using MathNet.Numerics.Statistics;

namespace DemogPipeline.Demography.Mortality;

/// <summary>
/// Bennett and Horiuchi's synthetic extinct generations (Moultrie and others 2013). The people of an age are the deaths above it,
/// each raised by the growth in between. Their ratio to those counted is the completeness of deaths. It assumes that the two censuses
/// have the same coverage.
/// </summary>
internal sealed class ExtinctGenerations
{
    /// <param name="data">With people in every group.</param>
    /// <param name="asked">The ages to average; null to choose them.</param>
    /// <param name="openExpectation">The life expectancy at the open age.</param>
    public ExtinctGenerations(DeathBalance data, AgeGroup? asked, double openExpectation)
    {
        OpenExpectation = openExpectation;
        var growth = data.Growth();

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
}
