using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using static DemogPipeline.Engine.Tests.Stages.LifeTables.Simulated;

namespace DemogPipeline.Engine.Tests.Stages.LifeTables;

public class LifeTableStageTests
{
    private static readonly AgeLayout SingleYears = AgeLayout.Uniform(0, 100, 1, open: true);

    [Theory]
    [InlineData("from: reported, years: 2")]
    [InlineData("from: deaths, years: 2")]
    [InlineData("from: reported, years: 2, close: kannisto, width: 1")]
    [InlineData("from: mx")]
    [InlineData("from: qx, holds: nqx, close: makeham")]
    [InlineData("from: lx, open-expectation: { male: 3.8, female: 4.2 }")]
    [InlineData("from: deaths, cohort: true")]
    public void Every_kind_of_input_recovers_the_true_table(string keys)
    {
        var census = Everything().Run($"{{ use: life-table, family: north, {keys} }}");
        foreach (var sex in North.Sexes)
        {
            // The model's separation factors, 2.25 and 2.6, are not Greville's.
            Assert.Equal(North[sex].Expectation(0), census.Value("life-expectancy", sex), 0.1);
            Assert.Equal(North[sex].SurvivalTo(5), census.Value("l5", sex), 1e-9);
            Assert.Equal(100_000, census.LifeTable("life-table", sex).Radix);
        }
    }

    [Fact]
    public void A_living_cohorts_table_stops_with_its_data()
    {
        var probabilities = new AgeSexTable(Sex.Both, ByAge.Parse("60-64:0.1 65-69:0.2 70+:0.3"));
        var census = Everything().With("own", probabilities, Measure.Rates).Run("{ use: life-table, from: own, holds: nqx, cohort: true }");
        Assert.Equal(new AgeGroup(60, 69), census.LifeTable("life-table", Sex.Both).Ages.Range);
        census.Says(Severity.Note, "70+ is not used");
    }

    [Fact]
    public void Groups_with_no_one_in_them_are_taken_into_the_open_group()
    {
        var census = StageRun.Census(new AgeSexTable(Sex.Both, ByAge.Parse("60-69:200 70-79:80 80-89:10 90-99:0 100+:0")))
            .With("deaths", new AgeSexTable(Sex.Both, ByAge.Parse("60-69:0 70-79:4 80-89:1 90-99:1 100+:0")), Measure.Deaths)
            .Run("{ use: life-table }");
        Assert.Equal(5, census.LifeTable("life-table", Sex.Both).ExpectationAt(80), 1e-12);
        census.Says(Severity.Note, "80+");
    }

    [Theory]
    [InlineData("from: qx", "holds: nqx")]
    [InlineData("from: lx, years: 2", "'years' applies only")]
    [InlineData("from: lx, close: kannisto, fit-ages: 62-93", "fit-ages")]
    public void What_would_be_misread_or_ignored_fails_the_census(string keys, string message) =>
        Everything().Run($"{{ use: life-table, {keys} }}").Says(Severity.Error, message);

