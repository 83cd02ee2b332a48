using DemogPipeline.Demography.LifeTables;

namespace DemogPipeline.Demography.Tests.Mortality;

public class LifeTableBuilderTests
{
    private static readonly AgeLayout Abridged = LifeTableAges.Regular(0, 85, 5, open: true);

    private static readonly AgeLayout[] Layouts =
    [
        Abridged,
        AgeLayout.Uniform(0, 100, 1, open: true),
        AgeLayout.Uniform(0, 100, 5, open: true),
        AgeLayout.Uniform(45, 95, 5, open: true),
        AgeLayout.FromBounds([0, 1, 15, 45, 65, 75, 98], open: true),
    ];

    public static TheoryData<string> Methods => [.. Enum.GetNames<SeparationMethod>()];

    [Theory]
    [MemberData(nameof(Methods))]
    public void Tables_round_trip_through_mx_qx_and_lx_and_their_columns_agree(string method)
    {
        var random = new Random(41);
        for (var trial = 0; trial < 100; trial++)
        {
            // Rates with zeros, and at old ages beyond what half the width can bear.
            var ages = Layouts[trial % Layouts.Length];
            var rates = ages.Select(group => !group.IsOpen && random.Next(6) == 0
                ? 0
                : (0.05 + random.NextDouble()) * (group.From < 5 ? 0.15 : 0.002 * Math.Exp(group.From / 16.0))).ToArray();
            var builder = Builder(Enum.Parse<SeparationMethod>(method), (Sex)(trial % 3));
            var table = builder.FromRates(ages, rates).Table;
            var closed = builder with { OpenExpectation = 1 / rates[^1] };
            var fromQ = closed.FromProbabilities(ages, Column(table, table.ProbabilityOfDying)).Table;
            var fromL = closed.FromSurvivors(ages, Column(table, i => 100_000 * table.Survivors(i))).Table;
            for (var i = 0; i < ages.Count; i++)
            {
                Assert.InRange(table.ProbabilityOfDying(i), 0, 1);
                Assert.InRange(table.YearsLivedByTheDying(i), 0, ages[i].Width ?? double.MaxValue);
                foreach (var each in new[] { table, fromQ, fromL })
                {
                    Assert.Equal(rates[i], each.DeathRate(i), 1e-8);
                    Assert.Equal(table.Expectation(i), each.Expectation(i), 1e-7);
                }
            }
        }
    }

    // Each formula as it is usually printed, worked for a rate of 0.05 at ages 60-64.
    [Theory]
    [InlineData("Fixed", 0.25 / 1.125)]
    [InlineData("Greville", 0.05 / (0.2 + (0.05 * (0.5 + (5 / 12.0 * (0.05 - 0.095))))))]
    [InlineData("ReedMerrell", 0.2231437872)]
    public void Each_method_gives_its_formula(string method, double q) =>
        Assert.Equal(q, new Separation(Enum.Parse<SeparationMethod>(method), Sex.Both).ProbabilityOfDying(new(60, 64), 0.05, 0.1), 1e-9);

