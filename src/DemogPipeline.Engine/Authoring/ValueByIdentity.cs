using System.Collections.Concurrent;
using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Engine.Messages;
using DemogPipeline.Engine.Yaml;

namespace DemogPipeline.Engine.Authoring;

/// <summary>An option given per census: <c>{ by: year, values: { 1991: 0.028, 2006: 0.032 }, default: 0.03 }</c>. Lookups nest.</summary>
internal sealed class ValueByIdentity : Value
{
    public const string ByKey = "by";
    public const string ValuesKey = "values";
    public const string DefaultKey = "default";

    private readonly Dictionary<string, Value> values;
    private readonly Value? fallback;
    private readonly ConcurrentDictionary<string, bool> used = new(Names.Comparer);

    private bool mayBeMissing;

    private ValueByIdentity(Node filledIn, string option, Scalar column, Dictionary<string, Value> values, Value? fallback)
        : base(filledIn)
    {
        OptionName = option;
        Column = column;
        this.values = values;
        this.fallback = fallback;
    }

    public string OptionName { get; }

    public Scalar Column { get; }

    /// <summary>Whether a census that is not listed still gets a result, so that a misspelt key would pass unseen.</summary>
    public bool HasDefault => fallback is not null || mayBeMissing;

    /// <summary>Keys that no census had, which are likely to be misspelt. Empty where the option was never asked for.</summary>
    public IReadOnlyList<string> UnusedKeys => used.IsEmpty ? [] : [.. values.Keys.Where(key => !used.ContainsKey(key))];

    public static bool Fits(Mapping mapping) => mapping[ByKey] is not null && mapping[ValuesKey] is not null;

    public static Value? Read(Mapping mapping, OptionType type, OptionSite site)
    {
        var checker = site.Checker;
        var before = checker.MistakeCount;
        foreach (var stray in checker.Distinct(mapping).Intersect(mapping.Without(ByKey, ValuesKey, DefaultKey).Entries))
        {
            checker.Report(
                stray.Key.At,
                $"{stray.Key.Shown} is not a key of a value given per census.",
                Names.Suggest(stray.Key.Text, [ByKey, ValuesKey, DefaultKey]));
        }

        if (mapping[ByKey] is not Scalar { IsEmpty: false } column)
            return checker.Reject(mapping[ByKey]!, "'by' must name one identity column.", "For two columns, nest a second 'by' inside 'values'.");
        if (mapping[ValuesKey] is not Mapping listed)
            return checker.Reject(mapping[ValuesKey]!, $"'values' must give a value for each {column.Text}.", "For example, values: { 1991: ..., 2006: ... }");

        var values = new Dictionary<string, Value>(Names.Comparer);
        foreach (var entry in checker.Distinct(listed))
        {
            if (site.Read(type, entry.Value) is { } value)
                values[entry.Key.Text] = value;
        }

        var fallback = mapping[DefaultKey] is { } node ? site.Read(type, node) : null;
        if (checker.MistakeCount > before)
            return null;

        List<MappingEntry> filledIn =
        [
            new(Scalar.OfText(ByKey), Scalar.OfText(column.Text)),
            new(Scalar.OfText(ValuesKey), new Mapping([.. values.Select(pair => new MappingEntry(Scalar.OfText(pair.Key), pair.Value.FilledIn))], listed.At)),
        ];
        if (fallback is not null)
            filledIn.Add(new MappingEntry(Scalar.OfText(DefaultKey), fallback.FilledIn));
        var lookup = new ValueByIdentity(new Mapping(filledIn, mapping.At), site.Name, column, values, fallback);
        checker.Lookups.Add(lookup);
        return lookup;
    }

    /// <summary>Whether that column can be looked up. <c>year</c> always can, as it is also found in a date or a census's name.</summary>
    public bool CanBeFoundIn(IReadOnlyList<string> identityColumns) =>
        CensusIdentity.IndexOf(identityColumns, Column.Text) >= 0 || Names.Same(Column.Text, CensusIdentity.YearColumn);

    public override bool Lists(StageContext context)
    {
        mayBeMissing = true;
        used.TryAdd("", true);
        var key = context.Identity.ValueOrYear(Column.Text) ?? "";
        return (values.GetValueOrDefault(key) ?? fallback)?.Lists(context) ?? false;
    }

    public override object For(StageContext context)
    {
        var key = context.Identity.ValueOrYear(Column.Text) ?? "";
        var found = values.TryGetValue(key, out var value);
        used.TryAdd(found ? key : "", true);
        return (value ?? fallback)?.For(context)
            ?? throw Refusal.BadInput($"'{OptionName}' has no value for {Column.Text} '{key}'. Add it under 'values', or give a 'default'.");
    }
}
