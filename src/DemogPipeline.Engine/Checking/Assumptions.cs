using System.Globalization;
using DemogPipeline.Engine.Authoring;
using DemogPipeline.Engine.Messages;
using DemogPipeline.Engine.Yaml;

namespace DemogPipeline.Engine.Checking;

/// <summary>An assumption that takes several values.</summary>
/// <param name="Name">Also its column in the outputs.</param>
/// <param name="Values">Each with what stands for it in that column.</param>
/// <param name="Central">The place of the value that <c>assumptions</c> states, or else of the first.</param>
internal sealed record VariedAssumption(Scalar Name, IReadOnlyList<(string Label, Node Value)> Values, int Central);

/// <summary>The sections <c>assumptions</c> and <c>vary</c>, and the filling in of <c>{ assumption: name }</c>.</summary>
internal sealed class Assumptions
{
    public const string StatedKey = "assumptions";
    public const string VaryKey = "vary";
    public const string ReferenceKey = "assumption";
    public const int MostCombinations = 1000;

    // Assumptions that name one another could double in size at each step.
    private const int MostValuesFilledIn = 200_000;

    private readonly Checker checker;
    private readonly List<MappingEntry> stated;
    private readonly HashSet<string> used = new(Names.Comparer);
    private int valuesFilledIn;

    public Assumptions(Mapping root, Checker checker)
    {
        this.checker = checker;
        stated = EntriesOf(root, StatedKey, "{ growth: 0.029 }");
        Varied = [.. EntriesOf(root, VaryKey, "{ growth: [0.025, 0.035] }").Select(ReadVaried).OfType<VariedAssumption>()];

        var combinations = Varied.Aggregate(1.0, (count, each) => count * each.Values.Count);
        if (combinations > MostCombinations)
        {
            checker.Report(
                root[VaryKey]!.At,
                $"'vary' makes {combinations:N0} combinations, and the limit is {MostCombinations:N0}.",
                "Vary fewer values at a time.");
        }
    }

    public IReadOnlyList<VariedAssumption> Varied { get; }

    /// <summary>The choice of each one's central value.</summary>
    public int[] Central => [.. Varied.Select(each => each.Central)];

    /// <summary>The names that nothing has referred to so far.</summary>
    public IEnumerable<Scalar> Unused => Declared.Where(name => !used.Contains(name.Text));

    private IEnumerable<Scalar> Declared =>
        Varied.Select(each => each.Name).Concat(stated.Select(entry => entry.Key)).DistinctBy(name => name.Text, Names.Comparer);

    /// <summary>Every choice of one value for each of <see cref="Varied"/>, the last changing fastest. There is one where nothing is varied.</summary>
    public IEnumerable<int[]> Choices() => Varied.Aggregate(
        (IEnumerable<int[]>)[[]],
        (choices, next) => choices.SelectMany(choice => Enumerable.Range(0, next.Values.Count).Select(value => (int[])[.. choice, value])));

    /// <summary>The node with its assumptions filled in.</summary>
    /// <param name="node">Any part of the pipeline.</param>
    /// <param name="choice">Null where the part is shared by all combinations, so that a varied assumption is a mistake.</param>
    public Node FillIn(Node node, int[]? choice)
    {
        valuesFilledIn = 0;
        return FillIn(node, choice, []);
    }

    /// <summary>Whether the node differs between combinations.</summary>
    public bool Varies(Node node) => Varied.Index().Any(varied => Enumerable.Range(0, varied.Item.Values.Count).Any(value =>
    {
        var choice = Central;
        choice[varied.Index] = value;
        return FillIn(node, choice).ToYaml() != FillIn(node, Central).ToYaml();
    }));

    public static bool AreEqual(Node one, Node other) =>
        NumberIn(one) is { } number ? number == NumberIn(other) : Names.Same(one.ToYaml(), other.ToYaml());

