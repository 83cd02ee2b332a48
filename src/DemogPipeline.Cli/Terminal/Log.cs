using System.Globalization;
using System.Text;
using System.Text.Json;
using DemogPipeline.Demography;
using DemogPipeline.Engine;
using DemogPipeline.Engine.Loading;

namespace DemogPipeline.Cli.Terminal;

internal enum LogFormat
{
    Text,
    Json,
}

/// <summary>Messages on standard error: lines for a person, or one JSON object a line. A quiet log has errors only.</summary>
internal sealed class Log(LogFormat format, bool quiet)
{
    private readonly Lock gate = new();
    private int statusLength;

    public bool IsQuiet { get; } = quiet;

    public bool IsForPrograms => format == LogFormat.Json;

    /// <summary>Whether advice that names a key of a <c>load</c> entry is to name its flag.</summary>
    public bool SpeaksOfFlags { get; init; }

    /// <summary>Whether a line can be drawn over.</summary>
    public bool IsTerminal => format == LogFormat.Text && !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";

    /// <summary>Text from an input may hold escape codes, which a terminal would obey.</summary>
    public static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)) : text;

    public void Error(string message) => Write("error", "error", message, message, []);

    public void Info(string kind, string message, params (string Name, object? Value)[] fields)
    {
        if (!IsQuiet)
            Write("info", kind, message, message, fields);
    }

    public void Mistake(Mistake mistake) => Write("error", "mistake", mistake.ToString(), mistake.Message,
        [("suggestion", mistake.Suggestion), ("file", mistake.File), ("line", (long)mistake.Line), ("column", (long)mistake.Column)]);

    public void Problem(string census, Problem problem)
    {
        var place = problem.File is null ? "" : problem.Line is null ? problem.File : $"{problem.File}:{problem.Line}";
        var text = string.Join(
            ": ",
            new[] { place, census, problem.Stage == CensusSource.Stage ? "" : problem.Stage, problem.Message }.Where(part => part.Length > 0));
        var level = problem.Severity switch { Severity.Error => "error", Severity.Warning => "warning", _ => "info" };
        Write(
            level,
            "problem",
            text,
            problem.Message,
            [("census", census.Length > 0 ? census : null), ("stage", problem.Stage), ("file", problem.File), ("line", problem.Line)]);
    }

    /// <summary>Draws over the last status line of a terminal. Empty text removes it.</summary>
    public void Status(string text)
    {
        lock (gate)
        {
            if (statusLength + text.Length > 0)
                Console.Error.Write($"\r{text.PadRight(statusLength)}\r");
            statusLength = text.Length;
        }
    }

    private void Write(string level, string kind, string text, string message, (string Name, object? Value)[] fields)
    {
        if (SpeaksOfFlags)
        {
            text = FlagAdvice.Of(text);
            message = FlagAdvice.Of(message);
        }

        lock (gate)
        {
            Status("");
            Console.Error.WriteLine(format == LogFormat.Json ? Json(level, kind, message, fields) : Label(level) + Printable(text));
        }
    }

    private string Label(string level) => level == "info" ? ""
        : IsTerminal && !OperatingSystem.IsWindows() && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
            ? $"\e[{(level == "error" ? 31 : 33)}m{level}:\e[0m "
        : $"{level}: ";

    private static string Json(string level, string kind, string message, (string Name, object? Value)[] fields)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            json.WriteString("time", DateTime.UtcNow.ToString("O", CultureInfo.InvariantCulture));
            json.WriteString("level", level);
            json.WriteString("event", kind);
            json.WriteString("message", message);
            foreach (var (name, value) in fields)
            {
                if (value is string words)
                    json.WriteString(name, words);
                else if (value is not null)
                    json.WriteNumber(name, Convert.ToDouble(value, CultureInfo.InvariantCulture));
            }

            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.ToArray());
    }
}
