namespace DemogPipeline.Engine;

/// <summary>Something wrong in a pipeline file.</summary>
/// <param name="File">The file as it was named, or the <c>--set</c> argument at fault.</param>
/// <param name="Line">From 1; 0 where the mistake has no line.</param>
/// <param name="Column">From 1; 0 where the mistake has no line.</param>
/// <param name="Message">What is wrong.</param>
/// <param name="Suggestion">What to do about it.</param>
public sealed record Mistake(string File, int Line, int Column, string Message, string? Suggestion)
{
    /// <summary>The form that editors link to: <c>file:line:column: message</c>.</summary>
    public override string ToString() => $"{(Line > 0 ? $"{File}:{Line}:{Column}" : File)}: {Message} {Suggestion}".TrimEnd();
}

/// <summary>A pipeline has mistakes, so nothing was run.</summary>
public sealed class PipelineException(IReadOnlyList<Mistake> mistakes) : Exception(string.Join('\n', mistakes))
{
    /// <summary>All of them, in the order of the file.</summary>
    public IReadOnlyList<Mistake> Mistakes { get; } = mistakes;
}
