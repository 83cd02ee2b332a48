using DemogPipeline.Engine.Messages;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using Events = YamlDotNet.Core.Events;

namespace DemogPipeline.Engine.Yaml;

/// <summary>Text that is not YAML, or is past a limit.</summary>
internal sealed class YamlSyntaxException(Position at, string message, string? suggestion = null) : Exception(message)
{
    public Position At { get; } = at;

    public string? Suggestion { get; } = suggestion;
}

/// <summary>Turns YAML text into <see cref="Node"/>s, within limits far above real use.</summary>
internal sealed class YamlReader
{
    public const int MaxBytes = 1 << 20;
    public const int MaxDepth = 32;
    public const int MaxAliases = 1000;

    /// <summary>Counted with aliases written out, as a few nested aliases can stand for billions of values.</summary>
    public const int MaxValues = 200_000;

    private readonly Parser parser;
    private readonly Position origin;
    private readonly Dictionary<string, (Node Node, int Values, int Depth)> anchors = new(StringComparer.Ordinal);
    private int aliases;
    private int values;
    private int deepest;

    private YamlReader(string text, Position origin)
    {
        parser = new Parser(new StringReader(text));
        this.origin = origin;
    }

    /// <param name="text">One YAML document.</param>
    /// <param name="origin">The <c>--set</c> argument, where the text is not the pipeline file.</param>
    public static Node Read(string text, string? origin = null) => Read(text, new Position(0, 0, origin));

    /// <summary>The same, with every position in the file that <paramref name="origin"/> names.</summary>
    public static Node Read(string text, Position origin)
    {
        var reader = new YamlReader(text, origin);
        try
        {
            return reader.ReadDocument();
        }
        catch (YamlException error)
        {
            throw reader.Explain(text, error.Start, error.Message);
        }
        catch (InvalidOperationException)
        {
            // YamlDotNet's scanner throws this, with no position, for some unclosed brackets.
            throw reader.Explain(text, reader.parser.Current?.End ?? Mark.Empty, "A bracket is not closed.");
        }
    }

    private Node ReadDocument()
    {
        parser.Consume<StreamStart>();
        if (!parser.TryConsume<DocumentStart>(out _))
            return new Scalar("", false, origin with { Line = 1, Column = 1 });
        var root = ReadNode(0);
        parser.Consume<DocumentEnd>();
        while (parser.TryConsume<DocumentStart>(out var second))
        {
            if (ReadNode(0) is not Scalar { IsEmpty: true })
                throw new YamlSyntaxException(At(second.Start), "A second YAML document starts here.", "Keep one pipeline in a file.");
            parser.Consume<DocumentEnd>();
        }

        return root;
    }

    private Node ReadNode(int depth)
    {
        if (parser.TryConsume<AnchorAlias>(out var alias))
            return Expand(alias, depth);
        var start = parser.Consume<NodeEvent>();
        var at = At(start.Start);
        var (valuesBefore, deepestBefore) = (values, deepest);
        deepest = 0;
        Count(at, 1, depth);
        Node node = start switch
        {
            Events.Scalar scalar => new Scalar(scalar.Value, scalar.Style != ScalarStyle.Plain, at),
            SequenceStart => ReadSequence(at, depth),
            _ => ReadMapping(at, depth),
        };
        if (!start.Anchor.IsEmpty)
            anchors[start.Anchor.Value] = (node, values - valuesBefore, deepest - depth);
        deepest = Math.Max(deepest, deepestBefore);
        return node;
    }

    private Node Expand(AnchorAlias alias, int depth)
    {
        var at = At(alias.Start);
        if (!anchors.TryGetValue(alias.Value.Value, out var anchor))
        {
            throw new YamlSyntaxException(
                at, $"The alias *{alias.Value} has no anchor &{alias.Value} above it.", "If this is a file pattern, put it in quotes.");
        }

        if (++aliases > MaxAliases)
            throw new YamlSyntaxException(at, $"There are more than {MaxAliases} aliases.");
        Count(at, anchor.Values, depth + anchor.Depth);
        return anchor.Node;
    }

    private Sequence ReadSequence(Position at, int depth)
    {
        var items = new List<Node>();
        while (!parser.TryConsume<SequenceEnd>(out _))
            items.Add(ReadNode(depth + 1));
        return new Sequence(items, at);
    }

    private Mapping ReadMapping(Position at, int depth)
    {
        var entries = new List<MappingEntry>();
        var merged = new List<MappingEntry>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var key = ReadNode(depth + 1);
            var value = ReadNode(depth + 1);
            if (key is not Scalar name)
                throw new YamlSyntaxException(key.At, $"A key must be a single word or number, not {key.Shown}.");
            if (name is { Text: "<<", IsText: false })
                merged.AddRange((value is Sequence several ? several.Items : [value]).SelectMany(Merged));
            else
                entries.Add(new MappingEntry(name with { Text = name.Text.Trim() }, value));
        }

        var keys = entries.Select(entry => entry.Key.Text).ToHashSet(Names.Comparer);
        return new Mapping([.. entries, .. merged.Where(entry => keys.Add(entry.Key.Text))], at);
    }

    private static IEnumerable<MappingEntry> Merged(Node node) =>
        (node as Mapping)?.Entries ?? throw new YamlSyntaxException(node.At, $"'<<' merges a set of keys, not {node.Shown}.");

    private void Count(Position at, int added, int depth)
    {
        deepest = Math.Max(deepest, depth);
        if (depth > MaxDepth)
            throw new YamlSyntaxException(at, $"Lists and keys are nested more than {MaxDepth} deep.");
        if ((values += added) > MaxValues)
        {
            throw new YamlSyntaxException(
                at, $"There are more than {MaxValues} values once aliases are written out.", "Keep long tables of values in a CSV file.");
        }
    }

    private YamlSyntaxException Explain(string text, Mark mark, string message)
    {
        var at = At(mark);

        // The parser may point at the start of the enclosing block, far above the tab.
        var tabbed = Array.FindIndex(text.Split('\n'), line => line.AsSpan(0, line.Length - line.TrimStart().Length).Contains('\t') && line.Trim().Length > 0)
            + 1;
        if (tabbed > 0 && (tabbed - at.Line is 0 or 1 || message.Contains(" tab ", StringComparison.Ordinal)))
        {
            return new YamlSyntaxException(
                origin with { Line = tabbed, Column = 1 },
                "This line is indented with a tab, which YAML forbids.",
                "Indent with spaces, not tabs.");
        }

        var suggestion = message.Contains("escape", StringComparison.Ordinal)
            ? "Write a Windows path with forward slashes, or in single quotes."
            : "Check the indentation and brackets here and on the line above, and put text that holds ': ' or '#' in quotes.";
        return new YamlSyntaxException(at, $"This is not valid YAML. {message}", suggestion);
    }

    private Position At(Mark mark) => origin with { Line = (int)mark.Line, Column = (int)mark.Column };
}
