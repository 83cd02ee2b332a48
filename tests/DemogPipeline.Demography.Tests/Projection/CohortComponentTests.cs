using CsCheck;
using DemogPipeline.Demography.Fertility;
using DemogPipeline.Demography.LifeTables;
using DemogPipeline.Demography.Projection;
using DemogPipeline.Demography.Rates;
using MathNet.Numerics.RootFinding;

namespace DemogPipeline.Demography.Tests.Projection;

public class CohortComponentTests
{
    private static readonly SimulatedPlace Women = new();
    private static readonly SimulatedPlace Men = new() { Level = 1.2 };
    private static readonly SurvivalCurve WomensSurvival = SurvivalCurve.Of(Women.LifeTable());
    private static readonly SurvivalCurve MensSurvival = SurvivalCurve.Of(Men.LifeTable());
    private static readonly AgeSexTable Start = new(Men.Census(2000, 1, 90), Women.Census(2000, 1, 90));
    private static readonly AgeDistribution Rates = ByAge.Groups(5, [0.1, 0.24, 0.26, 0.2, 0.13, 0.06, 0.01], firstAge: 15, open: false);

    [Theory]
    [InlineData(1, 5.0, 1e-5)]
    [InlineData(1, 1.8, 1e-5)]
    [InlineData(5, 5.0, 1e-4)]
    [InlineData(5, 1.8, 1e-4)]
    public void A_long_projection_converges_to_Lotkas_r(int step, double totalFertility, double tolerance)
    {
        // Lotka's equation, integrated in continuous age; the rates above sum to a total fertility of 5.
        double Daughters(double age) => Rates.Counts[((int)age - 15) / 5] * totalFertility / 5 / 2.05;
        var lotka = Brent.FindRoot(r => SimulatedPlace.Integral(age => Math.Exp(-r * age) * Women.Survival(age) * Daughters(age), 15, 50) - 1, -0.1, 0.1);
        var assumed = Assume(totalFertility);

        var population = CohortComponent.Base(Start, step);
        for (var year = 0; year < 500; year += step)
            population = CohortComponent.Step(population, assumed).Population;
        var next = CohortComponent.Step(population, assumed).Population;

        foreach (var sex in population.Sexes)
            Assert.All(population.Ages, ages => Assert.Equal(lotka, Math.Log(next[sex].Sum(ages) / population[sex].Sum(ages)) / step, tolerance));
    }

    [Fact]
    public void Births_deaths_and_migrants_balance_at_every_step()
    {
        var steps = Gen.Select(Gen.Double[0.5, 8], Gen.Double[0, 1], Gen.Double[-5000, 40000]).Array[6];
        Gen.Select(Gen.Bool.Select(yearly => yearly ? 1 : 5), steps).Sample(
            (step, assumptions) =>
            {
                var population = CohortComponent.Base(Start, step);
                foreach (var (fertility, mortality, migrants) in assumptions)
                {
                    var assumed = Assume(fertility) with { Mortality = _ => WomensSurvival.Towards(MensSurvival, mortality), NetMigrants = migrants };
                    var next = CohortComponent.Step(population, assumed);
                    foreach (var (sex, events) in next.Components)
                        Assert.Equal(population[sex].Total + events.Births - events.Deaths + events.NetMigrants, next.Population[sex].Total, 1e-5);
                    Assert.Equal(migrants * step, next.Components[Sex.Male].NetMigrants + next.Components[Sex.Female].NetMigrants, 1e-5);
                    Assert.Equal(1.05, next.Components[Sex.Male].Births / next.Components[Sex.Female].Births, 1e-12);
                    population = next.Population;
                }
            },
            seed: "0000000dynam",
            iter: 20,
            threads: 1);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void Those_already_born_survive_as_in_the_simulation(int step)
    {
        var population = CohortComponent.Base(Start, step);
        for (var year = 0; year < 20; year += step)
            population = CohortComponent.Step(population, Assume(5)).Population;

        var truth = Men.Census(2020);
        Assert.All(truth.Ages.Skip(4), ages => Assert.Equal(1, population[Sex.Male].Sum(ages) / truth.Sum(ages), ages.From < 65 ? 0.004 : 0.02));
    }

    [Fact]
    public void Migrants_follow_a_given_pattern_and_cannot_outnumber_their_group()
    {
        var population = CohortComponent.Base(Start, 5);
        var youngMen = population.Map((sex, counts) => counts.With([.. counts.Ages.Select(ages => sex == Sex.Male && ages.From == 20 ? 1.0 : 0)]));
        var closed = CohortComponent.Step(population, Assume(5)).Population[Sex.Male];

        var open = CohortComponent.Step(population, Assume(5) with { NetMigrants = 200, MigrantPattern = youngMen }).Population[Sex.Male];

        Assert.Equal(500, open.Counts[4] - closed.Counts[4], 1e-6);
        Assert.Equal(500 * MensSurvival.Survival(20, 25, 5), open.Counts[5] - closed.Counts[5], 1e-6);
        var refusal = Assert.Throws<RefusalException>(() => CohortComponent.Step(population, Assume(5) with { NetMigrants = -1e6, MigrantPattern = youngMen }));
        Assert.Contains("males aged 20-24", refusal.Message);
    }

    [Fact]
    public void Women_alone_are_projected_as_they_are_beside_men()
    {
        var both = CohortComponent.Base(Start, 5);

        var alone = CohortComponent.Step(new AgeSexTable(Sex.Female, both[Sex.Female]), Assume(5)).Population;

        Assert.Equal(CohortComponent.Step(both, Assume(5)).Population[Sex.Female].Counts, alone[Sex.Female].Counts);
    }

    [Fact]
    public void The_survival_curve_keeps_the_life_table_and_fills_in_single_ages()
    {
        var table = Women.LifeTable();

        Assert.All(table.Ages, ages => Assert.Equal(table.YearsLived(ages), WomensSurvival.YearsLived(ages.From, ages.To + 1), 1e-9));
        for (var age = 0; age < 95; age++)
            Assert.Equal(SimulatedPlace.Integral(Women.Survival, age, age + 1), WomensSurvival.YearsLived(age, age + 1), 0.002);
    }

    [Fact]
    public void A_trend_is_level_outside_its_dates_and_straight_between_them()
    {
        var fertility = Trend.Of((2000, 6), (2020, 4), (2030, 4.5));
        var mortality = Trend.Of((2000, MensSurvival), (2020, WomensSurvival));

        Assert.Equal([6, 5.5, 4, 4.25, 4.5], new[] { 1990, 2005, 2020, 2025, 2100 }.Select(date => fertility.At(date)));
        Assert.Equal((Men.LifeExpectancy(0) + Women.LifeExpectancy(0)) / 2, mortality.At(2010).LifeExpectancy, 1e-6);
    }

    [Fact]
    public void The_model_fertility_pattern_has_the_mean_age_asked_for()
    {
        var schedule = FertilityPattern.Model(29.5);

        Assert.Equal(1, schedule.Total, 1e-12);
        Assert.Equal(29.5, schedule.MeanAge, 0.005);
    }

    private static StepAssumptions Assume(double totalFertility) =>
        new(FertilitySchedule.FromRates(Rates, new Estimates()), totalFertility, sex => sex == Sex.Male ? MensSurvival : WomensSurvival);
}
