namespace DemogPipeline.Tables.Reading.Input;

/// <summary>A whole input cannot be read. The message gives the cause and the fix, and leaves the place to the properties.</summary>
internal sealed class InputException(string message, string? file, long? line) : Exception(message)
{
    public string? File { get; } = file;

    /// <summary>Whether the file is sound, and only has no row that the user asked for.</summary>
    public bool IsAllFilteredOut { get; init; }

    /// <summary>The line or sheet row, from 1.</summary>
    public long? Line { get; } = line;

    /// <summary>The message, after the file and line.</summary>
    public string Describe() => File is null ? Message : $"{File}{(Line is { } number ? $":{number}" : "")}: {Message}";
}
