using System.Text.RegularExpressions;
using DemogPipeline.Engine.Checking;

namespace DemogPipeline.Cli.Terminal;

/// <summary>The reader's advice names the keys of a pipeline, in backticks. On the command line each becomes the flag that does the same.</summary>
internal static partial class FlagAdvice
{
    public static string Of(string message) => Key().Replace(message, key => LoadKeys.All.Any(known => known.Name == key.Groups["name"].Value)
        ? $"`--{key.Groups["name"].Value}{Argument(key.Groups["value"].Value)}`"
        : key.Value);

    private static string Argument(string yaml)
    {
        if (yaml is "" or "true")
            return "";
        var pairs = yaml.Trim('{', '}', '[', ']', ' ').Replace(": ", "=", StringComparison.Ordinal).Replace(", ", ",", StringComparison.Ordinal);
        return " " + pairs.Replace("[...]", "NAME,...", StringComparison.Ordinal).Replace("[...", "NAME,...", StringComparison.Ordinal);
    }

    [GeneratedRegex("`(?<name>[a-z-]+)(: (?<value>[^`]+))?`")]
    private static partial Regex Key();
}
