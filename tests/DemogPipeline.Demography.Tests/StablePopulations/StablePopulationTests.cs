using DemogPipeline.Demography.Fertility;
using DemogPipeline.Demography.LifeTables;
using DemogPipeline.Demography.Rates;
using DemogPipeline.Demography.StablePopulations;

namespace DemogPipeline.Demography.Tests.Models;

public class StablePopulationTests
{
    private static readonly LifeTableSet North = ModelLifeTables.AtLevel(ModelFamily.North, 15).Tables;
    private static readonly LifeTableSet Earlier = ModelLifeTables.AtLevel(ModelFamily.North, 7).Tables;
    private static readonly Maternity Mothers = new Maternity(FertilityPattern.Model(28.2), 1.05).WithGrossReproduction(3);

    [Theory]
    [InlineData(-0.02)]
    [InlineData(0)]
    [InlineData(0.035)]
    public void Births_less_deaths_are_the_growth(double r)
    {
        var model = ModelPopulation.Stable(North[Sex.Female], r);
        Assert.Equal(r, (1 - model.Deaths) / model.Total, 5e-5);
    }

    [Fact]
    public void A_stationary_population_is_e0_for_each_birth() => Assert.Equal(55, ModelPopulation.Stable(North[Sex.Female], 0).Total, 1e-6);

    [Fact]
    public void With_all_births_at_one_age_r_is_the_log_of_reproduction_over_that_age()
    {
        var rates = FertilitySchedule.FromRates(ByAge.Parse("29:0 30:0.9 31:0"), new Estimates());
        var renewal = new Maternity(rates, 1).Renew(North[Sex.Female]);
        var reproduction = 0.45 * North[Sex.Female].InSingleYears().PersonYears(30);
        Assert.Equal(reproduction, renewal.NetReproduction, 1e-12);
        Assert.Equal(Math.Log(reproduction) / 30.5, renewal.GrowthRate, 1e-12);
        Assert.Equal(30.5, renewal.GenerationLength, 1e-9);
    }

    [Fact]
    public void A_long_projection_grows_at_Lotkas_r()
    {
        var table = North[Sex.Female].WholeLife();
        var women = Enumerable.Repeat(1.0, 50).ToArray();
        var growth = 0.0;
        for (var year = 0; year < 600; year++)
        {
            double[] next = [0, .. women[..^1].Select((count, age) => count * table.PersonYears(age + 1) / table.PersonYears(age))];
            next[0] = (Mothers.BirthsTo(women) + Mothers.BirthsTo(next)) / 2 * table.PersonYears(0);
            (growth, women) = (Math.Log(next.Sum() / women.Sum()), next);
        }

        Assert.Equal(growth, Mothers.Renew(North[Sex.Female]).GrowthRate, 1e-5);
    }

    [Fact]
    public void With_no_change_in_mortality_the_quasi_stable_population_is_stable()
    {
        var stable = ModelPopulation.Stable(North[Sex.Male], Mothers.Renew(North[Sex.Female]).GrowthRate);
        var projected = new QuasiStable(North, North, 40).Project(Mothers)(Sex.Male);
        for (var age = 0; age < 100; age++)
            Assert.Equal(stable.People[age], projected.People[age], 1e-9);
    }

    [Fact]
    public void Falling_mortality_makes_a_population_younger_and_a_slow_fall_leaves_it_nearly_stable()
    {
        static double Children(ModelPopulation model) => model.Sum(new(0, 14)) / model.Total;
        double Stable(LifeTableSet tables) => Children(ModelPopulation.Stable(tables[Sex.Female], Mothers.Renew(tables[Sex.Female]).GrowthRate));
        Assert.InRange(Children(new QuasiStable(Earlier, North, 30).Project(Mothers)(Sex.Female)), Stable(Earlier) + 0.02, Stable(North) + 0.02);
        Assert.Equal(Stable(North), Children(new QuasiStable(Earlier, North, 300).Project(Mothers)(Sex.Female)), 0.002);
    }

    [Fact]
    public void The_fit_finds_growth_and_level_in_spite_of_people_moved_across_two_ages()
    {
        var ages = AgeLayout.Uniform(0, 80, 5, open: true);
        var counts = ModelPopulation.Stable(North[Sex.Female], 0.027).Spread(1e6, ages);
        (counts[2], counts[1]) = (counts[2] - 20_000, counts[1] + 20_000);
        (counts[4], counts[5]) = (counts[4] - 15_000, counts[5] + 15_000);
        var (census, fitted) = (new AgeDistribution(ages, counts), StableFit.Ages(ages, new(10, 45)));

        Assert.Equal(0.027, StableFit.Median(StableFit.GrowthRates(census, fitted, North[Sex.Female])).Value, 1e-9);
        Assert.Equal(15, StableFit.Median(StableFit.Levels(census, fitted, Sex.Female, ModelFamily.North, 0.027)).Value, 1e-6);
    }
}
