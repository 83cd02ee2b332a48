using System.Text;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Reading.Formats;

/// <summary>A text file, with its encoding and separator found from its start.</summary>
internal sealed class TextSource : TableSource
{
    private const int HeadBytes = 1 << 20;
    private const int HeadLines = 300;

    private readonly AlignedColumns? aligned;
    private readonly bool hasPackedColumn;
    private readonly bool isEncodingOpen;

    public TextSource(Content content, LoadOptions options)
        : base(content, content.Entry)
    {
        if (options.Separator is '"' or '\r' or '\n' or > '~')
            throw Refuse("The separator must be one ASCII character other than a quote or a line break.");

        var head = content.Head(HeadBytes);
        Encoding = TextEncodings.Choose(head, TextEncodings.Given(options, content));
        HeadEncoding = Encoding.Encoding;
        isEncodingOpen = options.Encoding is null && head.Length == HeadBytes && HeadEncoding is UTF8Encoding && Ascii.IsValid(head);
        var text = Encoding.Encoding.GetString(head).TrimStart('\uFEFF');
        if (text.AsSpan().TrimEnd('\0').Contains('\0'))
            throw Refuse("This is not text, nor any other format that is read. If it is text, give its `encoding`.");
        var lines = FirstLines(text, isWhole: head.Length < HeadBytes);
        if (options.Separator is null)
            RefuseFixedWidth(lines);
        Separator = options.Separator ?? Separators.Choose(lines);
        aligned = Separator == Separators.Blanks ? new AlignedColumns(lines) : null;
        hasPackedColumn = Separator == '\t' && lines.Count > 0 && PackedRows.IsPackedHeader(lines[0].Split('\t')[0]);
    }

    /// <summary>Where the head is all ASCII, this changes once a reading meets another byte.</summary>
    public EncodingChoice Encoding { get; private set; }

    /// <summary>What rows are decoded with.</summary>
    public Encoding HeadEncoding { get; }

    /// <summary>Whether a name was met that is not valid in that encoding, and was read as Windows-1252.</summary>
    public bool HasStrayBytes { get; set; }

    public override TextSource Text => this;

    public char Separator { get; }

    /// <summary>Whether any line break is a place to start reading, given that it is not inside quotes.</summary>
    public bool CanBeSplit => !Content.IsPacked && aligned is null && !hasPackedColumn && HeadEncoding is UTF8Encoding or { IsSingleByte: true };

    public override long Size => Content.Size;

    public override IEnumerable<(string Name, string Value)> Decisions =>
    [
        ("format", Content.Describe(aligned is null ? "delimited text" : "aligned text")),
        ("encoding", Encoding.ToString()),
        ("separator", Separators.Name(Separator) + (hasPackedColumn ? ", and commas within the first column" : "")),
    ];

    public override RowSource Open()
    {
        var rows = OpenWhole();
        return aligned is not null ? new AlignedRows(rows, aligned) : hasPackedColumn ? new PackedRows(rows) : rows;
    }

    /// <summary>The lines that start within that range of bytes. They are numbered from the first of them.</summary>
    /// <remarks>The encoding of a part is that of the file's head: see <see cref="HasStrayBytes"/>.</remarks>
    public DelimitedRows Open(long start, long end) => DiskFaults.Guard(File, () =>
    {
        var file = Content.OpenFile();
        return RowsOf(new WholeLines(file, start, end), () => (double)file.Position / Math.Max(1, file.Length));
    });

    private DelimitedRows OpenWhole() => DiskFaults.Guard(File, () =>
    {
        var (stream, progress) = Content.Open();
        return RowsOf(isEncodingOpen ? new LateEncodingStream(stream, ChooseLate) : stream, progress);
    });

    private DelimitedRows RowsOf(Stream stream, Func<double> progress) =>
        aligned is null && HeadEncoding is UTF8Encoding ? new PlainRows(this, stream, progress) : new DelimitedRows(this, stream, progress);

    private Encoding ChooseLate(byte[] bytes) => (Encoding = TextEncodings.ChooseWithoutMark(bytes)).Encoding;

    private static List<string> FirstLines(string text, bool isWhole)
    {
        var lines = new List<string>();
        var rest = text.AsSpan();
        while (lines.Count < HeadLines && !rest.IsEmpty)
        {
            var end = rest.IndexOfAny('\r', '\n');
            if (end < 0 && !isWhole && lines.Count > 0)
                break;
            var line = end < 0 ? rest : rest[..end];
            if (!line.IsWhiteSpace())
                lines.Add(line.ToString());
            rest = end < 0 ? default : rest[(end + 1)..];
        }

        return lines;
    }

    /// <summary>Lines of one length with a long run of digits and no separator are records whose fields are known only by their place.</summary>
    private void RefuseFixedWidth(List<string> lines)
    {
        const int FewestLines = 5, LongestNumber = 10;
        var isUncut = lines.Count >= FewestLines && lines.TrueForAll(line => line.Length == lines[0].Length && !line.AsSpan().ContainsAny(",;\t|"));
        if (isUncut && lines[0].Split(' ').Any(field => field.Count(char.IsAsciiDigit) >= Math.Min(LongestNumber, Math.Max(3, lines[0].Length))))
        {
            throw Refuse(
                $"Each line has {lines[0].Length} characters and no separator, so these are fixed-width records. "
                + "Say where the fields are, as the file's codebook has them: `positions: { sex: 9, age: 10-11 }`.",
                1);
        }
    }
}
