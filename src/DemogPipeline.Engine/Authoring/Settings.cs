using System.Diagnostics.CodeAnalysis;
using DemogPipeline.Engine.Messages;
using DemogPipeline.Engine.Yaml;

namespace DemogPipeline.Engine.Authoring;

/// <summary>A checked set of keys, with defaults filled in.</summary>
internal sealed class Settings
{
    private readonly List<Setting> settings = [];

    private Settings(Position at) => At = at;

    public Position At { get; }

    public Mapping FilledIn => new([.. settings.Select(each => new MappingEntry(Scalar.OfText(each.Option.Name), each.Value.FilledIn))], At);

    /// <summary>Reads the keys, reporting every mistake. The site's name says whose keys they are.</summary>
    public static Settings Read(Mapping mapping, IReadOnlyList<Option> options, IReadOnlyList<Rule> rules, OptionSite owner, params string[] readElsewhere)
    {
        var checker = owner.Checker;
        var before = checker.MistakeCount;
        List<string> keys = [.. options.Select(option => option.Name), .. readElsewhere];
        var unknown = checker.Distinct(mapping).Where(entry => !keys.Contains(entry.Key.Text, Names.Comparer)).ToList();
        foreach (var entry in unknown)
            checker.Report(entry.Key.At, $"{entry.Key.Shown} is not a key of {owner.Name}.", Names.Suggest(entry.Key.Text, keys));

        var result = new Settings(mapping.At);
        foreach (var option in options.OrderBy(Depth))
        {
            var site = owner with { Name = option.Name, Sample = option.Usage.Example ?? option.Usage.Default };
            var applies = result.Meets(option.Usage.Condition, mapping);
            if (mapping[option.Name] is { } node)
            {
                if (applies == false)
                    checker.Report(node.At, $"'{option.Name}' applies only with {option.Usage.Condition}.", "Remove it, as it would have no effect.");
                else
                    result.Add(option, site.Read(option.Type, node), node.At);
            }
            else if (applies != false && !result.AddDefault(option, site) && option.Usage.IsRequired && applies == true
                && !unknown.Exists(entry => Names.Nearest(entry.Key.Text, keys) == option.Name))
            {
                checker.Report(
                    mapping.At,
                    $"'{option.Name}' is missing from {owner.Name}. {option.Meaning}",
                    site.Sample is null ? $"Add it: {option.Type.Description}." : site.Suggestion);
            }
        }

        foreach (var message in checker.MistakeCount > before ? [] : rules.Select(rule => rule(result)).OfType<string>())
            checker.Report(mapping.At, $"In {owner.Name}: {message}", null);
        return result;
    }

    /// <summary>Whether the user wrote the key.</summary>
    public bool IsGiven(Option option) => Find(option)?.GivenAt is not null;

    /// <summary>Whether it has a value, given or default.</summary>
    public bool Has(Option option) => Find(option) is not null;

    public bool DiffersByCensus(Option option) => ValueOf(option) is not (null or FixedValue);

    public Position PositionOf(Option option) => Find(option)?.GivenAt ?? At;

    public Value? ValueOf(Option option) => Find(option)?.Value;

    /// <summary>The value, where it has one that is the same for all censuses.</summary>
    public bool TryGetFixed<T>(Option<T> option, [MaybeNullWhen(false)] out T value)
        where T : notnull
    {
        var found = ValueOf(option) as FixedValue;
        value = found is null ? default : (T)found.Content;
        return found is not null;
    }

    /// <summary>The fixed value, or the type's default where there is none.</summary>
    public T? Fixed<T>(Option<T> option)
        where T : notnull => TryGetFixed(option, out var value) ? value : default;

    public Value AsValue() => Value.Combine(FilledIn, settings.ConvertAll(each => each.Value), contents => new OptionValues(this, contents));

    public int IndexOf(Option option)
    {
        for (var i = 0; i < settings.Count; i++)
        {
            if (settings[i].Option == option)
                return i;
        }

        return -1;
    }

    // An option is read after the one that its condition names.
    private static int Depth(Option option) => option.Usage.Condition is { } condition ? Depth(condition.Other) + 1 : 0;

    private Setting? Find(Option option) => IndexOf(option) is >= 0 and var index ? settings[index] : null;

    private void Add(Option option, Value? value, Position? givenAt)
    {
        if (value is not null)
            settings.Add(new Setting(option, value, givenAt));
    }

    private bool AddDefault(Option option, OptionSite site)
    {
        if (option.Usage.Default is not { } yaml)
            return false;
        if (option.Type is SeriesType)
        {
            // A default series that the pipeline lacks is simply absent, so its mistake goes to a checker that nobody reads.
            var quiet = new Checker("", site.Checker.Files);
            if (site.Checker.Scope.Find(yaml) is { } series)
                quiet.Scope.Add(series);
            site = site with { Checker = quiet };
        }

        Add(option, option.Type.Read(yaml.AsSpan().ContainsAny("[{'\"") ? YamlReader.Read(yaml) : new Scalar(yaml, false, At), site), null);
        return Has(option);
    }

    /// <summary>Null where it cannot be told: the other option differs by census, or is itself mistaken.</summary>
    private bool? Meets(Condition? condition, Mapping mapping) => condition is null ? true : ValueOf(condition.Other) switch
    {
        null => mapping[condition.Other.Name] is null && !condition.Other.Usage.IsRequired ? false : null,
        _ when condition.Values.Count == 0 => true,
        FixedValue { Content: System.Collections.IList list } => condition.Values.Any(list.Contains),
        FixedValue other => condition.Values.Contains(other.Content),
        _ => null,
    };

    private sealed record Setting(Option Option, Value Value, Position? GivenAt);
}

/// <summary>The values of a group of keys for one census.</summary>
internal sealed class OptionValues(Settings settings, IReadOnlyList<object> contents)
{
    public bool IsGiven(Option option) => settings.IsGiven(option);

    public bool DiffersByCensus(Option option) => settings.DiffersByCensus(option);

    public T Get<T>(Option<T> option)
        where T : notnull => TryGet(option, out var value) ? value : throw new InvalidOperationException($"'{option.Name}' has no value.");

    public bool TryGet<T>(Option<T> option, [MaybeNullWhen(false)] out T value)
        where T : notnull
    {
        var index = settings.IndexOf(option);
        value = index < 0 ? default : (T)contents[index];
        return index >= 0;
    }
}
