using DemogPipeline.Demography.Assumptions;
using DemogPipeline.Demography.Fertility;
using DemogPipeline.Demography.Numerics;
using DemogPipeline.Demography.Rates;
using DemogPipeline.Demography.Smoothing;

namespace DemogPipeline.Demography.Reconstruction.Model;

/// <summary>
/// A first guess at the rates from the censuses alone. Fertility is by reverse survival of the children under ten, and
/// child mortality by a regression: log 5q0 = intercept + a log TFR + b (year - 2000).
/// </summary>
internal sealed record RatesGuess(double Intercept, double PerLogFertility, double PerYear)
{
    private const int OldestMother = 50;
    private const int Iterations = 3;

    // The children under ten were born this long ago on average.
    private const int YearsAgo = 5;

    public RatesHistory From(IReadOnlyList<Enumeration> censuses)
    {
        var pattern = FertilityPattern.Model(FertilityPattern.DefaultMeanAge).BySingleAge(OldestMother);
        List<(double Date, double Value)> fertility = [], mortality = [];
        foreach (var census in censuses.Where(census => census.ShowsAges))
        {
            var ofBothSexes = census.People.Has(Sex.Both) ? 1 : 2;
            var children = SingleAges(census.People.Everyone).Take(2 * YearsAgo).Average() * ofBothSexes;
            var women = SingleAges(census.People.WomenOrHalf());
            var mothers = Vectors.Dot(pattern.AsSpan(..^YearsAgo), women.AsSpan(YearsAgo));
            var date = census.Date - YearsAgo;
            var (total, dying) = (0.0, 0.0);
            for (var iteration = 0; iteration < Iterations; iteration++)
            {
                total = Math.Clamp(children / (1 - dying) / (mothers + 1e-9), 0.8, 9);
                dying = Math.Min(0.4, ChildMortality(total, Math.Clamp(date, 1930, 2030)));
            }

            fertility.Add((date, total));
            mortality.Add((date, dying));
        }

        return new RatesHistory("the censuses", new Dictionary<VitalFigure, List<(double, double)>>
        {
            [VitalFigure.TotalFertility] = fertility,
            [VitalFigure.DyingByFive] = mortality,
        });
    }

    private static double[] SingleAges(AgeDistribution people)
    {
        var singles = new double[people.Ages.ClosedEnd];
        CumulatedCurves.Uniform(people, singles);
        return singles;
    }

    private double ChildMortality(double totalFertility, double year) =>
        Math.Exp(Intercept + (PerLogFertility * Math.Log(totalFertility)) + (PerYear * (year - 2000)));
}
