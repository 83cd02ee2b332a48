namespace DemogPipeline.Tables.Reading.Rows;

/// <summary>Takes the labelled counts that rows are turned into, each for its census.</summary>
internal abstract class EntrySink
{
    /// <summary>A number for that census, good until <see cref="EndRun"/>.</summary>
    public abstract int Open(ReadOnlySpan<byte> identity);

    public abstract void Add(int census, in Entry entry);

    /// <summary>The labels of the rows have changed, so that what follows is of other censuses.</summary>
    public virtual void EndRun()
    {
    }
}