    [Theory]
    [InlineData("{ use: life-table, close: expectation }", "open-expectation")]
    [InlineData("{ use: model-life-table, life-table: { family: north } }", "'level'")]
    [InlineData("{ use: model-life-table, life-table: { family: nort, level: 3 } }", "north")]
    [InlineData("{ use: model-life-table, life-table: { family: north, level: 3, e0: 50 } }", "only one")]
    [InlineData("{ use: model-life-table, life-table: { family: north, female-e0: 85 } }", "from 20 to 80")]
    [InlineData("{ use: model-life-table, life-table: mine }", "No life table")]
    [InlineData("{ use: brass-logit, alpha: 0, e0: 50 }", "only one")]
    public void Mistakes_are_found_before_any_data(string stage, string message) =>
        Assert.Contains(message, Assert.Throws<PipelineException>(() => Everything().Run(stage)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("e0: 60", "life-expectancy", Sex.Both, 60)]
    [InlineData("male-e0: 58, female-e0: 70", "life-expectancy", Sex.Male, 58)]
    [InlineData("male-e0: 58, female-e0: 70", "model-level", Sex.Female, 21)]
    [InlineData("q1: 0.07, sex: male", "q1", Sex.Male, 0.07)]
    [InlineData("q5: 0.15", "l5", Sex.Both, 0.85)]
    [InlineData("l5: 0.85", "q5", Sex.Both, 0.15)]
    [InlineData("level: { by: year, values: { 2000: 15.14 } }", "life-expectancy", Sex.Female, 55.35)]
    public void A_model_has_the_figure_by_which_it_was_chosen(string keys, string indicator, Sex sex, double value) =>
        Assert.Equal(value, Everything().Run($"{{ use: model-life-table, life-table: {{ family: un-south-asian, {keys} }} }}").Value(indicator, sex), 1e-8);

    [Fact]
    public void A_logit_table_is_made_and_fitted_again()
    {
        var census = Everything().Run($$"""
            - { use: brass-logit, as: made, standard: {{Model}}, alpha: { male: 0.2, female: -0.3 }, beta: 0.9, open-age: 80 }
            - { use: brass-logit, as: fitted, standard: {{Model}}, fit: made }
            - { use: brass-logit, as: paired, q5: 0.1, adult-mortality: { indicator: adult-mortality, method: made } }
            """);
        Assert.Equal(-0.3, census.Value("logit-alpha", Sex.Female, "fitted"), 1e-9);
        Assert.Equal(0.9, census.Value("logit-beta", Sex.Male, "fitted"), 1e-9);
        Assert.Equal(census.Value("adult-mortality", series: "made"), census.Value("adult-mortality", series: "paired"), 1e-9);
    }

    // Panama 1976, Manual X, with the q(x) that the R package u5mr prints.
    [Theory]
    [InlineData("children-dead: dead")]
    [InlineData("children-surviving: alive")]
    public void Children_ever_born_give_later_stages_a_level_and_l5(string keys)
    {
        static AgeDistribution Mothers(params double[] counts) => ByAge.Groups(5, counts, firstAge: 15, open: false);
        var born = new AgeSexTable(Mothers(278, 1380, 2395, 3097, 3444, 3274, 2682), Mothers(279, 1253, 2362, 2988, 3278, 3093, 2594));
        var dead = new AgeSexTable(Mothers(24, 77, 172, 236, 348, 394, 354), Mothers(16, 53, 140, 199, 288, 292, 335));
        var census = StageRun.Census(new AgeSexTable(Sex.Female, Mothers(2695, 2095, 1828, 1605, 1362, 1128, 930)), year: "1976")
            .With("children-ever-born", born, Measure.Children)
            .With("dead", dead, Measure.Children)
            .With("alive", born.Map((sex, all) => Mothers([.. all.Ages.Select(group => all.Sum(group) - dead[sex].Sum(group))])), Measure.Children)
            .Run($$"""
                - { use: brass-child-mortality, {{keys}} }
                - { use: model-life-table, as: by-l5, life-table: { family: west, l5: { indicator: l5 } } }
                - { use: model-life-table, as: by-name, life-table: brass-child-mortality }
                """);
        Assert.Equal(0.05799854, census.Value("child-mortality", Sex.Male, category: "q(2)"), 1e-8);
        Assert.Equal(0.06758414, census.Value("child-mortality", Sex.Female, category: "q(5)"), 1e-8);
        Assert.Equal(1976.5 - 4.314966, census.Value("reference-date", ages: "25-29"), 1e-6);
        Assert.Equal((0.05824125 + 0.07022363 + 0.07178590) / 3, census.Value("q5", series: "reported"), 0.0005);
        Assert.Equal(census.Value("model-level", series: "reported"), census.Value("model-level", series: "by-l5"), 1e-6);
        Assert.Equal(census.Value("l5", Sex.Male, "reported"), census.Value("l5", Sex.Male, "by-name"), 1e-12);
    }

    [Fact]
    public void A_cohort_takes_each_age_from_its_own_time()
    {
        Census[] censuses = [StageRun.Census(Stable(Abridged, 0), year: "1950"), StageRun.Census(Stable(Abridged, 0), year: "2000")];
        StageRun.On(
            """
            - { use: model-life-table, life-table: { family: north, level: { by: year, values: { 1950: 10, 2000: 20 } } }, width: 1 }
            - { use: cohort-life-table, life-table: model-life-table, born: 1950 }
            """,
            censuses);
        var cohort = censuses[1].LifeTable("cohort-life-table", Sex.Female);
        double Period(int date, int age) => censuses[date].LifeTable("model-life-table", Sex.Female).ProbabilityOfDying(age);
        Assert.Equal(new AgeGroup(0, 50), cohort.Ages.Range);
        Assert.Equal((0.99 * Period(0, 0)) + (0.01 * Period(1, 0)), cohort.ProbabilityOfDying(0), 1e-12);
        Assert.Equal((0.19 * Period(0, 40)) + (0.81 * Period(1, 40)), cohort.ProbabilityOfDying(40), 1e-12);
    }

    private static Census Everything() => StageRun.Census(Column(SingleYears, (table, i) => 1e5 * table.PersonYears(i)))
        .With("deaths", Column(Abridged, (table, i) => 2e5 * table.Deaths(i)), Measure.Deaths)
        .With("mx", Column(Abridged, (table, i) => table.DeathRate(i)), Measure.Rates)
        .With("qx", Column(Abridged, (table, i) => table.ProbabilityOfDying(i)), Measure.Rates)
        .With("lx", Column(Abridged, (table, i) => 1000 * table.Survivors(i)), Measure.Survivors);
}
