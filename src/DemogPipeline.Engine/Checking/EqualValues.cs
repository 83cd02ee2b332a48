using DemogPipeline.Engine.Messages;
using DemogPipeline.Engine.Yaml;

namespace DemogPipeline.Engine.Checking;

/// <summary>Finds where <c>--set</c> changed a value in one stage and left the same value in another, which splits one assumption in two.</summary>
internal static class EqualValues
{
    private static readonly string[] Wiring = [StepChecker.UseKey, StepChecker.FromKey, StepChecker.AsKey];

    /// <param name="before">The stages as the file has them, with their assumptions filled in.</param>
    /// <param name="after">The same, after every <c>--set</c>.</param>
    public static IEnumerable<string> Warnings(IReadOnlyList<Node> before, IReadOnlyList<Node> after)
    {
        var now = ValuesIn(after).ToLookup(value => (value.Stage, value.Path));
        var byFate = ValuesIn(before).ToLookup(value => now[(value.Stage, value.Path)].Any(later => Assumptions.AreEqual(later.Node, value.Node)));
        var split = from changed in byFate[false]
                    from kept in byFate[true]
                    where kept.Stage != changed.Stage && Names.Same(kept.Key, changed.Key) && Assumptions.AreEqual(kept.Node, changed.Node)
                    group kept.Stage by changed;

        foreach (var stages in split)
        {
            var changed = stages.Key;
            var others = Names.List(stages.Distinct().Select(stage => Describe(before, stage)), "and");
            yield return $"--set changed '{changed.Key}' in {Describe(before, changed.Stage)}, but it is still {changed.Node.Text} in {others}. "
                + "If they are one assumption, state it once under 'assumptions', and set that.";
        }
    }

    private static string Describe(IReadOnlyList<Node> stages, int index) =>
        $"step {index + 1} ({((stages[index] as Mapping)?[StepChecker.UseKey] as Scalar)?.Text})";

    private static IEnumerable<OptionValue> ValuesIn(IReadOnlyList<Node> stages) =>
        stages.SelectMany((stage, index) => stage is Mapping keys ? ValuesIn(keys.Without(Wiring), index, "") : []);

    private static IEnumerable<OptionValue> ValuesIn(Mapping keys, int stage, string path) => keys.Entries.SelectMany(entry => entry.Value switch
    {
        Mapping inner => ValuesIn(inner, stage, $"{path}.{entry.Key.Text}"),
        Scalar value => [new OptionValue(stage, $"{path}.{entry.Key.Text}", entry.Key.Text, value)],
        _ => [],
    });

    private sealed record OptionValue(int Stage, string Path, string Key, Scalar Node);
}
