using System.Text;
using CsvHelper;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Reading.Formats;

/// <summary>CSV and its kin, in any encoding and with any quoting. For aligned text, see <see cref="WholeLine"/>.</summary>
internal class DelimitedRows(TextSource source, Stream stream, Func<double> progress) : RowSource
{
    private Stream text = stream;
    private CsvReader? csv;
    private long linesBefore;

    public sealed override double Progress => progress();

    /// <summary>The line as it stands in the file.</summary>
    public ReadOnlySpan<byte> WholeLine => csv!.RawRecord;

    protected TextSource Source { get; } = source;

    public override bool Next()
    {
        try
        {
            if (!(csv ??= CreateReader()).Read())
                return false;
        }
        catch (CsvFormatException error)
        {
            throw Source.Refuse(
                $"A line is longer than the limit of {Limits.LineBytes >> 20} MB. Look for a quote that is never closed.", linesBefore + error.LineNumber);
        }
        catch (Exception error) when (DiskFaults.IsFailureToRead(error))
        {
            throw DiskFaults.Unreadable(Source.File, error, Line + 1);
        }

        StartRow(linesBefore + csv.LineNumber);
        if (csv.FieldCount > Limits.Columns)
            throw Source.Refuse($"The line has {csv.FieldCount:N0} columns, and the limit is {Limits.Columns:N0}.", Line);
        for (var i = 0; i < csv.FieldCount; i++)
            Add(csv.GetSpan(i));
        return true;
    }

    public sealed override void Dispose()
    {
        csv?.Dispose();
        text.Dispose();
    }

    /// <summary>Starts in the middle of the text: with those bytes, which have been read from the stream, and after so many lines.</summary>
    protected void Resume(byte[] unread, long lines) => (text, linesBefore) = (new ResumedStream(unread, text), lines);

    protected int ReadBytes(Span<byte> buffer)
    {
        try
        {
            return text.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        }
        catch (Exception error) when (DiskFaults.IsFailureToRead(error))
        {
            throw DiskFaults.Unreadable(Source.File, error, Line + 1);
        }
    }

    private CsvReader CreateReader()
    {
        var isAligned = Source.Separator == Separators.Blanks;
        return CsvReader.Create(text, new CsvReaderOptions
        {
            HasHeader = false,
            Separator = isAligned ? '\u001f' : Source.Separator,
            Mode = isAligned ? CsvMode.NoEscape : CsvMode.Rfc4180,
            Encoding = Source.HeadEncoding is UTF8Encoding ? null : Source.HeadEncoding,
            TrimWhitespace = !isAligned,
            TrackLineNumbers = true,
            MaxRecordSize = Limits.LineBytes,
            OnMalformedRecord = RefuseOpenQuote,
        });
    }

    // A stray quote within a line is only text, but one left open would swallow the rows below it.
    private void RefuseOpenQuote(CsvMalformedRecord record)
    {
        if (record.Reason == CsvMalformedReason.UnterminatedQuote || record.RawRecord.AsSpan().ContainsAny('\r', '\n'))
            throw Source.Refuse("A quote is opened and not closed. Close it, or remove it.", linesBefore + record.LineNumber);
    }
}
