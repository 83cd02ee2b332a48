using DemogPipeline.Engine.Checking;

namespace DemogPipeline.Engine.Tests;

/// <summary>What users wrote and stored with format version 1 must work in every later release. These fixtures are never regenerated.</summary>
public sealed class VersionOneTests
{
    private static readonly string Stored = Repository.File("tests/DemogPipeline.Engine.Tests/Fixtures/version-1");

    [Theory]
    [InlineData("version-1")]
    [InlineData("version-1.1")]
    [InlineData("version-1.2")]
    public void Every_stage_key_and_word_is_still_known(string release)
    {
        static IEnumerable<string> Keys(string owner, IEnumerable<Option> options) => options.SelectMany(option =>
            Keys($"{owner}.{option.Name}", option.Type.Members).Concat(option.Type.Choices.Select(word => $"{owner}.{option.Name}={word}"))
                .Prepend($"{owner}.{option.Name}"));
        string[] known =
        [
            .. Keys("load", LoadEntry.Keys),
            .. Keys("write", WritePlan.Keys),
            .. StageCatalog.BuiltIn.SelectMany(stage => Keys(stage.Spec.Name, StepChecker.AllKeys(stage.Spec))),
        ];
        var released = File.ReadAllLines(Path.Combine(Stored, "..", release, "keys.txt"));

        Assert.NotEmpty(released);
        Assert.Empty(released.Except(known));
    }

    // Compressed formats are left out of the comparison, as their bytes follow the compressor's release.
    [Theory]
    [InlineData("version-1", 9)]
    [InlineData("version-1.1", 5)]
    [InlineData("version-1.2", 3)]
    public async Task A_stored_run_is_repeated_from_its_manifest(string release, int files)
    {
        var verification = await Verification.RunAsync(Path.Combine(Stored, "..", release, "result"), cancellation: TestContext.Current.CancellationToken);

        Assert.Equal(files, verification.Manifest.Outputs.Count);
        Assert.All(verification.Differences, difference => Assert.Matches(@"\.(parquet|xlsx) comes out differently", difference));
    }

    [Theory]
    [InlineData("csv")]
    [InlineData("parquet")]
    [InlineData("xlsx")]
    public async Task A_stored_table_is_read_back_whole(string format)
    {
        using var project = new Project();
        await project.Run(
            "load: { path: stored, where: { series: group }, columns: { id: [place, year] }, as: group }\nwrite: { report: false }",
            options: new PipelineOptions { Inputs = [Path.Combine(Stored, $"result/populations.{format}")] });

        Assert.Equal(
            File.ReadLines(Path.Combine(Stored, "result/populations.csv")).Where(line => !line.Contains(",reported,")),
            File.ReadLines(project["out/populations.csv"]));
    }
}
