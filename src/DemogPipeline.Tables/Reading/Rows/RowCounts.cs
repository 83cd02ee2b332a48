namespace DemogPipeline.Tables.Reading.Rows;

/// <summary>What became of the rows under the header.</summary>
internal sealed class RowCounts
{
    private const int MostExamples = 3;

    public long Read { get; set; }

    /// <summary>By <c>where</c>, or as percentages.</summary>
    public long Filtered { get; set; }

    /// <summary>Notes, headings, medians and the like.</summary>
    public long Skipped { get; private set; }

    public List<string> SkippedExamples { get; } = [];

    /// <summary>Records with an age such as 999, which were taken as not stated.</summary>
    public long ImpossibleAges { get; set; }

    /// <summary>Rows whose numbers are neither counts nor their sum.</summary>
    public UnexplainedRows Unexplained { get; private set; } = new();

    /// <summary>A note on the unit of the counts that came too late to be heeded.</summary>
    public long? LineOfLateUnit { get; set; }

    public void Skip(string text)
    {
        if (Skipped++ < MostExamples)
            SkippedExamples.Add(text);
    }

    public void Add(RowCounts other)
    {
        Unexplained = Unexplained.Count > 0 ? Unexplained : other.Unexplained;
        LineOfLateUnit ??= other.LineOfLateUnit;
        Read += other.Read;
        Filtered += other.Filtered;
        Skipped += other.Skipped;
        ImpossibleAges += other.ImpossibleAges;
        SkippedExamples.AddRange(other.SkippedExamples.Take(MostExamples - SkippedExamples.Count));
    }
}

/// <summary>How many such rows there are, and the first of them.</summary>
internal sealed class UnexplainedRows
{
    public long Count { get; private set; }

    public (long Line, string Text) First { get; private set; }

    public void Add(long line, string text)
    {
        if (Count++ == 0)
            First = (line, text);
    }
}
