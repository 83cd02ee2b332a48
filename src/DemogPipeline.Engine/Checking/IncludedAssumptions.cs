using DemogPipeline.Engine.Authoring;
using DemogPipeline.Engine.Messages;
using DemogPipeline.Engine.Yaml;

namespace DemogPipeline.Engine.Checking;

/// <summary>
/// The assumptions of an included file, with the values that <c>with</c> gives in place of its own. Those values are
/// put in as they were written, so that they may name the assumptions of the file that includes it, varied or not.
/// </summary>
internal sealed class IncludedAssumptions
{
    // Assumptions that name one another could double in size at each step.
    private const int MostFollowed = 10_000;

    private readonly Mapping own;
    private readonly Mapping given;
    private readonly string file;
    private readonly Checker checker;
    private int followed;

    public IncludedAssumptions(Mapping root, Node? with, string file, Checker checker)
    {
        (this.file, this.checker) = (file, checker);
        own = KeysOf(root[Assumptions.StatedKey], Assumptions.StatedKey);
        given = KeysOf(with, Includes.WithKey);
        foreach (var name in given.Entries.Select(entry => entry.Key).Where(name => own[name.Text] is null))
            ReportUnknown(name);
    }

    /// <summary>A key whose assumption has no value is left out.</summary>
    public Node? FillIn(Node node) => FillIn(node, []);

    private Node? FillIn(Node node, string[] enclosing) => node switch
    {
        Mapping reference when reference[Assumptions.ReferenceKey] is Scalar name => Follow(reference, name, enclosing),
        Mapping keys => keys with { Entries = [.. FillIn(keys.Entries, enclosing)] },
        Sequence list => list with { Items = [.. list.Items.Select(item => FillIn(item, enclosing)).OfType<Node>()] },
        _ => node,
    };

    private IEnumerable<MappingEntry> FillIn(IEnumerable<MappingEntry> entries, string[] enclosing) =>
        from entry in entries
        let value = FillIn(entry.Value, enclosing)
        where value is not null
        select entry with { Value = value };

    private Node? Follow(Mapping reference, Scalar name, string[] enclosing)
    {
        if (own[name.Text] is not { } usual)
        {
            ReportUnknown(name);
            return null;
        }

        if (enclosing.Contains(name.Text, Names.Comparer) || ++followed > MostFollowed)
        {
            checker.Report(name.At, $"The assumption {name.Shown} rests on itself, or on too many.",
                "Give it a value.");
            return null;
        }

        var value = given[name.Text] ?? FillIn(usual, [.. enclosing, name.Text]);
        List<MappingEntry> changes = [.. FillIn(reference.Without(Assumptions.ReferenceKey).Entries, enclosing)];
        if (value is Mapping keys)
        {
            return keys with
            {
                Entries =
                [.. keys.Without([.. changes.Select(entry => entry.Key.Text)]).Entries, .. changes]
            };
        }

        if (changes is [var first, ..] && value is not (null or Scalar { IsEmpty: true }))
        {
            checker.Report(first.Key.At, $"The assumption {name.Shown} has no keys, so nothing can stand beside it.",
                "Remove this key.");
        }

        return value is Scalar { IsEmpty: true } ? null : value;
    }

    private void ReportUnknown(Scalar name)
    {
        var known = own.Entries.Select(entry => entry.Key.Text).ToList();
        var advice = known.Count > 0 ? Names.Suggest(name.Text, known) : "Add it under that file's 'assumptions'.";
        checker.Report(name.At, $"'{file}' has no assumption {name.Shown}.", advice);
    }

    private Mapping KeysOf(Node? node, string key)
    {
        if (node is Mapping keys)
            return keys with { Entries = [.. checker.Distinct(keys)] };
        if (node is not (null or Scalar { IsEmpty: true }))
        {
            checker.Report(node.At, $"'{key}' must be a set of names, not {node.Shown}.",
                $"For example, {key}: {{ growth: 0.029 }}");
        }

        return new Mapping([], default);
    }
}
