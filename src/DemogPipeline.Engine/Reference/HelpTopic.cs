using DemogPipeline.Engine.Checking;

namespace DemogPipeline.Engine.Reference;

/// <summary>A key as help shows it. A key inside another is named <c>outer.inner</c>.</summary>
internal sealed record KeyHelp(string Name, string Values, string Default, bool IsRequired, string Meaning);

/// <summary>The help for a stage, or for the <c>load</c> or <c>write</c> section, taken from its declaration.</summary>
internal sealed record HelpTopic(string Name, string Summary, string Details, IReadOnlyList<KeyHelp> Keys, string Example, IReadOnlyList<string> Sources)
{
    public static HelpTopic Load => new(
        PipelineChecker.LoadKey, "Names the tables to read.", "Only the path is needed. Each other key overrides what the reader would work out from the file.",
        [.. Help(LoadEntry.Keys, "", [], PipelineChecker.LoadKey)],
        "load:\n  - path: census.xlsx\n    sheet: A5\n  - { path: births.csv, as: births, measure: births }",
        []);

    public static HelpTopic Write => new(
        PipelineChecker.WriteKey,
        "Says where the results go, and in what form.",
        "",
        [.. Help(WritePlan.Keys, "", [], PipelineChecker.WriteKey)],
        "write:\n  to: ../out/census\n  formats: [csv, parquet]",
        []);

    public static IEnumerable<HelpTopic> All(StageCatalog catalog) => [Load, Write, .. catalog.Select(stage => Of(stage.Spec))];

    /// <param name="spec">The stage.</param>
    /// <param name="shown">The inner keys that the page has already described, and where. They are not described again.</param>
    public static HelpTopic Of(StageSpec spec, Dictionary<Option, string>? shown = null) => new(
        spec.Name,
        spec.Summary,
        spec.Details,
        [.. Help(StepChecker.AllKeys(spec), "", shown ?? [], spec.Name)],
        string.Join("\n  ", [$"- use: {spec.Name}", .. spec.Example.ReplaceLineEndings("\n").Split('\n', StringSplitOptions.RemoveEmptyEntries)]),
        spec.Sources);

    private static IEnumerable<KeyHelp> Help(IEnumerable<Option> options, string prefix, Dictionary<Option, string> shown, string topic)
    {
        foreach (var option in options)
        {
            var usage = option.Usage;
            var required = usage is { IsRequired: true, Default: null };
            var members = option.Type.Members;
            var elsewhere = members.Count > 0 && members.All(shown.ContainsKey) ? shown[members[^1]] : null;
            var meaning = option.Meaning + (usage.Condition is { } condition ? $" Only with {condition}." : "")
                + (elsewhere is null ? "" : $" Its keys are described under {elsewhere}.");
            shown.TryAdd(option, prefix.Length == 0 ? $"`{topic}`" : $"`{prefix.TrimEnd('.')}` of `{topic}`");
            yield return new KeyHelp(prefix + option.Name, option.Type.Description, required ? "required" : usage.Default ?? "", required, meaning);
            foreach (var member in Help(elsewhere is null ? members : [], $"{prefix}{option.Name}.", shown, topic))
                yield return member;
        }
    }
}
