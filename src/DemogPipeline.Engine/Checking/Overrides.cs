using System.Globalization;
using DemogPipeline.Engine.Authoring;
using DemogPipeline.Engine.Messages;
using DemogPipeline.Engine.Yaml;

namespace DemogPipeline.Engine.Checking;

/// <summary>Changes a pipeline as <c>--set</c> and <c>--input</c> ask, before it is checked.</summary>
internal static class Overrides
{
    /// <summary>
    /// Applies <c>path=value</c>. A path is keys joined by dots; in a list it takes a place from 1, an entry's
    /// <c>as</c> or <c>use</c>, or * for all.
    /// </summary>
    public static Mapping Set(Mapping root, string assignment, Checker checker)
    {
        var at = new Position(0, 0, $"--set {assignment}");
        if (assignment.Split('=', 2) is not [{ Length: > 0 } path, var text])
        {
            checker.Report(at, "This is not KEY=VALUE.", "For example, --set adjust-children.growth-rate=0.03");
            return root;
        }

        try
        {
            var keys = path.Split('.', StringSplitOptions.TrimEntries);
            if (!PipelineChecker.Keys.Contains(keys[0], Names.Comparer))
                keys = [IsAssumption(root, keys) ? Assumptions.StatedKey : PipelineChecker.StagesKey, .. keys];
            var value = text.TrimStart() is ['[' or '{' or '"' or '\'', ..] ? YamlReader.Read(text, at.Override) : new Scalar(text, false, at);
            return Names.Same(keys[0], Assumptions.StatedKey) && keys.Length > 1 ? Assume(root, keys[1..], value, at) : (Mapping)Replace(root, keys, value, at);
        }
        catch (YamlSyntaxException error)
        {
            checker.Report(at, error.Message, error.Suggestion);
            return root;
        }
    }

    /// <summary>Replaces the path of the first <c>load</c> entry.</summary>
    public static Mapping Input(Mapping root, IReadOnlyList<string> paths)
    {
        var at = new Position(0, 0, "--input");
        var entries = (root[PipelineChecker.LoadKey] as Sequence)?.Items ?? [];
        var first = With(
            entries is [Mapping given, ..] ? given : new Mapping([], at),
            LoadEntry.PathKey,
            new Sequence([.. paths.Select(path => new Scalar(path, true, at))], at),
            at);
        return With(root, PipelineChecker.LoadKey, new Sequence([first, .. entries.Skip(1)], at), at);
    }

    /// <summary>Where a step has the name too, a path that goes on past the name is the step's, unless the assumption has that key.</summary>
    private static bool IsAssumption(Mapping root, string[] keys)
    {
        if (!AssumptionsIn(root).Contains(keys[0], Names.Comparer))
            return false;
        var isStep = root[PipelineChecker.StagesKey] is Sequence stages && Choose(stages, keys[0]).Count > 0;
        return keys.Length == 1 || !isStep || ((root[Assumptions.StatedKey] as Mapping)?[keys[0]] as Mapping)?[keys[1]] is not null;
    }

    private static List<string> AssumptionsIn(Mapping root) =>
        [.. new[] { root[Assumptions.StatedKey], root[Assumptions.VaryKey] }
            .OfType<Mapping>()
            .SelectMany(section => section.Entries)
            .Select(entry => entry.Key.Text)];

    /// <summary>One that was varied takes only that value, and keeps its column.</summary>
    private static Mapping Assume(Mapping root, string[] keys, Node value, Position at)
    {
        var known = AssumptionsIn(root);
        if (!known.Contains(keys[0], Names.Comparer))
            throw new YamlSyntaxException(at, $"The pipeline has no assumption '{keys[0]}'.", Names.Suggest(keys[0], known));

        root = (Mapping)Replace(root, [Assumptions.StatedKey, .. keys], value, at);
        if ((root[Assumptions.VaryKey] as Mapping)?[keys[0]] is not { } values)
            return root;

        var assumed = ((Mapping)root[Assumptions.StatedKey]!)[keys[0]]!;
        var labelled = (values as Mapping)?.Entries.FirstOrDefault(entry => assumed is Scalar label && Names.Same(label.Text, entry.Key.Text));
        return (Mapping)Replace(root, [Assumptions.VaryKey, keys[0]], labelled is null ? new Sequence([assumed], at) : new Mapping([labelled], at), at);
    }

    private static Node Replace(Node? node, string[] keys, Node value, Position at)
    {
        if (keys is not [var key, .. var rest])
            return value;
        if (node is not Sequence list)
        {
            var mapping = node as Mapping ?? new Mapping([], at);
            return With(mapping, key, Replace(mapping[key], rest, value, at), at);
        }

        var chosen = Choose(list, key);
        if (chosen.Count == 0)
        {
            var known = list.Items.SelectMany(item => new[] { NameOf(item, StepChecker.AsKey), NameOf(item, StepChecker.UseKey) })
                .OfType<string>()
                .Distinct()
                .ToList();
            throw new YamlSyntaxException(at, $"No entry of the pipeline is called '{key}'.",
                $"{(known.Count > 0 ? Names.Suggest(key, known) + " " : "")}An entry may also be named by its place, from 1 to {list.Items.Count}.");
        }

        return list with { Items = [.. list.Items.Select((item, i) => chosen.Contains(i) ? Replace(item, rest, value, at) : item)] };
    }

    private static List<int> Choose(Sequence list, string key)
    {
        List<int> Where(Func<int, bool> test) => [.. Enumerable.Range(0, list.Items.Count).Where(test)];
        if (key == "*")
            return Where(_ => true);
        if (int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out var place))
            return Where(i => i + 1 == place);
        return Where(i => Names.Same(NameOf(list.Items[i], StepChecker.AsKey) ?? "", key)) is [_, ..] named
            ? named
            : Where(i => Names.Same(NameOf(list.Items[i], StepChecker.UseKey) ?? "", key));
    }

    private static string? NameOf(Node item, string key) => ((item as Mapping)?[key] as Scalar)?.Text;

    private static Mapping With(Mapping mapping, string key, Node value, Position at) => mapping with
    {
        Entries = mapping[key] is null
            ? [.. mapping.Entries, new MappingEntry(new Scalar(key, true, at), value)]
            : [.. mapping.Entries.Select(entry => Names.Same(entry.Key.Text, key) ? entry with { Value = value } : entry)],
    };
}
