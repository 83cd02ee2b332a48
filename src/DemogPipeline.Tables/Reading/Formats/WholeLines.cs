namespace DemogPipeline.Tables.Reading.Formats;

/// <summary>The lines of a file that start within a range of bytes. Ranges that meet share out the lines with none lost or repeated.</summary>
internal sealed class WholeLines : ForwardStream
{
    private readonly FileStream file;
    private readonly long end;

    public WholeLines(FileStream file, long start, long end)
    {
        this.file = file;
        this.end = NextLineStart(end);
        file.Position = NextLineStart(start);
    }

    public override int Read(Span<byte> buffer) => file.Read(buffer[..(int)Math.Min(buffer.Length, end - file.Position)]);

    protected override void Dispose(bool disposing)
    {
        file.Dispose();
        base.Dispose(disposing);
    }

    private long NextLineStart(long offset)
    {
        if (offset == 0)
            return 0;
        Span<byte> buffer = stackalloc byte[4096];
        for (file.Position = Math.Min(offset, file.Length) - 1; file.Read(buffer) is > 0 and var read;)
        {
            if (buffer[..read].IndexOf((byte)'\n') is >= 0 and var found)
                return file.Position - read + found + 1;
        }

        return file.Length;
    }
}
