using System.Globalization;
using System.Reflection;
using System.Text.Encodings.Web;
using System.Text.Json;
using DemogPipeline.Engine.Checking;
using DemogPipeline.Engine.Files;
using DemogPipeline.Engine.Yaml;
using DemogPipeline.Tables.Reading;

namespace DemogPipeline.Engine.Output;

/// <summary>The record of a run, <c>manifest.json</c>: enough to prove the result and to repeat it.</summary>
/// <param name="ProductVersion">The release that made it.</param>
/// <param name="Source">The pipeline as it was given. Its folder is the full path at the time of the run.</param>
/// <param name="OutputFolder">The full path at the time of the run. With it, every other path can be found again after the project has moved.</param>
/// <param name="Inputs">Each file read.</param>
/// <param name="Outputs">Each file written, other than the manifest.</param>
/// <param name="Counts">Censuses and problems.</param>
internal sealed record Manifest(
    string ProductVersion,
    PipelineSource Source,
    string OutputFolder,
    IReadOnlyList<InputRecord> Inputs,
    IReadOnlyList<FileRecord> Outputs,
    RunCounts Counts)
{
    public const string FileName = "manifest.json";
    public const string SavedPipeline = "pipeline.yaml";
    public const string Product = "DemogPipeline";
    public const int FormatVersion = 1;

    public static string CurrentVersion { get; } = typeof(Manifest).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public static JsonWriterOptions JsonOptions => new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>
    /// Whether a run could have written a file of that name. A manifest is a file like any other, so it is not trusted to say what may be
    /// deleted.
    /// </summary>
    public static bool IsOutputName(string name) => name.Split('/') switch
    {
        ["charts", var chart] =>
            chart.EndsWith(".svg", StringComparison.Ordinal) && chart[..^4].All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '-'),
        [FileName or ReportSink.PageName or ReportSink.WorkbookName or SavedPipeline] => true,
        [var table] => table.Split('.') is ["populations" or "events" or "indicators" or "life-tables" or "problems", "csv" or "parquet" or "xlsx"],
        _ => false,
    };

    /// <summary>The manifest of that folder, or null where it has none of ours.</summary>
    public static Manifest? TryRead(string folder)
    {
        try
        {
            return File.Exists(Path.Combine(folder, FileName)) ? Read(folder) : null;
        }
        catch (RunException)
        {
            return null;
        }
    }

    /// <exception cref="RunException">The folder has no manifest that this release can read.</exception>
    public static Manifest Read(string folder)
    {
        var path = Path.Combine(folder, FileName);
        try
        {
            using var file = File.OpenRead(path);
            using var document = JsonDocument.Parse(file);
            var root = document.RootElement;
            if (Text(root, "product") != Product || root.GetProperty("manifest_version").GetInt32() != FormatVersion)
                throw new RunException($"{path} was written by another program, or by a newer release. Use the release that it names.");
            var (source, counts) = (root.GetProperty("source"), root.GetProperty("counts"));
            return new Manifest(
                Text(root, "version"),
                new PipelineSource(Text(source, "file"), Text(source, "folder"), Text(source, "text"), Texts(source, "set"), Texts(source, "input")),
                Text(source, "output_folder"),
                [.. root.GetProperty("inputs")
                    .EnumerateArray()
                    .Select(input => new InputRecord(Text(input, "named_by"), Text(input, "location"), ReadFile(input)))],
                [.. root.GetProperty("outputs").EnumerateArray().Select(ReadFile).Where(output => IsOutputName(output.Name))],
                new RunCounts(Count(counts, "censuses"), Count(counts, "failed"), Count(counts, "warnings"),
                    Count(counts, "notes"))
                {
                    UnreadFiles = counts.TryGetProperty("unread_files", out var unread) ? unread.GetInt64() : 0,
                });
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new RunException($"There is no {FileName} in {folder}. Name the output folder of a run.", error);
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException
            or IOException or UnauthorizedAccessException)
        {
            throw new RunException($"{path} cannot be read as the manifest of a run. {error.Message}", error);
        }
    }

    public bool Lists(string name) => name == FileName || Outputs.Any(output => output.Name == name);

    public void Write(Stream stream, Mapping filledIn, ILookup<string, (string Series, TableReading Reading)> readings)
    {
        using var json = new Utf8JsonWriter(stream, JsonOptions);
        json.WriteStartObject();
        json.WriteNumber("manifest_version", FormatVersion);
        json.WriteString("product", Product);
        json.WriteString("version", ProductVersion);
        json.WriteString("created", DateTime.UtcNow.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture));
        WriteObject(json, "counts", () =>
        {
            json.WriteNumber("censuses", Counts.Censuses);
            json.WriteNumber("failed", Counts.Failed);
            json.WriteNumber("warnings", Counts.Warnings);
            json.WriteNumber("notes", Counts.Notes);
            json.WriteNumber("unread_files", Counts.UnreadFiles);
        });
        json.WritePropertyName("pipeline");
        filledIn.WriteJson(json);
        WriteArray(json, "inputs", Inputs, input => WriteObject(json, null, () => WriteInput(json, input, readings[input.File.Name])));
        WriteArray(json, "outputs", Outputs, output => WriteObject(json, null, () => WriteFile(json, output)));
        WriteObject(json, "source", () =>
        {
            json.WriteString("file", Source.File);
            json.WriteString("folder", Source.Folder);
            json.WriteString("output_folder", OutputFolder);
            WriteArray(json, "set", Source.Overrides, json.WriteStringValue);
            WriteArray(json, "input", Source.Inputs, json.WriteStringValue);
            json.WriteString("text", Source.Text);
        });
        json.WriteEndObject();
        json.Flush();
        stream.Write("\n"u8);
    }

    private static void WriteInput(Utf8JsonWriter json, InputRecord input, IEnumerable<(string Series, TableReading Reading)> readings)
    {
        WriteFile(json, input.File);
        json.WriteString("named_by", input.Pattern);
        json.WriteString("location", input.Location);
        WriteArray(json, "read_as", readings, each => WriteObject(json, null, () =>
        {
            json.WriteString("as", each.Series);
            foreach (var (name, value) in each.Reading.Decisions)
                json.WriteString(name, value);
        }));
    }

    private static void WriteFile(Utf8JsonWriter json, FileRecord file)
    {
        json.WriteString("path", file.Name);
        json.WriteString("sha256", file.Sha256);
        json.WriteNumber("bytes", file.Bytes);
    }

    private static void WriteObject(Utf8JsonWriter json, string? name, Action writeMembers)
    {
        if (name is not null)
            json.WritePropertyName(name);
        json.WriteStartObject();
        writeMembers();
        json.WriteEndObject();
    }

    private static void WriteArray<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
            write(item);
        json.WriteEndArray();
    }

    private static FileRecord ReadFile(JsonElement file) => new(Text(file, "path"), Text(file, "sha256"), Count(file, "bytes"));

    private static long Count(JsonElement element, string name) => element.GetProperty(name).GetInt64();

    private static string Text(JsonElement element, string name) => element.GetProperty(name).GetString() ?? "";

    private static string[] Texts(JsonElement element, string name) => [.. element.GetProperty(name).EnumerateArray().Select(item => item.GetString() ?? "")];
}