    private static double? NumberIn(Node node) =>
        double.TryParse((node as Scalar)?.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    private Node FillIn(Node node, int[]? choice, string[] enclosing)
    {
        if (++valuesFilledIn == MostValuesFilledIn)
            checker.Report(node.At, "The assumptions are too large once they are written out.", "Let fewer of them refer to others.");
        if (valuesFilledIn >= MostValuesFilledIn)
            return node;

        return node switch
        {
            Mapping reference when reference[ReferenceKey] is Scalar name => Follow(reference, name, choice, enclosing),
            Mapping keys => keys with { Entries = [.. keys.Entries.Select(FillEntry)] },
            Sequence list => list with { Items = [.. list.Items.Select(item => FillIn(item, choice, enclosing))] },
            _ => node,
        };

        // The keys under 'where' are the user's columns, and one may be called "assumption".
        MappingEntry FillEntry(MappingEntry entry) => Names.Same(entry.Key.Text, "where") && !Declared.Any()
            ? entry
            : entry with { Value = FillIn(entry.Value, choice, enclosing) };
    }

    /// <summary>Keys beside <c>assumption</c> replace those of its value, as <c>--set</c> may add them.</summary>
    private Node Follow(Mapping reference, Scalar name, int[]? choice, string[] enclosing)
    {
        if (enclosing.Contains(name.Text, Names.Comparer))
        {
            checker.Report(name.At, $"The assumption {name.Shown} rests on itself.", "Give it a value.");
            return name;
        }

        if (ValueOf(name, choice) is not { } found)
            return name;

        var value = FillIn(found, choice, [.. enclosing, name.Text]);
        var changes = (Mapping)FillIn(reference.Without(ReferenceKey), choice, enclosing);
        if (changes.Entries.Count == 0)
            return value;
        if (value is Mapping keys)
            return keys with { Entries = [.. keys.Entries.Where(entry => changes[entry.Key.Text] is null), .. changes.Entries] };

        checker.Report(changes.Entries[0].Key.At, $"The assumption {name.Shown} has no keys, so nothing can stand beside it.", "Remove this key.");
        return value;
    }

    private Node? ValueOf(Scalar name, int[]? choice)
    {
        used.Add(name.Text);
        foreach (var (index, varied) in Varied.Index().Where(each => Names.Same(each.Item.Name.Text, name.Text)))
        {
            if (choice is null)
            {
                checker.Report(
                    name.At,
                    $"{name.Shown} is varied, but all combinations share what is loaded and how it is written.",
                    "Vary only the options of stages.");
            }

            return varied.Values[choice?[index] ?? 0].Value;
        }

        if (Stated(name) is { } value)
            return value;

        var known = Declared.Select(each => each.Text).ToList();
        checker.Report(name.At, $"There is no assumption {name.Shown}.", known.Count > 0 ? Names.Suggest(name.Text, known) : "Add it under 'assumptions'.");
        return null;
    }

    private Node? Stated(Scalar name) => stated.Find(entry => Names.Same(entry.Key.Text, name.Text))?.Value;

    private List<MappingEntry> EntriesOf(Mapping root, string key, string example)
    {
        if (root[key] is Mapping section)
            return [.. checker.Distinct(section)];
        if (root[key] is { } node and not Scalar { IsEmpty: true })
            checker.Report(node.At, $"'{key}' must be a set of names, not {node.Shown}.", $"For example, {key}: {example}");
        return [];
    }

    private VariedAssumption? ReadVaried(MappingEntry entry)
    {
        var name = entry.Key;
        List<(string Label, Node Value)> values = entry.Value is Mapping labelled
            ? [.. labelled.Entries.Select(each => (each.Key.Text, each.Value))]
            : [.. PipelineChecker.Items(entry.Value).Select(value => ((value as Scalar)?.Text ?? value.ToYaml(), value))];

        if (name.Text.Trim().Length == 0 || name.Text.Any(char.IsControl))
            checker.Report(name.At, "An assumption needs a name on one line, as it heads a column.", "Rename it.");
        if (values.GroupBy(value => value.Label, Names.Comparer).FirstOrDefault(same => same.Count() > 1) is { } twice)
            checker.Report(twice.Last().Value.At, $"{name.Shown} has the value '{twice.Key}' twice.", "Keep one.");
        if (values.Count > 0)
            return new VariedAssumption(name, values, Math.Max(0, values.FindIndex(value => Stated(name) is { } usual && AreEqual(usual, value.Value))));

        checker.Report(entry.Value.At, $"{name.Shown} has no values to take.", $"List them, as in {name.Text}: [0.025, 0.035]");
        return null;
    }
}
