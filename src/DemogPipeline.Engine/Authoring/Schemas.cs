using System.Text.Json.Nodes;

namespace DemogPipeline.Engine.Authoring;

/// <summary>Pieces of JSON Schema (draft 7, which editors support best).</summary>
internal static class Schemas
{
    public const string ByIdentity = "by-identity";
    public const string Assumption = "assumption";
    public const string NumberSource = "number-source";

    public static JsonArray Strings(IEnumerable<string> words) => [.. words.Select(word => (JsonNode)word)];

    /// <summary>YAML reads a bare 2006 or true as another type, and text options take those too.</summary>
    public static JsonObject Text() => new() { ["type"] = Strings(["string", "number", "boolean"]) };

    public static JsonObject Reference(string definition) => new() { ["$ref"] = $"#/definitions/{definition}" };

    public static JsonObject AnyOf(params JsonObject[] alternatives) => new()
    {
        ["anyOf"] = new JsonArray(
            [.. alternatives.SelectMany(each => each["anyOf"] is JsonArray nested ? nested.Select(inner => inner!.DeepClone()) : [each])]),
    };

    public static JsonObject Of(OptionType type, bool perCensus) => AnyOf(type.Schema(perCensus), Reference(perCensus ? ByIdentity : Assumption));

    public static JsonObject Keys(IEnumerable<Option> options, bool perCensus)
    {
        var properties = new JsonObject();
        var required = new List<string>();
        foreach (var option in options)
        {
            var schema = properties[option.Name] = Of(option.Type, perCensus);
            schema["description"] = option.Usage.Default is { } text ? $"{option.Meaning} Default: {text}." : option.Meaning;
            if (option.Usage is { IsRequired: true, Default: null, Condition: null })
                required.Add(option.Name);
        }

        var keys = new JsonObject { ["type"] = "object", ["properties"] = properties, ["additionalProperties"] = false };
        if (required.Count > 0)
            keys["required"] = Strings(required);
        return keys;
    }
}
