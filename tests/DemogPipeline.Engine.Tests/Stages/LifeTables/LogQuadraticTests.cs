using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;

namespace DemogPipeline.Engine.Tests;

public class LogQuadraticTests
{
    // Origin: DemoTools' lt_model_lq, cases 1 and 2. Its coefficients are a later refit, so half a year is allowed.
    [Theory]
    [InlineData(Sex.Female, 0.05, 0.2, 66.63)]
    [InlineData(Sex.Female, 0.15, 0.35, 52.16)]
    [InlineData(Sex.Male, 0.05, 0.2, 65.98)]
    [InlineData(Sex.Male, 0.15, 0.35, 52.56)]
    public void Child_and_adult_mortality_are_met_and_give_the_life_expectancy(Sex sex, double children, double adults, double expectation)
    {
        var census = Table($"sex: {sex.Name()}, q5: {children}, adult-mortality: {adults}");

        Assert.Equal(children, census.Value("q5", sex), 1e-6);
        Assert.Equal(adults, census.Value("adult-mortality", sex), 1e-6);
        Assert.Equal(expectation, census.Value("life-expectancy", sex, ages: "0"), 0.5);
    }

    // Origin: the figures given, which are beyond Coale and Demeny's highest level.
    [Fact]
    public void It_reaches_the_lowest_mortality_of_today()
    {
        var census = Table("q5: 0.002, male-e0: 83, female-e0: 88.5");

        Assert.Equal(83, census.Value("life-expectancy", Sex.Male, ages: "0"), 1e-4);
        Assert.Equal(88.5, census.Value("life-expectancy", Sex.Female, ages: "0"), 1e-4);
        Assert.Equal(0.002, census.Value("q5"), 1e-8);
    }

    // Origin: in every family the female e0 is 17.5 + 2.5 x level.
    [Fact]
    public void It_has_levels_like_the_other_families() => Assert.Equal(55, Table("level: 15").Value("life-expectancy", Sex.Female, ages: "0"), 1e-6);

    [Fact]
    public void Figures_that_no_table_has_are_refused() =>
        Assert.Contains(
            "No log-quadratic life table",
            Assert.Throws<PipelineException>(() => Table("q5: 0.4, e0: 85")).Mistakes[0].Message,
            StringComparison.Ordinal);

    private static Census Table(string figures) =>
        StageRun.On($"{{ use: model-life-table, life-table: {{ family: log-quadratic, {figures} }} }}", SimulatedCensuses.NoAges(1));
}
