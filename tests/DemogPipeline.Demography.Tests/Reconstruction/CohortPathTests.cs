using DemogPipeline.Demography.Assumptions;
using DemogPipeline.Demography.Reconstruction;

namespace DemogPipeline.Demography.Tests;

public class CohortPathTests
{
    // Origin: central differences of the projection itself, whose error at this step is of the order of 1e-8.
    [Fact]
    public void The_slope_in_every_kind_of_departure_is_the_projections_own()
    {
        const double Step = 1e-5;
        var women = new SimulatedPlace().Census(2000);
        var rates = new RatesHistory("Simulated", new Dictionary<VitalFigure, List<(double, double)>>
        {
            [VitalFigure.TotalFertility] = [(1990, 6), (2000, 5)],
            [VitalFigure.DyingByFive] = [(1990, 0.15), (2000, 0.1)],
            [VitalFigure.NetMigrants] = [(1990, -9_000)],
        });
        var prior = PriorCourse.Of([new Enumeration(2000, new AgeSexTable(women, women))], rates, rates, rates);
        var departures = Departures.From(prior).GroupBy(departure => departure.Family).Select(family => family.ElementAt(family.Count() / 2)).ToList();
        Headcount[] wanted = [new(2000, Sex.Male, new AgeGroup(0, 4)), new(1996.2, Sex.Female, new AgeGroup(25, 29)), new(2000, Sex.Both, AgeGroup.Open(80))];
        var path = new CohortPath(prior, departures, wanted);

        Assert.Equal(Enum.GetValues<Family>().Length, departures.Count);
        foreach (var (index, departure) in departures.Index())
        {
            double[] Counts(double amount) => new CohortPath(prior.With([departure], [amount]), [], wanted).Counts;
            var differences = Counts(Step).Zip(Counts(-Step), (more, less) => Math.Log(more / less) / (2 * Step));
            Near.Counts([.. differences], [.. path.Slopes.Select(slopes => slopes[index])], 1e-5);
        }
    }
}
