using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;

namespace DemogPipeline.Engine.Tests;

// The lectures' worked examples, recomputed from their tables. Each tolerance is half a unit of the last digit given.
public class LectureExampleTests
{
    [Theory]
    [InlineData("whipple", "whipple", Sex.Both, 184.88, 0.005)]
    [InlineData("whipple", "whipple-0", Sex.Both, 216.47, 0.005)]
    [InlineData("whipple", "whipple-5", Sex.Both, 153.29, 0.005)]
    [InlineData("myers", "myers", Sex.Both, 19.717, 0.0005)]
    [InlineData("myers", "myers-blended-total", Sex.Both, 56_309, 0.5)]
    [InlineData("joint-score", "sex-ratio-score", Sex.Both, 3.630, 0.0005)]
    [InlineData("joint-score", "age-ratio-score", Sex.Male, 4.069, 0.0005)]
    [InlineData("joint-score", "age-ratio-score", Sex.Female, 3.947, 0.0005)]
    [InlineData("joint-score", "joint-score", Sex.Both, 18.906, 0.0005)]
    [InlineData("general-fertility", "general-fertility-rate", Sex.Both, 237.40, 0.005)]
    [InlineData("general-fertility", "total-fertility-rate", Sex.Both, 8.327, 0.0005)]
    [InlineData("reproduction", "total-fertility-rate", Sex.Both, 5.976, 0.0005)]
    [InlineData("reproduction", "gross-reproduction-rate", Sex.Both, 2.911, 0.0005)]
    [InlineData("indirect-standardisation", "expected-deaths", Sex.Both, 610.913, 0.0005)]
    [InlineData("indirect-standardisation", "standardised-mortality-ratio", Sex.Both, 1.7269, 0.00005)]
    [InlineData("indirect-standardisation", "standardised-death-rate", Sex.Both, 0.015715, 0.0000005)]
    [InlineData("dependency", "working-age-population", Sex.Both, 81_740, 0.5)]
    [InlineData("dependency", "total-dependency-ratio", Sex.Both, 46.746, 0.0005)]
    [InlineData("dependency", "child-dependency-ratio", Sex.Both, 34.475, 0.0005)]
    [InlineData("dependency", "old-age-dependency-ratio", Sex.Both, 12.271, 0.0005)]
    [InlineData("dependency", "sex-ratio", Sex.Both, 98.741, 0.0005)]
    public async Task An_example_gives_its_figure(string example, string indicator, Sex sex, double expected, double tolerance) =>
        Assert.Equal(expected, Assert.Single(await Run(example)).Value(indicator, sex), tolerance);

    [Fact]
    public async Task Maternal_mortality_needs_no_population()
    {
        var ratios = (await Run("maternal-mortality")).Select(region => Assert.Single(region.Indicators, row => row.Category is null).Value);

        AssertNear([193.25, 103.95, 107.05], ratios, 0.005);
    }

    [Fact]
    public async Task Each_cause_has_its_rate()
    {
        var community = (await Run("causes-of-death"))[1];

        AssertNear([80.54, 80.54, 72.96], community.Indicators.Where(row => row.Name == "cause-specific-death-rate").Select(row => row.Value), 0.005);
    }

    [Fact]
    public async Task What_the_lecture_calls_Carrier_Farrag_is_Newtons_formula()
    {
        var males = Assert.Single(await Run("newton-halving")).Table("newton")[Sex.Male];

        AssertNear([417_881.25, 336_399.75, 347_490.94], males.Counts[2..5].ToArray(), 0.005);
    }

    // Manual X's factor for Bangladesh, as quoted with the data, is 1.500.
    [Fact]
    public async Task Bangladesh_had_half_as_many_births_again_as_were_reported() =>
        Assert.Equal(1.500, Assert.Single(await Run("brass-pf")).Value("pf-factor"), 0.005);

    [Fact]
    public async Task Every_example_runs_as_it_stands()
    {
        var examples = Directory.GetFiles(Repository.File("pipelines/examples"), "*.yaml").Select(Path.GetFileNameWithoutExtension).ToList();

        Assert.Contains("base-population", examples);
        foreach (var example in examples)
            Assert.DoesNotContain((await Run(example)).SelectMany(census => census.Problems), problem => problem.Severity == Severity.Error);
    }

    private static async Task<IReadOnlyList<Census>> Run(string example) => await PipelineRuns.File($"pipelines/examples/{example}.yaml");

    private static void AssertNear(double[] expected, IEnumerable<double> found, double tolerance) =>
        Assert.Equal(expected, found, (first, second) => Math.Abs(first - second) <= tolerance);
}
