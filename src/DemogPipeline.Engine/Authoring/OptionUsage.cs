using DemogPipeline.Engine.Messages;

namespace DemogPipeline.Engine.Authoring;

/// <summary>When an option must or may be given.</summary>
internal sealed record OptionUsage(string? Default = null, string? Example = null, bool IsRequired = false, Condition? Condition = null);

internal sealed record Condition(Option Other, IReadOnlyList<object> Values)
{
    public override string ToString() => Values.Count == 0
        ? $"'{Other.Name}'"
        : $"{Other.Name}: {Names.List(Values.Select(value => Names.Kebab($"{value}")))}";
}
