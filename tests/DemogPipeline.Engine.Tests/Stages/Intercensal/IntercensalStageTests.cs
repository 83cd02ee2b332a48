using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;

namespace DemogPipeline.Engine.Tests;

/// <summary>Expected values are those of the simulation: it grows by 2.5% a year.</summary>
public sealed class IntercensalStageTests : IDisposable
{
    private static readonly SimulatedPlace Closed = new();

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Each_successive_pair_is_filed_under_the_later_census_at_its_exact_interval()
    {
        var censuses = StageRun.On("{ use: growth-rates }", [Closed.At("2006-03-21"), Closed.At("1963"), Closed.At("1991-11-26", width: 1)]);

        Assert.Empty(censuses[1].Indicators);
        Assert.Equal(28 + (329 / 365.0) - 0.5, censuses[2].Value("intercensal-years"), 1e-9);
        Assert.Equal(15 + ((79 - 329) / 365.0), censuses[0].Value("intercensal-years"), 1e-9);
        Assert.Equal(0.025, censuses[0].Value("growth-rate"), 1e-9);
        Assert.Equal(0.025, censuses[2].Value("age-specific-growth-rate", Sex.Female, ages: "20-24"), 1e-9);
        censuses[0].AssertSays(Severity.Note, "summed to those they share");
    }

    [Fact]
    public void An_option_gives_the_dates_that_the_identity_lacks()
    {
        var censuses = StageRun.On(
            "{ use: growth-rates, census-date: { by: year, values: { 2000: 2000-01-01, 2010: 2010.75 } } }",
            [SimulatedCensuses.Total(100, "2000"), SimulatedCensuses.Total(200, "2010")]);

        Assert.Equal(Math.Log(2) / 10.75, censuses[1].Value("growth-rate"), 1e-12);
    }

    [Theory]
    [InlineData("{ use: growth-rates }")]
    [InlineData("{ use: cohort-survival }")]
    [InlineData("{ use: move-to-date }")]
    [InlineData("{ use: preston-integrated, standard: { family: west, level: 15 } }")]
    [InlineData("{ use: preston-bennett }")]
    [InlineData("{ use: synthetic-survival }")]
    [InlineData("{ use: net-migration, life-table: { family: west, level: 15 } }")]
    [InlineData("{ use: balancing-equation, births: 9, deaths: 4, events-cover: interval }")]
    [InlineData("{ use: project-total, to: 2020 }")]
    [InlineData("{ use: interpolate, to: 2005 }")]
    public void A_place_with_one_census_is_skipped_with_a_note(string stage)
    {
        var censuses = StageRun.On(stage, [Closed.At("2000", "Alone"), Closed.At("2000"), Closed.At("2010")]);

        Assert.Empty(censuses[0].Indicators);
        Assert.Equal(Severity.Note, Assert.Single(censuses[0].Problems).Severity);
        censuses[0].AssertSays(Severity.Note, "only one");
        Assert.NotEmpty(censuses[2].Indicators);
    }

    [Fact]
    public void Censuses_with_no_date_or_the_same_date_are_left_out()
    {
        var undated = StageRun.Census(SimulatedCensuses.NoAges(5), year: "");

        var censuses = StageRun.On("{ use: growth-rates }", [undated, Closed.At("2000"), Closed.At("2000.5")]);

        censuses[0].AssertSays(Severity.Note, "no date");
        censuses[2].AssertSays(Severity.Warning, "same date");
        Assert.All(censuses, census => Assert.Empty(census.Indicators));
    }

    [Fact]
    public void Prestons_method_runs_on_two_series_side_by_side()
    {
        var place = Closed with { Level = 0.7 };
        var open = place with { YouthMigration = -0.01 };
        Census Both(string date) => place.At(date).With("open", open.At(date).Table("reported"));

        var later = StageRun.On(
            $"{{ use: preston-integrated, from: [reported, open], standard: {Closed.LifeTableIn(folder)}, l5: {place.Survival(5)} }}",
            [Both("2000.2"), Both("2011.9")],
            folder.Root)[1];

        Assert.Equal(1, later.Value("birth-rate", Sex.Female, "reported", ages: "10-60") / (1000 * place.BirthRate(2000.2, 2011.9)), 0.01);
        Assert.Equal(place.LifeExpectancy(20), later.Value("life-expectancy", Sex.Male, "reported", ages: "20"), 0.2);
        Assert.Equal(1, later.Value("adjustment-factor", Sex.Both, "reported", ages: "30"), 0.01);
        Assert.Equal(
            Math.Log(later.Value("adjustment-factor", Sex.Both, "open", ages: "35")),
            later.Value("implied-net-migration", Sex.Both, "open", ages: "35"),
            1e-12);
        Assert.Equal(["closed", "not closed"], later.Indicators.Where(row => row is { Name: "migration-check", Sex: Sex.Both }).Select(row => row.Rating));
        Assert.Equal(["preston-integrated-reported", "preston-integrated-open"], later.LifeTables.Select(table => table.Series).Distinct());
        Assert.Contains("'preston-integrated-open'", Assert.Single(later.Problems, problem => problem.Severity == Severity.Warning).Message);
    }

