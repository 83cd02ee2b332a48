using DemogPipeline.Demography.Fertility;
using DemogPipeline.Demography.LifeTables;
using DemogPipeline.Demography.Mortality;

namespace DemogPipeline.Demography.Tests.Mortality;

public class BrassChildMortalityTests
{
    // Bangladesh 1974, both sexes: the example of United Nations (1990), with the results that the R package u5mr prints.
    [Fact]
    public void Bangladesh_1974_gives_the_published_estimates()
    {
        var estimates = BrassChildMortality.Estimate(
            [3014706, 2653155, 2607009, 2015663, 1771680, 1479575, 1135129],
            [1160919, 4901382, 9085852, 9910256, 10384001, 9164329, 6905673],
            [215365, 997384, 1937955, 2261196, 2490168, 2415023, 1959544],
            Sex.Both,
            ModelFamily.South);
        double[] q = [0.1701195, 0.2025674, 0.2113089, 0.2298787, 0.2468466, 0.2660245, 0.2829853];
        double[] years = [1.179512, 2.573340, 4.591300, 6.972056, 9.601908, 12.426746, 15.521768];
        double[] q5 = [0.2936809, 0.2393985, 0.2298161, 0.2298787, 0.2291742, 0.2373407, 0.2391827];
        for (var i = 0; i < 7; i++)
        {
            Assert.Equal(q[i], estimates[i].Probability, 1e-7);
            Assert.Equal(years[i], estimates[i].YearsAgo, 1e-6);

            // The package's q(2) at level 12 is 0.21022, where its male and female tables give 0.20122. That moves its second figure.
            if (i != 1)
                Assert.Equal(q5[i], estimates[i].Model.DyingBy(Sex.Both, 5), 0.001);
        }
    }

    // Simulated: steady fertility, and children who die by a model life table.
    [Theory]
    [InlineData("North")]
    [InlineData("South")]
    [InlineData("East")]
    [InlineData("West")]
    public void Steady_mortality_is_recovered_from_mothers_of_20_and_over(string name)
    {
        var family = Enum.Parse<ModelFamily>(name);
        var truth = ModelLifeTables.AtLevel(family, 13).Tables[Sex.Female].InSingleYears();
        var fertility = FertilityPattern.Model(28.2);
        double Children(AgeGroup mothers, Func<int, double> share) => Enumerable.Range(mothers.From, 5).Sum(age =>
            Enumerable.Range(0, age).Sum(child => fertility.MeanRate(new(age - child - 1, age - child)) * share(child)));

        var estimates = BrassChildMortality.Estimate(
            [.. BrassChildMortality.Mothers.Select(_ => 5.0)],
            [.. BrassChildMortality.Mothers.Select(group => Children(group, _ => 1))],
            [.. BrassChildMortality.Mothers.Select(group => Children(group, child => 1 - truth.PersonYears(child)))],
            Sex.Female,
            family);
        Assert.Equal(7, estimates.Count);
        Assert.All(estimates.Skip(1), estimate => Assert.Equal(1, estimate.Model.DyingBy(Sex.Female, 5) / (1 - truth.SurvivalTo(5)), 0.03));
    }
}
