using System.Text;
using DemogPipeline.Engine.Yaml;

namespace DemogPipeline.Engine.Tests;

public sealed class MistakeTests : IDisposable
{
    private readonly Project project = new();

    public void Dispose() => project.Dispose();

    [Fact]
    public void Every_mistake_is_reported_at_once_with_its_line_column_and_suggestion()
    {
        var mistakes = project.Mistakes("""
            version: 1
            load:
              - path: censsus.csv
            stages:
              - use: gradute
                as: smooth
              - use: group
                widht: 5
              - use: group
                from: reproted
                open-age: 900
                as: again
              - { use: evaluate, from: smooth, myers-ages: ten }
            write:
              formats: [csv, parqet]
            """);

        Assert.Equal(
            [
                (3, 11, "Did you mean 'census.csv'?"),
                (5, 10, "Did you mean 'graduate'?"),
                (8, 5, "Did you mean 'width'?"),
                (10, 11, "Did you mean 'reported'?"),
                (11, 15, "For example, open-age: 85"), (15, 18, "Did you mean 'parquet'?"),
            ],
            mistakes.Where(mistake => mistake.Line != 13).Select(mistake => (mistake.Line, mistake.Column, mistake.Suggestion)));
        Assert.Equal(48, Assert.Single(mistakes, mistake => mistake.Line == 13).Column);
    }

    [Theory]
    [InlineData("", "not a pipeline")]
    [InlineData("version: 2\nload: census.csv", "version 1, not '2'")]
    [InlineData("stages: [{ use: evaluate }]", "loads nothing")]
    [InlineData("load: census.csv\nload: census.csv", "given twice")]
    [InlineData("load:\n\t- path: census.csv", "not tabs")]
    [InlineData("version: 1\nname: x\nload:\n  - path: census.csv\n\tas: reported", "not tabs")]
    [InlineData("load: [census.csv", "not valid YAML")]
    [InlineData("load: *.csv", "put it in quotes")]
    [InlineData("load: census.csv\n---\nload: census.csv", "second YAML document")]
    [InlineData("load: census.csv\nstages: [evaluate]", "- use: evaluate")]
    [InlineData("load: census.csv\nstages: [{ use: newton }]", "'use: graduate' and 'method: newton'")]
    [InlineData("load: census.csv\nstages: [{ use: group }, { use: group }]", "'group' is already taken")]
    [InlineData("load: census.csv\nstages: [{ use: group, as: Reported }]", "'Reported' is already taken")]
    [InlineData("load: census.csv\nstages: [{ use: evaluate, from: later }, { use: group, as: later }]", "above this line")]
    [InlineData("load: census.csv\nstages: [{ use: evaluate, as: x }]", "'as' is not a key")]
    [InlineData("load: census.csv\nstages: [{ use: group, width: 2.5 }]", "a whole number")]
    [InlineData("load: census.csv\nstages: [{ use: group, width: '1,500' }]", "no thousands separator")]
    [InlineData("load: census.csv\nstages: [{ use: group, width: .nan }]", "a whole number")]
    [InlineData("load: census.csv\nstages: [{ use: group, start: 5 }]", "applies only with 'width'")]
    [InlineData("load: census.csv\nstages: [{ use: combine }]", "'ages' is missing")]
    [InlineData("load: census.csv\nstages: [{ use: combine, ages: { 0-9: reported, 15+: reported } }]", "no gap or overlap")]
    [InlineData("load: { path: census.csv, measure: deaths }\nstages: [{ use: graduate, from: "
        + "reported }, { use: combine, ages: { 0+: reported } }]", "holds deaths")]
    [InlineData("load: census.csv\nwrite: { series: [adjusted] }", "No series 'adjusted'")]
    public void A_mistake_is_named_with_its_fix(string yaml, string expected) =>
        Assert.Contains(project.Mistakes(yaml), mistake => mistake.Line > 0 && mistake.ToString().Contains(expected, StringComparison.Ordinal));

    [Fact]
    public void Nesting_aliases_and_size_are_refused_past_their_limits()
    {
        var bomb = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n"
            + string.Concat(Enumerable.Range(1, 12).Select(i => $"a{i}: &a{i} [{string.Join(", ", Enumerable.Repeat($"*a{i - 1}", 9))}]\n"));

        Assert.Contains("values once aliases", Assert.Single(project.Mistakes(bomb)).Message);
        Assert.Contains("nested more than", Assert.Single(project.Mistakes(new string('[', 100_000))).Message);
        Assert.Contains("aliases", Assert.Single(project.Mistakes($"a: &a x\nb: [{string.Join(", ", Enumerable.Repeat("*a", 1001))}]")).Message);
        Assert.Contains("larger than 1 MB", Assert.Single(project.Mistakes(new string('#', (1 << 20) + 1))).Message);
    }

    [Fact]
    public void Damaged_text_gives_mistakes_and_never_another_exception()
    {
        var text = File.ReadAllText(Repository.File("pipelines/nigeria.yaml"));
        var random = new Random(7);
        const string Marks = "[]{}:,-&*!|>'\"%@#\t\n ?0\0é";
        var refused = 0;
        for (var trial = 0; trial < 400; trial++)
        {
            var damaged = new StringBuilder(text);
            for (var edits = random.Next(1, 4); edits > 0; edits--)
                damaged[random.Next(damaged.Length)] = Marks[random.Next(Marks.Length)];
            var error = Record.Exception(() => Pipeline.Parse(damaged.ToString(), Repository.File("pipelines")));
            Assert.True(error is null or PipelineException, $"{error}\n{damaged}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 100, 399);
    }

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("iso-8859-1", false, "\r")]
    public void A_pipeline_means_the_same_however_it_was_saved(string encodingName, bool withMark, string lineEnd)
    {
        var plain = project.Load(
            "name: Côte d'Ivoire\nload:\n  - path: census.csv\nstages:\n  - use: graduate\n    method: newton\n  - use: evaluate\n    from: reported");
        var typed = "\nNAME:  Côte d'Ivoire  \n\nLoad:\n  - Path: census.csv \nStages:\n\u00A0\u00A0- Use: Graduate\n"
            + "    Method : NEWTON\n\n  - use: evaluate\n    from: Reported";
        var encoding = Encoding.GetEncoding(encodingName);
        File.WriteAllBytes(project["saved.yaml"], [.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(typed.ReplaceLineEndings(lineEnd))]);

        Assert.Equal(plain.Plan.FilledIn.ToYaml(), Pipeline.Load(project["saved.yaml"]).Plan.FilledIn.ToYaml());
    }

    [Fact]
    public void Defaults_are_filled_in_and_anchors_are_merged() => Assert.Equal(
        "[{ use: group, from: reported, as: group, width: 10, infants-apart: false, start: 0 }, { use: group, "
            + "from: group, as: again, width: 10, infants-apart: false, start: 0 }]",
        project.Load("load: census.csv\nstages:\n  - &first { use: group, width: 10 }\n  - { <<: *first, as: again }").Plan.FilledIn["stages"].ToYaml());
}
