using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Reading.Formats;

/// <summary>
/// The quick way through UTF-8 lines that need no more than cutting at separators, sixteen bytes at a time. At the first
/// line that does (a quote or line break within a cell, a lone carriage return, a great length), the general parser takes the rest of the file.
/// </summary>
internal sealed class PlainRows : DelimitedRows
{
    private const int Step = 16;
    private const int BufferLength = 1 << 16;

    // The step past the end lets the last bytes be loaded like any others.
    private readonly byte[] buffer = new byte[BufferLength + Step + 1];
    private readonly byte separator;
    private int position;
    private int end;
    private long lines;
    private bool isGeneral;

    public PlainRows(TextSource source, Stream stream, Func<double> progress)
        : base(source, stream, progress)
    {
        separator = (byte)source.Separator;
        UseBuffer(buffer);
    }

    public override bool Next()
    {
        while (!isGeneral)
        {
            var lineEnd = Cut();
            if (lineEnd < 0 || Count > Limits.Columns)
            {
                HandOver();
            }
            else if (lineEnd < end)
            {
                var isBlank = lineEnd == position || buffer[position] == '\r';
                (position, lines) = (lineEnd + 1, lines + 1);
                if (!isBlank)
                    return true;
            }
            else if (!Refill())
            {
                return false;
            }
        }

        return base.Next();
    }

    /// <summary>Marks the cells of the line at <see cref="position"/>. Gives the place of its line feed, <see cref="end"/> if it has none yet, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Cut()
    {
        StartRow(lines + 1);
        var bytes = buffer;
        var cellStart = position;
        var needsTrimming = false;
        for (var offset = position; offset < end; offset += Step)
        {
            // As signed bytes, all that is not ASCII is below the quote too, and so are blanks and line ends.
            var chunk = Vector128.Create(bytes, offset);
            var marks = (Vector128.Equals(chunk, Vector128.Create(separator)) | Vector128.LessThanOrEqual(chunk.AsSByte(), Vector128.Create((sbyte)'"'))
                .AsByte()).ExtractMostSignificantBits();
            for (; marks != 0; marks &= marks - 1)
            {
                var at = offset + BitOperations.TrailingZeroCount(marks);
                var mark = bytes[at];
                if (mark == separator)
                {
                    Mark(cellStart, at - cellStart);
                    cellStart = at + 1;
                }
                else if (mark == '\n' || (mark == '\r' && bytes[at + 1] == '\n'))
                {
                    Mark(cellStart, at - cellStart);
                    if (needsTrimming)
                        TrimCells();
                    return mark == '\n' ? at : at + 1;
                }
                else if (mark is (byte)'"' or (byte)'\r')
                {
                    return mark == '"' && at == cellStart ? CutWithQuotes(at) : -1;
                }
                else
                {
                    needsTrimming |= at == cellStart || bytes[at + 1] == separator || bytes[at + 1] < ' ';
                }
            }
        }

        return end;
    }

    /// <summary>The rest of <see cref="Cut"/> from a cell that opens with a quote, for quotes around whole cells on one line.</summary>
    private int CutWithQuotes(int start)
    {
        var bytes = buffer;
        while (true)
        {
            var isQuoted = bytes[start] == '"';
            var (first, last) = isQuoted ? (start + 1, start + 1) : (start, start);
            while (bytes[last] is not ((byte)'"' or (byte)'\n' or (byte)'\r') && (isQuoted || bytes[last] != separator))
                last++;
            if (last == end || isQuoted != (bytes[last] == '"'))
                return last == end ? end : -1;
            Mark(first, last - first);
            var after = isQuoted ? last + 1 : last;
            start = after + 1;
            if (bytes[after] == separator)
                continue;
            TrimCells();
            return bytes[after] == '\n' ? after : bytes[after] == '\r' && bytes[after + 1] == '\n' ? after + 1 : -1;
        }
    }

    /// <summary>False at the end of the text.</summary>
    private bool Refill()
    {
        var kept = end - position;
        var isFirst = lines == 0 && end == 0;
        if (kept >= BufferLength)
        {
            HandOver();
            return true;
        }

        buffer.AsSpan(position, kept).CopyTo(buffer);
        var read = ReadBytes(buffer.AsSpan(kept, BufferLength - kept));
        (position, end) = (isFirst && buffer.AsSpan(0, read).StartsWith("\uFEFF"u8) ? 3 : 0, kept + read);
        if (read == 0 && kept > 0)
            buffer[end++] = (byte)'\n';

        // A line feed just past the end stops the search there.
        buffer[end] = (byte)'\n';
        return end > 0;
    }

    private void HandOver()
    {
        isGeneral = true;
        Resume(buffer[position..end], lines);
    }
}
