using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;

namespace DemogPipeline.Engine.Tests;

// The counts are made up so that each expected rate can be checked by eye.
public class MortalityStageTests
{
    [Fact]
    public void Deaths_and_births_are_found_by_their_usual_names()
    {
        var census = Run("[{ use: mortality, confidence: 0.95 }, { use: infant-mortality }]", Sample().With("neonatal-deaths", Both("0+:6"), Measure.Deaths));

        Assert.Equal(20, census.Value("crude-death-rate"), 1e-12);
        Assert.InRange(census.Value("crude-death-rate-lower"), 16, 20);
        Assert.Equal(50, census.Value("infant-mortality-rate", series: "reported"), 1e-12);
        Assert.Equal(20, census.Value("post-neonatal-mortality-rate", series: "births"), 1e-12);
    }

    [Fact]
    public void A_total_of_deaths_is_never_read_as_infants()
    {
        var census = Run("[{ use: mortality, deaths: all }, { use: infant-mortality, deaths: all }]", Sample().With("all", Both("0+:100"), Measure.Deaths));

        Assert.Equal("crude-death-rate", Assert.Single(census.Indicators).Name);
    }

    [Fact]
    public void A_census_without_deaths_is_skipped_and_the_others_are_not()
    {
        var censuses = StageRun.On("{ use: mortality }", [Sample(), StageRun.Census(Both("0+:10"), "Elsewhere")]);

        Assert.NotEmpty(censuses[0].Indicators);
        Assert.Equal(Severity.Note, Assert.Single(censuses[1].Problems).Severity);
    }

    [Fact]
    public void Each_kind_of_standard_is_used()
    {
        var census = Sample().With("nation", Both("0-64:500 65+:500")).With("nation-deaths", Both("0-64:5 65+:25"), Measure.Deaths);

        // The census's rates are 50/4,500 under 65 and 50/500 above; Segi's standard has 7% aged 65 or more.
        Assert.Equal(
            1_000 * ((0.93 / 90) + 0.007),
            Run("{ use: standardise, standard: segi, deaths: two }", Sample().With("two", Both("0-64:50 65+:50"), Measure.Deaths)).Value(
                "standardised-death-rate"),
            1e-9);
        Run("[{ use: standardise, standard-population: nation }, { use: standardise, method: indirect, "
            + "standard-population: nation, standard-deaths: nation-deaths }]", census);
        Assert.Equal(1_000 * ((0.5 / 90) + 0.05), census.Value("standardised-death-rate", method: "direct-nation"), 1e-9);
        Assert.Equal(45 + 25, census.Value("expected-deaths"), 1e-9);
        Assert.Equal(30 * 100 / 70.0, census.Value("standardised-death-rate", method: "indirect-nation"), 1e-9);
    }

    private static AgeSexTable Both(string pairs) => new(Sex.Both, ByAge.Parse(pairs));

    private static Census Sample() => StageRun.Census(Both("0:200 1-64:4300 65+:500"))
        .With("deaths", Both("0:10 1-64:40 65+:50"), Measure.Deaths)
        .With("births", Both("0+:200"), Measure.Births);

    private static Census Run(string stages, Census census) => StageRun.On(stages, [census])[0];
}
