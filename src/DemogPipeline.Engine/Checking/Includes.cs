using System.Reflection;
using DemogPipeline.Demography;
using DemogPipeline.Engine.Authoring;
using DemogPipeline.Engine.Messages;
using DemogPipeline.Engine.Yaml;

namespace DemogPipeline.Engine.Checking;

/// <summary>
/// Replaces each <c>include</c> among the stages by the stages of that file, which keep their own positions.
/// </summary>
internal sealed class Includes(Checker checker)
{
    public const string IncludeKey = "include";
    public const string WithKey = "with";

    private const string ResourceFolder = "steps/";

    // Files that each include the next twice would double the work at every level.
    private const int MostIncludes = 500;

    private int count;

    /// <summary>The files of the folder Workflows, which are part of the program and need no path.</summary>
    public static IReadOnlyList<string> BuiltIn { get; } =
    [
        .. Library.GetManifestResourceNames()
            .Where(name => name.StartsWith(ResourceFolder, StringComparison.Ordinal))
            .Select(name => name[ResourceFolder.Length..])
            .Order(StringComparer.Ordinal),
    ];

    private static Assembly Library => typeof(Includes).Assembly;

    /// <exception cref="PipelineException">
    /// A file cannot be included. What follows would be blamed for its stages.
    /// </exception>
    public Mapping Expand(Mapping root)
    {
        var before = checker.MistakeCount;
        MappingEntry Expanded(MappingEntry entry) => Names.Same(entry.Key.Text, PipelineChecker.StagesKey)
            ? entry with { Value = new Sequence([.. Stages(entry.Value, [])], entry.Value.At) }
            : entry;
        root = root with { Entries = [.. root.Entries.Select(Expanded)] };
        if (checker.MistakeCount > before)
            checker.ThrowIfMistaken();
        return root;
    }

    private IEnumerable<Node> Stages(Node? list, Source[] enclosing) => PipelineChecker.Items(list)
        .SelectMany(stage =>
            stage is Mapping keys && keys[IncludeKey] is not null ? StagesOf(keys, enclosing) : [stage]);

    private List<Node> StagesOf(Mapping entry, Source[] enclosing)
    {
        foreach (var other in entry.Without(IncludeKey, WithKey).Entries)
        {
            checker.Report(
                other.Key.At,
                $"An 'include' has no key {other.Key.Shown}.",
                "Give the values of its assumptions under 'with'.");
        }

        if (Find(entry[IncludeKey]!) is not { } source || !MayEnter(source, enclosing, entry.At))
            return [];
        var file = checker.ReadYaml(source.Text, source.Origin);
        if (file is not Mapping root || PipelineChecker.Items(root[PipelineChecker.StagesKey]).Count == 0)
        {
            if (file is not null)
            {
                checker.Report(entry.At, $"'{source.Origin.File}' has no 'stages' to include.",
                    "Name a pipeline file.");
            }

            return [];
        }

        CheckKeys(root, source, entry.At);
        var assumptions = new IncludedAssumptions(root, entry[WithKey], source.Origin.File!, checker);
        return [.. Stages(assumptions.FillIn(root[PipelineChecker.StagesKey]!), [.. enclosing, source])];
    }

    private bool MayEnter(Source source, Source[] enclosing, Position at)
    {
        if (Array.FindIndex(enclosing, outer => outer.Path == source.Path) is >= 0 and var first)
        {
            var circle = string.Join(", which includes ",
                enclosing[first..].Append(source).Select(each => each.Origin.File));
            checker.Report(at, $"The files include each other in a circle: {circle}.", "Remove one 'include'.");
            return false;
        }

        if (++count == MostIncludes + 1)
            checker.Report(at, $"The pipeline includes files over {MostIncludes} times.", "Include fewer.");
        return count <= MostIncludes;
    }

    private void CheckKeys(Mapping root, Source source, Position at)
    {
        foreach (var key in checker.Distinct(root).Select(entry => entry.Key))
        {
            if (!PipelineChecker.Keys.Contains(key.Text, Names.Comparer))
            {
                checker.Report(key.At, $"A pipeline has no key {key.Shown}.",
                    Names.Suggest(key.Text, PipelineChecker.Keys));
            }
            else if (key.Text is PipelineChecker.LoadKey or PipelineChecker.WriteKey or Assumptions.VaryKey)
            {
                checker.Remark(Severity.Note, "pipeline", at,
                    $"The {key.Shown} of '{source.Origin.File}' is not included.");
            }
        }

        PipelineChecker.CheckVersion(root, checker);
    }

    private Source? Find(Node node)
    {
        if (node is not Scalar { IsEmpty: false } name || name.Text.Contains('*')
            || name.Text == FileFinder.StandardInput)
        {
            checker.Report(node.At, $"'include' takes one file, not {node.Shown}.",
                "For example, - include: steps.yaml");
            return null;
        }

        if (BuiltIn.Contains(name.Text))
        {
            using var reader = new StreamReader(Library.GetManifestResourceStream(ResourceFolder + name.Text)!);
            return new(name.Text, reader.ReadToEnd(), new Position { File = name.Text, IsBuiltIn = true });
        }

        if (!name.Text.Contains('.') && Names.Nearest(name.Text, BuiltIn) is { } near)
        {
            checker.Report(name.At, $"There is no built-in workflow {name.Shown}.", $"Did you mean '{near}'?");
            return null;
        }

        if (checker.Files.Find(name, checker) is not [var file])
            return null;

        // A path from the command line leads from the working folder, and the paths inside it must not.
        var origin = new Position { File = name.At.Override is null ? file.Name : FileFinder.Portable(file.Path) };
        return new(file.Path, PipelineText.Read(file.Path), origin);
    }

    private sealed record Source(string Path, string Text, Position Origin);
}