    // Coale and Demeny's rule at the rates that go with q0 = 0.05 and above its limit, and Andreev and Kingkade's three segments.
    [Theory]
    [InlineData("CoaleDemeny", Sex.Female, 0.05 / (1 - (0.8 * 0.05)), 0.2)]
    [InlineData("CoaleDemeny", Sex.Male, 0.05 / (1 - (0.81375 * 0.05)), 0.18625)]
    [InlineData("CoaleDemeny", Sex.Male, 0.2, 0.33)]
    [InlineData("AndreevKingkade", Sex.Female, 0.004, 0.14080892)]
    [InlineData("AndreevKingkade", Sex.Male, 0.03, 0.1261263)]
    [InlineData("AndreevKingkade", Sex.Female, 0.1, 0.31411)]
    public void Infant_separation_follows_the_rule(string method, Sex sex, double m0, double a0)
    {
        var table = Builder(Enum.Parse<SeparationMethod>(method), sex).FromRates(AgeLayout.FromBounds([0, 1], open: true), [m0, 0.02]).Table;
        Assert.Equal(a0, table.YearsLivedByTheDying(0), 1e-9);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_law_is_recovered_from_a_table_that_follows_it(bool kannisto)
    {
        MortalityLaw law = kannisto ? new KannistoLaw(80, 0.08, 0.115) : new MakehamLaw(80, 0.09, 0.087, 0.004);
        var ages = AgeLayout.Uniform(40, 80, 5, open: true);
        var builder = Builder() with { Closing = kannisto ? ClosingMethod.Kannisto : ClosingMethod.Makeham, ExtendTo = 100 };
        var table = builder.FromSurvivors(ages, [.. ages.Select(group => law.Survival(40, group.From))]).Table;

        Assert.Equal(law.Survival(40, 100), table.SurvivalTo(100), 1e-7);
        Assert.Equal(Enumerable.Range(0, 60_000).Sum(i => law.Survival(80, 80 + ((i + 0.5) / 1000))) / 1000, table.ExpectationAt(80), 1e-4);
    }

    [Fact]
    public void Greville_recovers_the_expectation_of_a_Gompertz_population_better_than_half_the_width()
    {
        var ages = AgeLayout.Uniform(30, 100, 5, open: true);
        var survivors = new double[ages.Count];
        survivors[0] = 1;
        var truth = new MakehamLaw(80, 0.08, 0.1).Complete(ages, 0, survivors, new double[ages.Count]);
        double Error(SeparationMethod method) =>
            Math.Abs(Builder(method).FromRates(ages, Column(truth, truth.DeathRate)).Table.ExpectationAt(80) - truth.ExpectationAt(80));
        Assert.InRange(Error(SeparationMethod.Greville), 0, 0.005);
        Assert.InRange(Error(SeparationMethod.Fixed), 0.02, 1);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(13)]
    [InlineData(22)]
    public void Ages_0_to_4_as_one_group_give_the_same_child_mortality(int level)
    {
        var truth = ModelLifeTables.AtLevel(ModelFamily.West, level + 0.5).Tables[Sex.Female].OnAges(AgeLayout.Uniform(0, 85, 5, open: true));
        Assert.Equal(truth.SurvivalTo(5), Builder(sex: Sex.Female).FromRates(truth.Ages, Column(truth, truth.DeathRate)).Table.SurvivalTo(5), 1e-4);
    }

    [Fact]
    public void Small_populations_with_empty_cells_give_a_finite_table()
    {
        var random = new Random(7);
        var truth = ModelLifeTables.AtLevel(ModelFamily.West, 20).Tables[Sex.Male].OnAges(Abridged);
        var people = new AgeDistribution(Abridged, Column(truth, i => Math.Ceiling(15 * truth.PersonYears(i))));
        for (var trial = 0; trial < 200; trial++)
        {
            var deaths =
                new AgeDistribution(Abridged, Column(truth, i => MathNet.Numerics.Distributions.Poisson.Sample(random, people.Counts[i] * truth.DeathRate(i))));
            var closing = new ClosingMethod?[] { null, ClosingMethod.Kannisto, ClosingMethod.Makeham }[trial % 3];
            Assert.InRange((Builder() with { Closing = closing }).FromDeaths(deaths, people).Table.Expectation(0), 35, 100);
        }
    }

    [Fact]
    public void An_extinct_cohort_lives_its_mean_age_at_death_and_a_living_one_has_no_expectation()
    {
        var deaths = ByAge.Parse("20-29:10 30-39:0 40-49:30");
        Assert.Equal(20, Builder(SeparationMethod.Fixed).FromCohortDeaths(deaths, null).Table.Expectation(0), 1e-12);

        var living = (Builder(SeparationMethod.Fixed) with { Closing = ClosingMethod.None }).FromCohortDeaths(deaths, 200).Table;
        Assert.Equal(0.8, living.SurvivalTo(50), 1e-12);
        Assert.False(living.Ages.HasOpenGroup);
    }

    [Fact]
    public void A_table_that_stops_young_is_not_carried_into_old_age() =>
        Assert.False(Builder().FromSurvivors(AgeLayout.Uniform(30, 45, 5, open: true), [100, 98, 95, 91]).Table.Ages.HasOpenGroup);

    [Fact]
    public void A_table_that_dies_out_early_still_reaches_the_open_age_asked_for()
    {
        var builder = Builder(SeparationMethod.Fixed) with { Closing = ClosingMethod.Kannisto, ExtendTo = 100 };
        var table = builder.FromSurvivors(AgeLayout.Uniform(70, 85, 5, open: true), [10, 4, 0, 0]).Table;
        Assert.Equal(100, table.Ages.ClosedEnd);
        Assert.Equal(4.5, table.Expectation(0), 1e-12);
    }

    [Fact]
    public void Impossible_columns_are_refused()
    {
        var ages = AgeLayout.Uniform(0, 10, 5, open: true);
        Assert.Contains("at 5", Assert.Throws<RefusalException>(() => Builder().FromSurvivors(ages, [100, 101, 90])).Message, StringComparison.Ordinal);
        Assert.Contains("1,000", Assert.Throws<RefusalException>(() => Builder().FromProbabilities(ages, [120, 20, 1000])).Message, StringComparison.Ordinal);
        Assert.Contains("1,000", Assert.Throws<RefusalException>(() => Builder().FromRates(ages, [25, 3, 20])).Message, StringComparison.Ordinal);
        Assert.Equal(RefusalKind.NoSolution, Assert.Throws<RefusalException>(() => Builder().FromRates(Abridged, new double[Abridged.Count])).Kind);
    }

    private static LifeTableBuilder Builder(SeparationMethod method = SeparationMethod.Greville, Sex sex = Sex.Both) => new(new Separation(method, sex));

    private static double[] Column(LifeTable table, Func<int, double> read) => [.. Enumerable.Range(0, table.Ages.Count).Select(read)];
}
