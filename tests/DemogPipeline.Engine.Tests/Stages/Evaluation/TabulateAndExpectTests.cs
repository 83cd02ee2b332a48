using DemogPipeline.Demography;
using DemogPipeline.Demography.Evaluation;

namespace DemogPipeline.Engine.Tests;

/// <summary>Origin: a table with 1,000 of each sex at every age to 79, and 5,000 above.</summary>
public sealed class TabulateAndExpectTests
{
    private static readonly AgeDistribution OneSex = ByAge.Groups(1, [.. Enumerable.Repeat(1000.0, 80), 5000]);
    private static readonly AgeSexTable Flat = new(OneSex, OneSex);

    [Theory]
    [InlineData(1, "")]
    [InlineData(5, "interpolated")]
    public void Ranges_may_overlap_and_cut_groups(int width, string method)
    {
        const string Step =
            "{ use: tabulate, ranges: { school: 6-12, voters: 18+, mothers: { ages: 15-49, sex: female } } }";

        var census = StageRun.On(Step, width == 1 ? Flat : Flat.InFiveYearGroups());

        Assert.Equal(14_000, census.Value("people", category: "school"), 1e-6);
        Assert.Equal(134_000, census.Value("people", category: "voters"), 1e-6);
        Assert.Equal(100.0 * 35 / 170, census.Value("share-of-people", Sex.Female, category: "mothers"), 1e-9);
        Assert.Equal(method, census.Indicators.First(row => row.Category == "school").Method ?? "");
    }

    [Fact]
    public void A_range_inside_the_open_group_is_a_warning_and_no_number()
    {
        var census = StageRun.On("{ use: tabulate, ranges: { oldest: 90+ } }", Flat);

        Assert.Empty(census.Indicators);
        census.AssertSays(Severity.Warning, "There is no 'oldest'");
    }

    [Fact]
    public void Every_series_and_projected_year_is_tabulated_by_default()
    {
        var census = StageRun.On(
            "[{ use: cohort-component, as: p, to: 2005, total-fertility: 2, life-table: { family: west, e0: 70 } }, "
                + "{ use: tabulate, ranges: { older: 60+ } }]",
            Flat);

        Assert.Equal(["reported", "p-2000", "p-2005"],
            census.Indicators.Where(row => row.Name == "people").Select(row => row.Series).Distinct());
    }

    [Theory]
    [InlineData("indicator: whipple, at-most: 101", null)]
    [InlineData("indicator: whipple, at-least: 101", Severity.Warning)]
    [InlineData("indicator: whipple, sex: both, at-most: 99, severity: error", Severity.Error)]
    [InlineData("indicator: whiple, at-most: 101", Severity.Warning)]
    [InlineData("indicator: whipple, series: other, at-most: 101", Severity.Warning)]
    public void A_check_that_fails_or_cannot_be_made_has_its_severity(string keys, Severity? severity)
    {
        var census = StageRun.On($"[{{ use: evaluate }}, {{ use: expect, {keys} }}]", Flat);

        Assert.Equal(severity, census.Problems.SingleOrDefault(problem => problem.Stage == "expect")?.Severity);
        Assert.Equal(severity is null ? 1 : 0, census.Indicators.Single(row => row.Name == "expectation-met").Value);
    }

    // Origin: the United Nations' scale is one of per cent deviation from 100.
    [Theory]
    [InlineData(75, "rough")]
    [InlineData(96, "highly accurate")]
    public void A_Whipple_index_below_100_is_rated_by_its_distance(double index, string rating) =>
        Assert.Equal(rating, Whipple.Rating(index));
}
