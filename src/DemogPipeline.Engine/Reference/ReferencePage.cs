using System.Text;

namespace DemogPipeline.Engine.Reference;

/// <summary>The stage reference as Markdown.</summary>
internal static class ReferencePage
{
    public static string Write(StageCatalog catalog)
    {
        var page = new StringBuilder("""
            # Stages

            This page is the output of `demog stages --format markdown`. Each field has a [page of methods](methods/README.md).
            [Pipelines](pipelines.md) explains `from` and `as`, and how any option can differ by census.

            | Field | Stages |
            |---|---|

            """.ReplaceLineEndings("\n"));

        // Many stages take a life table. Its keys are described once, where a reader would look for them.
        var shown = new Dictionary<Option, string>();
        var described = catalog.OrderByDescending(stage => stage is Stages.LifeTables.ModelLifeTableStage)
            .ToDictionary(stage => stage, stage => HelpTopic.Of(stage.Spec, shown));
        List<(string Title, List<HelpTopic> Topics)> sections =
        [
            ("Read and write", [HelpTopic.Load, HelpTopic.Write]),
            .. catalog.Sections.Select(section => (section.Title, section.Stages.Select(stage => described[stage]).ToList())),
        ];
        foreach (var (title, topics) in sections)
            Line(page, $"| {title} | {string.Join(", ", topics.Select(topic => $"[{topic.Name}](#{topic.Name})"))} |");
        foreach (var topic in sections.SelectMany(section => section.Topics))
            Write(page, topic);
        return page.ToString();
    }

    private static void Write(StringBuilder page, HelpTopic topic)
    {
        Line(page, $"\n## {topic.Name}\n\n{Escape($"{topic.Summary} {topic.Details}".TrimEnd())}\n\n```yaml\n{topic.Example}\n```\n");
        Line(page, "| Key | Value | Default | Meaning |\n|---|---|---|---|");
        foreach (var key in topic.Keys)
        {
            Line(page, $"| `{key.Name}` | {Escape(key.Values)} | "
                + $"{(key.IsRequired || key.Default is "" ? key.Default : $"`{key.Default}`")} | {Escape(key.Meaning)} |");
        }

        if (topic.Sources.Count > 0)
            Line(page, $"\nSources:\n{string.Join('\n', topic.Sources.Select(source => $"- {Escape(source)}"))}");
    }

    private static void Line(StringBuilder page, string text) => page.Append(text).Append('\n');

    private static string Escape(string text) =>
        text.Replace("|", @"\|", StringComparison.Ordinal).Replace("<", "&lt;", StringComparison.Ordinal).Replace("*", @"\*", StringComparison.Ordinal);
}
