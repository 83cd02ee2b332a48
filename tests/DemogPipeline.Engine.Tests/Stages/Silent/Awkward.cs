using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;

namespace DemogPipeline.Engine.Tests.Stages.Silent;

/// <summary>
/// Runs the small invented cases in <c>Fixtures/awkward</c>. Those with a life table were made from
/// l(x) = exp(-0.04 (1 - e^(-1.5 x)) - 0.0008 x - 0.00004 / 0.095 (e^(0.095 x) - 1)), whose integrals give the right values.
/// </summary>
internal static class Awkward
{
    public static string Folder(string name) => Repository.File($"tests/DemogPipeline.Engine.Tests/Fixtures/awkward/{name}");

    public static async Task<Census> Last(string name, params string[] overrides) => (await PipelineRuns.File($"{Folder(name)}/pipeline.yaml", overrides))[^1];

    public static IEnumerable<string> Warnings(this Census census) =>
        census.Problems.Where(problem => problem.Severity != Severity.Note).Select(problem => problem.Message);

    public static double[] At(this Census census, string series, int from, int to) =>
        [.. Enumerable.Range(from, to - from + 1).Select(age => census.Table(series).Everyone.Sum(AgeGroup.Single(age)))];

    public static void WithinShare(double[] expected, double[] actual, double share) =>
        Assert.All(expected.Zip(actual), pair => Assert.Equal(pair.First, pair.Second, share * pair.First));
}
