using DemogPipeline.Demography.Intercensal;
using DemogPipeline.Demography.LifeTables;
using DemogPipeline.Demography.Migration;

namespace DemogPipeline.Demography.Tests.Migration;

public class MigrationTests
{
    [Fact]
    public void The_forward_method_gives_the_published_figures_for_Bombay()
    {
        // Bombay 1941 and 1951, from the United Nations' manuals as reprinted in the R package migest (data-raw/bombay.csv).
        double[] in1941 = [77135, 85434, 79185, 82603, 126247, 155344, 138843, 109356, 81626, 47062, 36908, 15134, 25094, 0, 0];
        double[] in1951 = [0, 0, 132870, 170227, 263971, 253964, 195373, 151259, 118383, 76421, 65897, 32265, 22248, 9655, 10100];
        double[] survival = [0.9087, 0.9573, 0.9471, 0.9308, 0.9223, 0.9161, 0.9047, 0.885, 0.8548, 0.8122, 0.7535, 0.6726, 0.3866];
        double[] published = [62777, 88441, 188975, 177077, 78935, 8948, -7228, -20359, -3877, -5959, -5562, -524, 399];

        var cohorts = CohortSurvival.Follow(new CensusPair(ByAge.Groups(5, in1941), ByAge.Groups(5, in1951), 10));

        Assert.Equal(published.Length, cohorts.Count);
        Assert.All(cohorts, (cohort, i) => Assert.Equal(published[i], SurvivalMigration.NetMigrants(cohort, survival[i], SurvivalMethod.Forward).Value, 0.5));
    }

    [Fact]
    public void The_reverse_method_counts_the_migrants_who_died()
    {
        // By hand: 1000 - 0.8 x 1000 = 200; 1000 / 0.8 - 1000 = 250.
        var cohort = new Cohort(new AgeGroup(60, 64), 1000, 1000);

        Assert.Equal([200, 250, 225], Enum.GetValues<SurvivalMethod>().Select(method => SurvivalMigration.NetMigrants(cohort, 0.8, method).Value));
        Assert.Null(SurvivalMigration.NetMigrants(cohort, 0, SurvivalMethod.Reverse));
    }

    [Theory]
    [InlineData(10, 0)]
    [InlineData(7.3, 0.01)]
    [InlineData(14.3, -0.02)]
    public void The_simulated_migrants_are_found_at_any_interval(double years, double rate)
    {
        var closed = new SimulatedPlace();
        var place = closed with { YouthMigration = rate, MigrationStart = 2000 };
        var pair = new CensusPair(place.Census(2000), place.Census(2000 + years), years);
        var mortality = SurvivalCurve.Of(place.LifeTable());

        Assert.All(CohortSurvival.Follow(pair, mortality), cohort =>
        {
            var survivingMigrants = cohort.Later - closed.Census(2000 + years).Sum(cohort.Ages);
            var found = SurvivalMigration.NetMigrants(cohort, SurvivalMigration.Survival(pair, cohort.Ages, mortality), SurvivalMethod.Forward);
            Assert.Equal(survivingMigrants, found.Value, cohort.Later * (cohort.Ages.From < 70 ? 0.002 : 0.01));
        });
    }

    [Fact]
    public void Over_ten_years_children_move_at_a_quarter_and_three_quarters_of_their_mothers_rate()
    {
        var women = Enumerable.Range(2, 10).Select(i => (new Cohort(new AgeGroup(5 * i, (5 * i) + 4), 900, 1000), i is >= 3 and <= 9 ? 100.0 : 0)).ToList();

        Assert.Equal(0.25 * 2000 * 0.1, SurvivalMigration.Children(new AgeGroup(0, 4), 2000, 10, women).Value, 1e-9);
        Assert.Equal(0.75 * 2000 * 0.1, SurvivalMigration.Children(new AgeGroup(5, 9), 2000, 10, women).Value, 1e-9);
    }

    [Fact]
    public void In_a_matrix_one_places_gain_is_anothers_loss_except_from_abroad()
    {
        var matrix = new MigrationMatrix();
        matrix.Add("North", "north", 900);
        matrix.Add("North", "South", 70);
        matrix.Add("North", "Abroad", 30);
        matrix.Add("South", "North", 20);
        matrix.Add("South", "South", 480);

        Assert.Equal(new MigrationFlows(1000, 100, 20), matrix["North"]);
        Assert.Equal(new MigrationFlows(500, 20, 70), matrix["South"]);
        Assert.Equal(-100, matrix["South"].Rate(matrix["South"].NetMigrants));
        Assert.Null(matrix["Abroad"].Rate(30));
    }

    [Fact]
    public void The_balancing_equation_leaves_net_migration()
    {
        var balance = new BalancingEquation(Earlier: 900, Later: 1100, Births: 400, Deaths: 150, Years: 10);

        Assert.Equal(-50, balance.NetMigrants);
        Assert.Equal(-5, balance.Rate(balance.NetMigrants));
    }

    [Fact]
    public void Yearly_events_are_cut_at_the_census_dates_and_gaps_are_bridged()
    {
        // By hand: a quarter of 100, then 110 and 120 on the line, then half of 130.
        Assert.Equal(25 + 110 + 120 + 65, BalancingEquation.EventsBetween([(2000, 100), (2003, 130)], 2000.75, 2003.5), 1e-9);
    }
}
