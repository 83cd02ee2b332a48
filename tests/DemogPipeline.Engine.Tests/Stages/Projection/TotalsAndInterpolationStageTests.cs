using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using static DemogPipeline.Engine.Tests.SimulatedCensuses;

namespace DemogPipeline.Engine.Tests;

/// <summary>Expected values are worked by hand from the small tables here.</summary>
public class TotalsAndInterpolationStageTests
{
    [Fact]
    public void A_given_rate_projects_a_lone_census_by_each_law()
    {
        var census = StageRun.On(
            "{ use: project-total, as: p, to: 2002, growth-rate: 0.1, method: [arithmetic, geometric, "
                + "discrete-exponential, continuous-exponential], periods-per-year: 2 }",
            NoAges(1000));

        Assert.Equal([1200, 1210, 1215.506, 1221.403], census.Series.Skip(1).Select(series => Math.Round(series.Table.Everyone.Total, 3)));
        Assert.Equal(1210, census.Value("projected-population", series: "p-geometric-2002", category: "geometric"), 1e-9);
    }

    [Fact]
    public void A_total_below_zero_is_reported_and_not_written()
    {
        var later = StageRun.On("{ use: project-total, method: arithmetic, to: [2015, 2040] }", [Total(1000, "2000"), Total(500, "2010")])[1];

        Assert.Equal(375, later.Value("projected-population"), 1e-9);
        later.AssertSays(Severity.Warning, "No result for 2040");
    }

    [Fact]
    public void Years_between_censuses_lie_on_the_curve_under_the_census_that_ends_their_interval()
    {
        // The totals are 100 + (year - 2000)^2.
        var censuses = StageRun.On(
            "{ use: interpolate, method: osculatory, to: [2003-2004, 2012, 2030] }", [Total(100, "2000"), Total(200, "2010"), Total(389, "2017")]);

        Assert.Equal([109, 116], censuses[1].Series.Skip(1).Select(series => Math.Round(series.Table.Everyone.Total, 9)));
        Assert.Equal(244, censuses[2].Value("interpolated-value", series: "interpolate-2012"), 1e-9);
        censuses[2].AssertSays(Severity.Warning, "No result for 2030");
    }

    [Fact]
    public void Each_age_group_has_its_own_curve_and_none_falls_below_zero()
    {
        static Census At(string year, string counts) => StageRun.Census(new AgeSexTable(Sex.Female, ByAge.Parse(counts)), year: year);

        var census = StageRun.On(
            "{ use: interpolate, method: polynomial, degree: 2, to: 2005 }",
            [At("2000", "0-4:10 5+:0"), At("2010", "0:5 1-4:15 5+:0"), At("2020", "0-4:30 5+:80")])[1];

        Assert.Equal([15, 0], census.Table("interpolate-2005").Everyone.Counts.ToArray().Select(count => Math.Round(count, 9)));
        census.AssertSays(Severity.Warning, "falls below zero");
    }

    [Fact]
    public void Survivors_are_points_at_exact_ages_and_rates_at_the_middle_of_their_groups()
    {
        var census = StageRun.Census(NoAges(1))
            .With("lx", new AgeSexTable(Sex.Male, ByAge.Parse("60-64:1000 65-69:900 70+:700")), Measure.Survivors)
            .With("mx", new AgeSexTable(Sex.Male, ByAge.Parse("60-64:0.01 65-69:0.04 70+:0.2")), Measure.Rates);

        StageRun.On("[{ use: interpolate-ages, from: lx, as: l, method: linear }, { use: interpolate-ages, from: mx, as: m, method: exponential }]", [census]);

        Assert.Equal(820, census.Value("interpolated-value", Sex.Male, "l", ages: "67"), 1e-9);
        Assert.Equal(700, census.Value("interpolated-value", Sex.Male, "l", ages: "70"), 1e-9);
        Assert.Equal(0.01 * Math.Pow(4, 0.4), census.Value("interpolated-value", Sex.Male, "m", ages: "64"), 1e-12);
        Assert.Equal(0.2, census.Table("m").Everyone.Counts[^1]);
    }
}
