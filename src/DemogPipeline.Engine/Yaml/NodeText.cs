using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace DemogPipeline.Engine.Yaml;

/// <summary>Writes nodes out again.</summary>
internal static class NodeText
{
    /// <summary>YAML on one line. Text is quoted only where it must be.</summary>
    public static string ToYaml(this Node node) => node switch
    {
        Sequence list => $"[{string.Join(", ", list.Items.Select(ToYaml))}]",
        Mapping { Entries.Count: 0 } => "{}",
        Mapping keys => $"{{ {string.Join(", ", keys.Entries.Select(entry => $"{entry.Key.ToYaml()}: {entry.Value.ToYaml()}"))} }}",
        Scalar { Text: var text } when IsPlain(text) => text,
        _ => $"\"{JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(((Scalar)node).Text)}\"",
    };

    /// <summary>For a checked pipeline, whose scalars are text, numbers or flags.</summary>
    public static void WriteJson(this Node node, Utf8JsonWriter json)
    {
        switch (node)
        {
            case Sequence list:
                json.WriteStartArray();
                foreach (var item in list.Items)
                    item.WriteJson(json);
                json.WriteEndArray();
                break;
            case Mapping keys:
                json.WriteStartObject();
                foreach (var (key, value) in keys.Entries)
                {
                    json.WritePropertyName(key.Text);
                    value.WriteJson(json);
                }

                json.WriteEndObject();
                break;
            case Scalar { IsText: false, Text: "true" or "false" } flag:
                json.WriteBooleanValue(flag.Text == "true");
                break;
            case Scalar { IsText: false } number when double.TryParse(number.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                && double.IsFinite(value):
                json.WriteNumberValue(value);
                break;
            default:
                json.WriteStringValue(((Scalar)node).Text);
                break;
        }
    }

    private static bool IsPlain(string text) =>
        text is not ("" or "-" or "null" or ".") && text == text.Trim() && !text.StartsWith("- ", StringComparison.Ordinal)
        && text.All(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-' or '+' or '.' or '_' or '/');
}
