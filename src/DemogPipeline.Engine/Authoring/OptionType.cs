using System.Text.Json.Nodes;
using DemogPipeline.Engine.Yaml;

namespace DemogPipeline.Engine.Authoring;

/// <summary>What an option may hold. The one object reads the YAML, describes itself for help, and gives its JSON Schema.</summary>
internal abstract class OptionType
{
    /// <summary>Completes "It must be ...".</summary>
    public abstract string Description { get; }

    /// <summary>The keys inside, for help.</summary>
    public virtual IReadOnlyList<Option> Members => [];

    /// <summary>The words allowed, where there is a fixed set.</summary>
    public virtual IReadOnlyList<string> Choices => [];

    /// <summary>Whether the node has the right shape, which picks among alternatives.</summary>
    public virtual bool Fits(Node node) => node is Scalar;

    /// <summary>Null after reporting a mistake.</summary>
    public abstract Value? Read(Node node, OptionSite site);

    public abstract JsonObject Schema(bool perCensus);

    protected Value? Reject(Node node, OptionSite site, string? suggestion = null) =>
        site.Checker.Reject(node, $"'{site.Name}' must be {Description}, not {node.Shown}.", suggestion ?? site.Suggestion);
}

/// <summary>The option being read.</summary>
/// <param name="Name">Its key.</param>
/// <param name="Sample">A right value, to suggest.</param>
/// <param name="PerCensus">Whether it may differ by census, as a stage's options may.</param>
/// <param name="Checker">Takes the mistakes.</param>
internal sealed record OptionSite(string Name, string? Sample, bool PerCensus, Checker Checker)
{
    /// <summary>Whether the step reads a family, so that another family can be matched to it year by year.</summary>
    public bool ReadsFamily { get; init; }

    public string Suggestion => Sample is null ? "Correct or remove it." : $"For example, {Name}: {Sample}";

    /// <summary>Reads a node as that type, or as a lookup of such values by identity.</summary>
    public Value? Read(OptionType type, Node node) =>
        PerCensus && node is Mapping mapping && ValueByIdentity.Fits(mapping) ? ValueByIdentity.Read(mapping, type, this) : type.Read(node, this);
}
