using DemogPipeline.Demography;

namespace DemogPipeline.Engine.Tests;

// Origin of the expected counts: sums and proportions of the small inputs, worked by hand.
public sealed class ShapingTests
{
    private static readonly AgeSexTable OnePerAge = new(Sex.Both, ByAge.Single(98, _ => 1, open: 2));

    [Theory]
    [InlineData("", "0-4 ... 90-94, 95+", 5)]
    [InlineData("open-age: 82", "0 ... 81, 82+", 18)]
    [InlineData("width: 5, open-age: 82", "0-4 ... 75-79, 80-81, 82+", 18)]
    [InlineData("width: 10, start: 5", "0-4, 5-14 ... 85-94, 95+", 5)]
    [InlineData("open-age: 85, infants-apart: true", "0, 1-4, 5-9 ... 80-84, 85+", 15)]
    public void Group_gives_the_layout_asked_for_and_keeps_the_total(string keys, string ages, double open)
    {
        var grouped = StageRun.On($"{{ use: group, {keys} }}", OnePerAge).Table("group").Everyone;

        Assert.Equal(ages, grouped.Ages.ToString());
        Assert.Equal(open, grouped.Counts[^1], 1e-12);
        Assert.Equal(100, grouped.Total, 1e-12);
    }

    [Theory]
    [InlineData("0-9:5 10-19:5 20+:1", "width: 5", Severity.Note)]
    [InlineData("0-9:5 10-19:5 20+:1", "open-age: 15", Severity.Error)]
    [InlineData("0-9:5 10-19:5", "open-age: 10", Severity.Error)]
    public void Group_never_splits_a_group_or_invents_an_open_one(string counts, string keys, Severity severity)
    {
        var census = StageRun.On($"{{ use: group, {keys} }}", new AgeSexTable(Sex.Both, ByAge.Parse(counts)));

        Assert.Null(census.Find("group"));
        Assert.Equal(severity, Assert.Single(census.Problems).Severity);
    }

    [Theory]
    [InlineData("", new[] { 60.0, 36, 24 })]
    [InlineData("ages: 10+", new[] { 50.0, 42, 28 })]
    public void Prorate_spreads_the_not_stated_in_proportion(string keys, double[] expected)
    {
        var census = StageRun.On($"{{ use: prorate, {keys} }}", new AgeSexTable(Sex.Female, ByAge.Groups(10, [50, 30, 20], notStated: 20)));

        Near.Counts(expected, census.Table("prorate")[Sex.Female].Counts, 1e-12);
        Assert.Equal(0, census.Table("prorate")[Sex.Female].NotStated, 0.0);
        Assert.Equal(100 / 6.0, census.Value("not-stated", Sex.Female), 1e-12);
    }

    [Fact]
    public void Combine_takes_each_range_with_its_own_groups()
    {
        var census = StageRun.Census(OnePerAge).With("older", new AgeSexTable(Sex.Both, ByAge.Groups(5, [7, 8, 9], notStated: 3, open: false)));
        var joined = StageRun.On("{ use: combine, ages: { 5+: older, 0-4: reported } }", [census])[0].Table("combine").Everyone;

        Assert.Equal("0 ... 4, 5-9, 10-14", joined.Ages.ToString());
        Near.Counts([1, 1, 1, 1, 1, 8, 9, 3], [.. joined.Counts, joined.NotStated], 0);
    }

    [Fact]
    public void Several_series_in_from_give_a_result_each()
    {
        var census = StageRun.On("{ use: group, from: [reported, other], as: five }", [StageRun.Census(OnePerAge).With("other", OnePerAge)])[0];

        Assert.Equal(["reported", "other", "five-reported", "five-other"], census.Series.Select(series => series.Name));
    }
}
