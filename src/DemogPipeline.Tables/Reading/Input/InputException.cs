namespace DemogPipeline.Tables.Reading.Input;

/// <summary>A whole input cannot be read. The message gives the cause and the fix, and leaves the place to the properties.</summary>
internal sealed class InputException(string message, string? file, long? line) : Exception(message)
{
    public string? File { get; } = file;

    /// <summary>The line or sheet row, from 1.</summary>
    public long? Line { get; } = line;
}