    [Fact]
    public void L5_by_sex_scales_each_birth_rate()
    {
        var later = StageRun.On(
            "{ use: preston-integrated, as: west, standard: { family: west, level: 15 }, l5: { male: 0.8, female: 0.9 } }",
            [Closed.At("2000"), Closed.At("2010")])[1];

        Assert.Equal(0.9 / 0.8, later.Value("preston-y", Sex.Female, ages: "30", category: "west") / later.Value("preston-y", Sex.Male, ages: "30"), 1e-9);
    }

    [Fact]
    public void L5_may_come_from_an_earlier_stage()
    {
        var given = Closed.At("2010");
        given.Indicators.AddRange([new("l5", Sex.Male, 0.6) { Series = "children" }, new("l5", Sex.Female, 0.9) { Series = "children" }]);

        var later = StageRun.On(
            "{ use: preston-integrated, standard: { family: west, level: 15 }, l5: { male: { indicator: "
                + "l5, sex: male }, female: { indicator: l5, sex: female } } }",
            [Closed.At("2000"), given])[1];

        Assert.Equal(1.5, later.Value("preston-y", Sex.Female, ages: "30") / later.Value("preston-y", Sex.Male, ages: "30"), 1e-9);
    }

    [Fact]
    public void An_impossible_fit_of_one_sex_gives_a_warning_and_only_its_points()
    {
        var boomtown = Closed with { YouthMigration = 0.04 };
        Census At(int year) => StageRun.Census(new AgeSexTable(boomtown.Census(year), Closed.Census(year)), year: $"{year}");

        var later = StageRun.On("{ use: preston-integrated, standard: { family: west, level: 15 } }", [At(2000), At(2010)])[1];

        Assert.Equal(["preston-w", "preston-y"], later.Indicators.Where(row => row.Sex == Sex.Male).Select(row => row.Name).Distinct());
        Assert.DoesNotContain(later.LifeTables, table => table.Sex == Sex.Male);
        Assert.Contains(later.LifeTables, table => table.Sex == Sex.Female);
        later.AssertSays(Severity.Warning, "For males");
    }

    [Fact]
    public void The_cross_checks_and_cohort_ratios_give_the_simulated_mortality()
    {
        var later = StageRun.On("[{ use: preston-bennett }, { use: synthetic-survival }, { use: cohort-survival }]", [Closed.At("2000"), Closed.At("2010")])[1];

        Assert.Equal(Closed.LifeExpectancy(10), later.Value("life-expectancy", ages: "10", method: "preston-bennett"), 0.2);
        Assert.Equal(Closed.LifeExpectancy(10), later.Value("life-expectancy", ages: "10", method: "synthetic-survival"), 0.2);
        Assert.Equal(Closed.Survival(42.5) / Closed.Survival(37.5), later.Value("synthetic-survival-ratio", ages: "40-44"), 0.001);
        Assert.Equal(Closed.Survival(42.5) / Closed.Survival(32.5), later.Value("cohort-survival-ratio", ages: "40-44"), 0.001);
        Assert.Empty(later.Problems);
    }

    [Fact]
    public void An_impossible_life_expectancy_is_not_written()
    {
        var boomtown = Closed with { YouthMigration = 0.08 };

        var later = StageRun.On("{ use: preston-bennett }", [boomtown.At("2000"), boomtown.At("2010")])[1];

        Assert.DoesNotContain(later.Indicators, row => row.Ages?.From == 10);
        later.AssertSays(Severity.Warning, "impossible");
    }

    [Fact]
    public void The_nearest_census_is_moved_to_the_date()
    {
        var censuses = StageRun.On("{ use: move-to-date, date: 2007-01-01 }", [Closed.At("1990"), Closed.At("2000"), Closed.At("2010-03-01")]);

        Assert.Equal(1, censuses[2].Table("move-to-date")[Sex.Female].Total / Closed.People(2007), 1e-9);
        Assert.Null(censuses[1].Find("move-to-date"));
        censuses[1].AssertSays(Severity.Note, "is nearer");
    }

    [Fact]
    public void A_growth_rate_moves_a_lone_census_to_mid_year()
    {
        var census = StageRun.On("{ use: move-to-date, growth-rate: 0.025 }", [Closed.At("2010-01-01")])[0];

        Assert.Equal(1, census.Table("move-to-date")[Sex.Female].Total / Closed.People(2010.5), 1e-9);
        Assert.Equal(0.5, census.Value("years-moved"), 1e-12);
    }
}
