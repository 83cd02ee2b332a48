namespace DemogPipeline.Tables.Reading.Input;

/// <summary>What a read may assume about where the rows of a census are.</summary>
internal enum RowOrder
{
    /// <summary>They follow one another, so a large file can be streamed.</summary>
    Together,

    /// <summary>They may be anywhere.</summary>
    Any,
}

/// <summary>A census came again after it had been handed on. Read again with <see cref="RowOrder.Any"/>.</summary>
internal sealed class RowsNotTogetherException() : Exception("The rows of a census do not follow one another.");
