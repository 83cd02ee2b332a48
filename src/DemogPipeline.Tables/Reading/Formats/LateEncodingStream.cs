using System.Text;

namespace DemogPipeline.Tables.Reading.Formats;

/// <summary>
/// Text whose start was all ASCII, and so showed no encoding. It passes through unchanged until the first other byte.
/// The encoding is chosen there, and the rest is given as UTF-8.
/// </summary>
/// <param name="text">The bytes.</param>
/// <param name="choose">Chooses from the bytes at that point.</param>
internal sealed class LateEncodingStream(Stream text, Func<byte[], Encoding> choose) : ForwardStream
{
    private const int BytesJudged = 1 << 20;

    private Stream rest = text;
    private bool isChosen;

    public override int Read(Span<byte> buffer)
    {
        var read = rest.Read(buffer);
        if (isChosen || Ascii.IsValid(buffer[..read]))
            return read;

        isChosen = true;
        var further = new byte[BytesJudged];
        byte[] unread = [.. buffer[..read], .. further.AsSpan(0, rest.ReadAtLeast(further, further.Length, throwOnEndOfStream: false))];
        var encoding = choose(unread);
        rest = new ResumedStream(unread, rest);
        if (encoding is not UTF8Encoding)
            rest = Encoding.CreateTranscodingStream(rest, encoding, Encoding.UTF8);
        return rest.Read(buffer);
    }

    protected override void Dispose(bool disposing)
    {
        rest.Dispose();
        base.Dispose(disposing);
    }
}
