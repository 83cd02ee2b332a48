using DemogPipeline.Demography;

namespace DemogPipeline.Engine.Tests;

/// <summary>
/// Runs the shipped pipelines on growth, migration and two censuses. The examples' values are those of Apantaku's lecture
/// notes, recomputed without rounding, within half of their last digit.
/// </summary>
public class DynamicsPipelineTests
{
    [Fact]
    public async Task Arithmetic_growth_of_Nigeria()
    {
        var later = (await PipelineRuns.File("pipelines/examples/arithmetic-growth.yaml"))[1];

        Assert.Equal(0.021071, later.Value("growth-rate"), 5e-7);
        Assert.Equal(105_300_191, later.Value("projected-population"), 0.5);
    }

    [Theory]
    [InlineData("Anambra", 7_612_841)]
    [InlineData("Bauchi", 5_707_380)]
    [InlineData("Kaduna", 6_345_050)]
    [InlineData("Lagos", 11_284_091)]
    public async Task Geometric_growth_of_a_state(string state, double in2005)
    {
        var later = (await PipelineRuns.File("pipelines/examples/geometric-growth.yaml")).Last(census => census.Identity["state"] == state);

        Assert.Equal(in2005, later.Value("projected-population"), 0.5);
    }

    [Fact]
    public async Task Migration_among_eight_states()
    {
        var states = await PipelineRuns.File("pipelines/examples/migration-matrix.yaml");

        var adamawa = states.Single(census => census.Identity["state"] == "Adamawa");
        Assert.Equal([9354, 3121, 111_635], new[] { "in-migrants", "out-migrants", "residents" }.Select(name => adamawa.Value(name)));
        Assert.Equal([83.8, 28.0, 111.7, 55.8], new[] { "in", "out", "gross", "net" }.Select(kind => Math.Round(adamawa.Value($"{kind}-migration-rate"), 1)));
        Assert.Equal([55.8, -13.6, 17.6, -37.0, -8.7, 42.7, 2.8, -27.6], states.Select(state => Math.Round(state.Value("net-migration-rate"), 1)));
        Assert.Equal(0, states.Sum(state => state.Value("net-migrants")));
    }

    [Fact]
    public async Task Nigeria_is_not_closed_on_reported_or_adjusted_ages()
    {
        var censuses = await PipelineRuns.File("pipelines/nigeria-mortality.yaml");

        // The verdict is that of Nwogu et al. (2024), whose factors also lie below 1 at age 15 and above it at 30.
        Assert.Equal(["1991", "2006"], censuses.Select(census => census.Identity["year"]));
        var later = censuses[1];
        foreach (var series in new[] { "reported", "adjusted" })
        {
            Assert.Equal(
                ["not closed", "not closed", "not closed"],
                later.Indicators.Where(row => row.Name == "migration-check" && row.Series == series).Select(row => row.Rating));
            Assert.True(later.Value("adjustment-factor", series: series, ages: "15") < 1 && later.Value("adjustment-factor", series: series, ages: "30") > 1);

            // Nwogu and Okoro (2017) find about 44 and 41 births per 1,000 in the two censuses, by reverse survival.
            Assert.Equal(42.5, later.Value("birth-rate", series: series, method: "preston-integrated"), 3.0);
            Assert.Equal(3, later.LifeTables.Count(table => table.Series == $"preston-integrated-{series}" && table.Table.Ages.FirstAge == 5));
            Assert.Equal(3, later.Indicators.Count(row => row is { Name: "life-expectancy", Sex: Sex.Both, Ages.From: 10 } && row.Series == series));
        }

        Assert.True(later.Value("migration-check", series: "adjusted") < later.Value("migration-check", series: "reported"));
    }

    [Fact]
    public async Task Nigerias_variants_start_from_the_adjusted_census_and_differ_only_in_those_born_since()
    {
        var census = Assert.Single(await PipelineRuns.File("pipelines/nigeria-projection.yaml"));

        AgeDistribution Projected(string variant, int year) => census.Table($"projection-{variant}-{year}").Everyone;
        Assert.Equal(census.Table("adjusted").Everyone.Counts, Projected("medium", 2006).Counts);
        Assert.True(Projected("high", 2056).Total > Projected("medium", 2056).Total && Projected("medium", 2056).Total > Projected("low", 2056).Total);

        // The same migrants are shared over more young people in the high variant, so older cohorts differ a little.
        Assert.Equal(1, Projected("high", 2056).Sum(AgeGroup.Open(50)) / Projected("low", 2056).Sum(AgeGroup.Open(50)), 0.001);
        Assert.DoesNotContain(census.Problems, problem => problem.Severity != Severity.Note);
    }

    [Fact]
    public async Task Every_stage_runs_on_real_censuses_without_a_fault()
    {
        var censuses = await PipelineRuns.Text($$"""
            version: 1
            load:
              - path: '{{Repository.Shared("data/censuses/national.csv")}}'
            stages:
              - { use: prorate }
              - { use: growth-rates }
              - { use: cohort-survival, width: 1 }
              - { use: preston-integrated, standard: { family: west, level: 20 }, person-years: cohorts }
              - { use: preston-bennett }
              - { use: synthetic-survival }
              - { use: net-migration, life-table: { family: west, level: 20 } }
              - { use: project-total, to: 2030 }
              - { use: interpolate, to: 2010 }
              - { use: cohort-component, to: 2040, step: 1, life-table: { family: west, level: 20 }, total-fertility: 2, net-migration-rate: -1 }
              - { use: move-to-date, method: cohort }
            """);

        Assert.DoesNotContain(censuses.SelectMany(census => census.Problems), problem => problem.Severity == Severity.Error);
        Assert.Equal(6, censuses.Count(census => census.Indicators.Exists(row => row.Name == "cohort-survival-ratio")));
    }
}
