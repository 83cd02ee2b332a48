using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;

namespace DemogPipeline.Engine.Tests;

/// <summary>The truth is a simulated place in continuous time, which shares no arithmetic with the model.</summary>
public sealed class ReconstructStageTests : IDisposable
{
    private const string Plain = "{ use: reconstruct, as: base }";

    private static readonly SimulatedPlace Place = new();

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    // Origin: the promise that clean places move by at most 0.45%.
    [Fact]
    public void Clean_censuses_are_left_nearly_as_they_came_and_raise_no_warning()
    {
        var censuses = StageRun.On(Plain, [Place.At("1990"), Place.At("2000-03-21"), Place.At("2011")]);

        Assert.All(censuses, census => Assert.InRange(Misplaced(census.Table("base"), census.Table("reported")), 0, 0.0045));
        Assert.All(censuses.SelectMany(census => census.Problems), problem => Assert.Equal(Severity.Note, problem.Severity));
        censuses[0].AssertSays(Severity.Note, "No survey or control total");
    }

    // Origin: the errors put in. Half is the least that would be worth the stage.
    [Fact]
    public void Missed_children_and_young_men_and_overstated_ages_are_repaired()
    {
        var censuses = StageRun.On(Plain, [Miscounted("1990"), Miscounted("2000"), Miscounted("2010")]);

        var (census, truth) = (censuses[1], Place.At("2000").Table("reported"));
        Assert.InRange(Misplaced(census.Table("base"), truth), 0, Misplaced(census.Table("reported"), truth) / 2);
        Assert.InRange(0.88, census.Value("coverage-lower", Sex.Female, ages: "0-4"), census.Value("coverage-upper", Sex.Female, ages: "0-4"));
        Assert.InRange(census.Value("coverage", Sex.Male, ages: "80+"), 1.2, 2.4);
    }

    // Origin: the simulated place at each date. The last of these years is the census's own date.
    [Fact]
    public void Mid_years_have_the_ages_that_went_in_and_meet_the_census()
    {
        var later = StageRun.On(Plain, [Place.At("1990-11-26", width: 1), Place.At("2000", width: 1)])[1];

        Assert.Equal(["reported", "base", .. Enumerable.Range(1991, 10).Select(year => $"base-{year}")], later.Series.Select(series => series.Name));
        Near.Counts(later.Table("base").Everyone.Counts, later.Table("base-2000").Everyone.Counts, 1e-3);
        var (estimate, truth) = (later.Table("base-1995"), Place.At("1995", width: 1).Table("reported"));
        Assert.Equal(truth.Ages, estimate.Ages);
        Assert.InRange(Misplaced(estimate, truth), 0, 0.0045);
        Assert.InRange(
            truth[Sex.Male].Counts[30],
            later.Value("population-lower", Sex.Male, "base-1995", "30"),
            later.Value("population-upper", Sex.Male, "base-1995", "30"));
    }

    // Origin: true = counted / (1 - undercount), by definition.
    [Fact]
    public void A_survey_of_one_census_sets_its_level_exactly_and_raises_the_others()
    {
        var censuses = StageRun.On("{ use: reconstruct, as: base, undercount: { by: year, values: { 2000: 0.08 } } }", [Place.At("1990"), Place.At("2000")]);

        Assert.Equal(8, censuses[1].Value("net-undercount"), 1e-9);
        Assert.DoesNotContain(censuses[1].Problems, problem => problem.Message.Contains("No survey", StringComparison.Ordinal));
        censuses[0].AssertSays(Severity.Note, "other censuses");
    }

    [Fact]
    public void One_census_needs_rates()
    {
        StageRun.On(Plain, [Place.At("2000")])[0].AssertSays(Severity.Note, "'rates' with fertility and mortality are needed");

        var census = WithRates(6.1, Miscounted("2000"))[0];

        var truth = Place.At("2000").Table("reported");
        Assert.InRange(Misplaced(census.Table("base"), truth), 0, Misplaced(census.Table("reported"), truth));
        Assert.Equal(6.1, census.Value("total-fertility-rate", category: "given"), 1e-9);
    }

    [Fact]
    public void Censuses_of_unlike_ages_and_sexes_are_fitted_together()
    {
        var decades = AgeLayout.Uniform(0, 60, 10, open: true);
        var coarse = StageRun.Census(new AgeSexTable(Sex.Both, Place.At("1980").Table("reported").Everyone.Regroup(decades)), year: "1980");

        var censuses = StageRun.On(Plain, [coarse, Place.At("1990", width: 1), Place.At("2000")]);

        Assert.All(censuses, census => Assert.Equal(census.Table("reported").Ages, census.Table("base").Ages));
        Assert.All(censuses, census => Assert.InRange(Misplaced(census.Table("base"), census.Table("reported")), 0, 0.0045));
    }

    [Theory]
    [InlineData(0.6)]
    [InlineData(1.6)]
    public void A_change_of_territory_is_a_warning(double factor)
    {
        var moved = StageRun.Census(Place.At("2010").Table("reported").Map(people => people.Times(factor)), year: "2010");

        StageRun.On(Plain, [Place.At("1990"), Place.At("2000"), moved])[2].AssertSays(Severity.Warning, "territory");
    }

    [Fact]
    public void Heavy_migration_is_a_warning()
    {
        var magnet = Place with { YouthMigration = 0.08, MigrationStart = 1985 };

        StageRun.On(Plain, [magnet.At("1990"), magnet.At("2000")])[1].AssertSays(Severity.Warning, "migration");
    }

    [Fact]
    public void The_rates_of_another_place_are_a_warning() =>
        WithRates(2.5, Place.At("1990"), Place.At("2000"))[1].AssertSays(Severity.Warning, "do not fit these censuses");

    [Fact]
    public void A_small_area_is_a_warning()
    {
        var village = Place with { Births = date => 200 * Math.Exp(0.025 * (date - 2000)) };

        StageRun.On(Plain, [village.At("1990"), village.At("2000")])[1].AssertSays(Severity.Warning, "learnt from nations");
    }

    /// <summary>The share of people in the wrong group of age and sex, after scaling to one total.</summary>
    private static double Misplaced(AgeSexTable estimate, AgeSexTable truth) => truth.Sexes.Sum(sex =>
        truth.Ages.Sum(ages => Math.Abs((estimate[sex].Sum(ages) / estimate.Everyone.Total) - (truth[sex].Sum(ages) / truth.Everyone.Total)))) / 2;

    private static Census Miscounted(string date)
    {
        static double Coverage(Sex sex, int age) => age switch
        {
            0 => 0.88,
            5 => 1.03,
            >= 15 and < 35 when sex == Sex.Male => 0.88,
            >= 80 => 1.7,
            >= 70 => 1.2,
            _ => 1,
        };
        return StageRun.Census(
            Place.At(date).Table("reported").Map((sex, people) => people.With([.. people.Ages.Select(ages => people.Sum(ages) * Coverage(sex, ages.From))])),
            year: date);
    }

    // The simulated place has an e0 of 53 and a q5 of 0.16, and about 6.1 children a woman give its births.
    private IReadOnlyList<Census> WithRates(double fertility, params Census[] censuses)
    {
        folder.Write("rates.csv", $"Location,Time,TFR,Q5,LEx\nSimulated,1990,{fertility},162,53\n");
        return StageRun.On("{ use: reconstruct, as: base, rates: rates.csv }", censuses, folder.Root);
    }
}
