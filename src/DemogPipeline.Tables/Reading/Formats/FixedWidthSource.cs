using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Reading.Formats;

/// <summary>Records with no separator, whose fields the user has placed. The names of the fields are a header above the first line.</summary>
internal sealed class FixedWidthSource(Content content, LoadOptions options) : TableSource(content, content.Entry)
{
    private const int HeadBytes = 1 << 20;

    private readonly EncodingChoice encoding = TextEncodings.Choose(content.Head(HeadBytes), TextEncodings.Given(options, content));

    public override long Size => Content.Size;

    public override IEnumerable<(string Name, string Value)> Decisions => [("format", Content.Describe("fixed-width text")), ("encoding", encoding.ToString())];

    public override RowSource Open() => DiskFaults.Guard(File, () =>
    {
        var (stream, progress) = Content.Open();
        return new Fields(this, options.Positions, new StreamReader(stream, encoding.Encoding), progress);
    });

    private sealed class Fields(FixedWidthSource source, IReadOnlyList<FieldPosition> positions, StreamReader text, Func<double> progress) : RowSource
    {
        private long lines = -1;

        public override double Progress => progress();

        public override bool Next()
        {
            var line = ++lines == 0 ? "" : DiskFaults.Guard(source.File, text.ReadLine);
            if (line is null)
                return false;
            StartRow(lines);
            foreach (var (name, first, last) in positions)
                Add(lines == 0 ? name : line.AsSpan()[Math.Min(first - 1, line.Length)..Math.Min(last, line.Length)]);
            return true;
        }

        public override void Dispose() => text.Dispose();
    }
}
