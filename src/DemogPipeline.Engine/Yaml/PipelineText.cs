using System.Text;
using System.Text.Unicode;

namespace DemogPipeline.Engine.Yaml;

/// <summary>Reads a pipeline file however an editor saved it.</summary>
internal static class PipelineText
{
    /// <exception cref="PipelineException">The file is missing, unreadable or too large.</exception>
    public static string Read(string path)
    {
        try
        {
            using var file = File.OpenRead(path.Length == 0 ? path : Tables.Reading.Input.RealPaths.Full(path));
            var bytes = GC.AllocateUninitializedArray<byte>(YamlReader.MaxBytes + 1);
            var length = file.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
            return length <= YamlReader.MaxBytes
                ? Decode(bytes.AsSpan(0, length))
                : throw Unreadable(
                    path,
                    "The file is larger than 1 MB, the limit for a pipeline.",
                    "To work on a census table with no pipeline, use 'demog adjust'.");
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw Unreadable(path, "There is no such pipeline file.", "'demog init' writes one to start from.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Directory.Exists(path)
                ? Unreadable(path, "This is a folder.", "Name a pipeline file.")
                : Unreadable(path, "The file cannot be read.", error.Message);
        }
    }

    // A pipeline starts with an ASCII character, so a zero among the first two bytes marks UTF-16 that has no byte-order mark.
    private static string Decode(ReadOnlySpan<byte> bytes)
    {
        var encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ when Utf8.IsValid(bytes) => Encoding.UTF8,
            _ => CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };

        // Text pasted from a web page or a word processor is indented with no-break spaces.
        return encoding.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A').Replace('\u00A0', ' ').ReplaceLineEndings("\n");
    }

    private static PipelineException Unreadable(string path, string message, string suggestion) => new([new Mistake(path, 0, 0, message, suggestion)]);
}
