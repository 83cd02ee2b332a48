using DemogPipeline.Demography;

namespace DemogPipeline.Engine.Tests;

public class RepeatedIndicatorTests
{
    private const string West = "from: reported, life-table: { family: west, level: 15 }";

    private static readonly AgeSexTable Falling =
        new(ByAge.Single(80, age => 1000 - (10 * age), open: 500), ByAge.Single(80, age => 990 - (9 * age), open: 700));

    [Theory]
    [InlineData("use: fertility, growth-rate: 0.02", new string[] { null })]
    [InlineData("use: fertility, growth-rate: 0.03", new[] { null, "step-2" })]
    [InlineData("use: adjust-children, growth-rate: 0.03, as: high", new[] { null, "high" })]
    public void A_figure_that_two_steps_give_is_written_once_or_told_apart(string second, string[] categories)
    {
        var census = StageRun.On($"[{{ use: fertility, growth-rate: 0.02, {West} }}, {{ {second}, {West} }}]", Falling);

        Assert.Equal(categories, census.Indicators.Where(row => row is { Name: "birth-rate", Ages.Width: 15 }).Select(row => row.Category));
        Assert.Equal(categories.Length - 1, census.Problems.Count(problem => problem.Message.Contains("earlier step", StringComparison.Ordinal)));
    }
}
