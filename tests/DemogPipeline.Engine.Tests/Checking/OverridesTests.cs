using DemogPipeline.Engine.Yaml;

namespace DemogPipeline.Engine.Tests;

public sealed class OverridesTests : IDisposable
{
    private const string Yaml = "load: census.csv\nstages:\n  - { use: group, width: 5, as: five }\n  - { use: group, width: 10 }";

    private readonly Project project = new();

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("five.width=20", "20 10")]
    [InlineData("stages.2.width=20", "5 20")]
    [InlineData("group.width=20", "20 20")]
    public void A_step_is_named_by_its_result_its_place_or_its_stage(string assignment, string widths) => Assert.Equal(
        widths,
        string.Join(' ', project.Load(Yaml, new PipelineOptions { Overrides = [assignment] }).Plan.Steps.Select(step => step.FilledIn["width"].ToYaml())));

    [Theory]
    [InlineData("fiev.width=20", "Did you mean 'five'?")]
    [InlineData("stages.0.width=20", "from 1 to 2")]
    [InlineData("five.widht=20", "Did you mean 'width'?")]
    [InlineData("five.width=wide", "a whole number")]
    [InlineData("width", "KEY=VALUE")]
    public void A_wrong_override_is_a_mistake_under_its_own_name(string assignment, string expected)
    {
        var mistake = Assert.Single(project.Mistakes(Yaml, assignment));

        Assert.Equal($"--set {assignment}", mistake.File);
        Assert.Contains(expected, mistake.ToString());
    }

    [Fact]
    public void A_key_can_be_set_in_a_load_entry_written_as_a_bare_path() => Assert.Equal(
        ";", $"{project.Load("load: [census.csv]", new PipelineOptions { Overrides = ["load.1.separator=;"] }).Plan.Loads[0].Options.Separator}");

    [Fact]
    public async Task Input_replaces_the_first_path_which_need_not_exist()
    {
        var other = project.Write("other.csv", SimulatedCsv.Census(("East", 2020)));
        await project.Run("load: [{ path: missing.csv, as: counted }]\nwrite: { report: false }", options: new PipelineOptions { Inputs = [other] });

        Assert.Equal([("East", "counted")], project.Table("populations").Select(row => (row["place"], row["series"])).Distinct());
    }
}
