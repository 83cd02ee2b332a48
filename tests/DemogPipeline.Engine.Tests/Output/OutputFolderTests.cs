using System.Security.Cryptography;
using System.Text.Json.Nodes;
using DemogPipeline.Engine.Output;

namespace DemogPipeline.Engine.Tests;

public sealed class OutputFolderTests : IDisposable
{
    private const string AsCsv = "load: census.csv\nstages: { use: group }\nwrite: { report: false }";
    private const string AsParquet = "load: census.csv\nwrite: { formats: parquet, report: false }";

    private readonly Project project = new();

    public void Dispose() => project.Dispose();

    [Fact]
    public async Task The_manifest_has_the_filled_in_pipeline_and_the_hash_of_every_file()
    {
        await project.Run(AsCsv);
        var manifest = JsonNode.Parse(File.ReadAllText(project["out/manifest.json"]));
        string Hash(string name) => Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(project[name])));

        Assert.Equal("""{"use":"group","from":"reported","as":"group","infants-apart":false}""", manifest["pipeline"]["stages"][0].ToJsonString());
        Assert.Equal(Hash("census.csv"), (string)manifest["inputs"][0]["sha256"]);
        Assert.Equal(["indicators.csv", "populations.csv", "problems.csv"], manifest["outputs"].AsArray().Select(output => (string)output["path"]));
        Assert.All(manifest["outputs"].AsArray(), output => Assert.Equal(Hash($"out/{output["path"]}"), (string)output["sha256"]));
    }

    [Fact]
    public async Task Stale_tables_go_and_other_peoples_files_stay()
    {
        await project.Run(AsCsv);
        project.Write("out/notes.txt", "mine");
        project.Write("out/life-tables.csv", "mine");
        await project.Run(AsParquet);

        Assert.Equal(
            ["indicators.parquet", "life-tables.csv", "manifest.json", "notes.txt", "populations.parquet", "problems.parquet"],
            FolderContents.Entries(project["out"]));
    }

    [Fact]
    public async Task A_stale_table_that_was_edited_stays_with_a_warning()
    {
        await project.Run(AsCsv);
        project.Write("out/indicators.csv", "my own work");

        Assert.Contains("indicators.csv", Assert.Single((await project.Run(AsParquet)).Problems).Problem.Message);
        Assert.Equal("my own work", File.ReadAllText(project["out/indicators.csv"]));
    }

    [Theory]
    [InlineData("populations.csv")]
    [InlineData("manifest.json")]
    public async Task A_file_that_no_run_wrote_is_not_overwritten(string name)
    {
        project.Write($"out/{name}", "{}");

        Assert.Contains(name, (await Assert.ThrowsAsync<RunException>(() => project.Run(AsCsv))).Message);
        Assert.Equal([name], FolderContents.Entries(project["out"]));
        Assert.Equal("{}", File.ReadAllText(project[$"out/{name}"]));
    }

    [Fact]
    public async Task An_input_is_neither_overwritten_nor_cleared_as_stale()
    {
        await project.Run(AsCsv);
        var before = File.ReadAllBytes(project["out/populations.csv"]);
        Directory.CreateSymbolicLink(project["alias"], project["out"]);
        var own = new PipelineOptions { Inputs = [project["alias/populations.csv"]] };

        Assert.Contains("is an input of this run", (await Assert.ThrowsAsync<RunException>(() => project.Run(AsCsv, options: own))).Message);
        await project.Run(AsParquet, options: own);
        Assert.Equal(before, File.ReadAllBytes(project["out/populations.csv"]));
    }

    [Fact]
    public async Task A_manifest_cannot_have_other_files_deleted()
    {
        await project.Run(AsCsv);
        var manifest = JsonNode.Parse(File.ReadAllText(project["out/manifest.json"]));
        File.Copy(project["census.csv"], project["precious.csv"]);
        manifest["outputs"].AsArray()
            .Add(new JsonObject
            {
                ["path"] = "../precious.csv",
                ["sha256"] = (string)manifest["inputs"][0]["sha256"],
                ["bytes"] = (long)manifest["inputs"][0]["bytes"],
            });
        project.Write("out/manifest.json", manifest.ToJsonString());
        await project.Run(AsParquet);

        Assert.True(File.Exists(project["precious.csv"]));
    }

    [Fact]
    public async Task A_run_is_skipped_only_while_nothing_has_changed()
    {
        async Task<bool> Skipped(string yaml, params string[] overrides) =>
            (await project.Run(yaml, new RunOptions { SkipUnchanged = true }, new PipelineOptions { Overrides = overrides })).WasSkipped;

        Assert.Equal((false, true), (await Skipped(AsCsv), await Skipped(AsCsv)));
        Assert.Equal((false, true), (await Skipped(AsCsv, "group.width=10"), await Skipped(AsCsv, "group.width=10")));
        Assert.Equal((false, true), (await Skipped(AsParquet), await Skipped(AsParquet)));
        project.Write("census.csv", SimulatedCsv.Census(("East", 2020)));
        Assert.False(await Skipped(AsParquet));
        File.Delete(project["out/problems.parquet"]);
        Assert.False(await Skipped(AsParquet));
        project.Write("out/manifest.json", File.ReadAllText(project["out/manifest.json"]).Replace($"\"{Manifest.CurrentVersion}\"", "\"0.9.0\""));
        Assert.Equal((false, true), (await Skipped(AsParquet), await Skipped(AsParquet)));
    }

    [Fact]
    public void Without_links_a_swap_that_was_cut_short_is_finished_by_the_next_run()
    {
        project.Write("out/populations.csv", "old");
        project.Write("out/indicators.csv", "stale");
        project.Write("out/manifest.json", "old");
        var publication = new Publication(project["out"], useLinks: false);
        string[] staged = ["populations.csv", "problems.csv", "manifest.json"];
        Array.ForEach(staged, name => project.Write(Path.Combine(publication.Staging, name), "new"));
        Directory.CreateDirectory(project["out/problems.csv"]);

        Assert.ThrowsAny<IOException>(() => publication.Publish(staged, ["indicators.csv"]));
        Assert.False(File.Exists(project["out/manifest.json"]));
        Directory.Delete(project["out/problems.csv"]);
        publication.Settle();
        Assert.Equal(staged.Order(), FolderContents.Entries(project["out"]));
        Assert.All(staged, name => Assert.Equal("new", File.ReadAllText(project[$"out/{name}"])));
    }
}
