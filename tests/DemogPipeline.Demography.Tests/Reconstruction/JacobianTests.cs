using DemogPipeline.Demography.Assumptions;
using DemogPipeline.Demography.Reconstruction.Dynamics;
using DemogPipeline.Demography.Reconstruction.Model;

namespace DemogPipeline.Demography.Tests;

public class JacobianTests
{
    // Origin: central differences of the projection itself, whose error at this step is of the order of 1e-8.
    [Fact]
    public void The_derivative_in_every_kind_of_basis_function_is_the_projections_own()
    {
        const double Step = 1e-5;
        var women = new SimulatedPlace().Census(2000);
        var rates = new RatesHistory("Simulated", new Dictionary<VitalFigure, List<(double, double)>>
        {
            [VitalFigure.TotalFertility] = [(1990, 6), (2000, 5)],
            [VitalFigure.DyingByFive] = [(1990, 0.15), (2000, 0.1)],
            [VitalFigure.NetMigrants] = [(1990, -9_000)],
        });
        var prior = new PriorProjection(rates, rates, rates).Through([new Enumeration(2000, new(women, women))]);
        var basis = ModelBasis.For(prior)
            .GroupBy(function => function.Component)
            .Select(component => component.ElementAt(component.Count() / 2))
            .ToList();
        Headcount[] wanted =
        [
            new(2000, Sex.Male, new AgeGroup(0, 4)),
            new(1996.2, Sex.Female, new AgeGroup(25, 29)),
            new(2000, Sex.Both, AgeGroup.Open(80)),
            new(2000, Sex.Female, AgeGroup.Open(95)),
        ];

        var jacobian = new ProjectedPopulation(prior).Jacobian(basis, wanted);

        Assert.Equal(Enum.GetValues<VarianceComponent>().Length, basis.Count);
        foreach (var (column, function) in basis.Index())
        {
            IEnumerable<double> Counts(double coefficient) =>
                wanted.Select(new ProjectedPopulation(prior.With([function], [coefficient])).Count);
            var differences = Counts(Step).Zip(Counts(-Step), (more, less) => Math.Log(more / less) / (2 * Step));
            Near.Counts([.. differences], [.. jacobian.Select(row => row[column])], 1e-5);
        }
    }
}
