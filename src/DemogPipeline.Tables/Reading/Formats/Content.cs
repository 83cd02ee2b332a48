using System.IO.Compression;
using System.Text;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Reading.Formats;

/// <summary>The bytes of a file, unpacked from gzip or taken from a zip archive where need be.</summary>
internal sealed record Content(InputFile File)
{
    /// <summary>Census tables shrink about tenfold in gzip, Parquet or a workbook.</summary>
    public const int UsualPacking = 10;

    // Without this, a gzip file that was cut short reads as a shorter table.
    static Content() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    public bool IsGzipped { get; init; }

    public Archive? Archive { get; init; }

    /// <summary>The name inside that archive.</summary>
    public string? Entry { get; init; }

    public bool IsPacked => IsGzipped || Entry is not null;

    /// <summary>What it takes on disk.</summary>
    public long StoredSize => DiskFaults.Guard(File, () => Entry is null ? FileLength() : Archive![Entry].CompressedLength);

    /// <summary>Roughly its size once unpacked.</summary>
    public long Size => Entry is not null && !IsGzipped ? DiskFaults.Guard(File, () => Archive![Entry].Length) : StoredSize * (IsPacked ? UsualPacking : 1);

    public string Describe(string format) => format + (IsGzipped ? ", in gzip" : "") + (Entry is null ? "" : ", in a zip archive");

    public InputException Refuse(string message) => new(Entry is null ? message : $"{CellText.Quote(Entry)} in the archive: {message}", File.Name, null);

    public FileStream OpenFile() => new(File.Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0, FileOptions.SequentialScan);

    /// <summary>The unpacked bytes, and the share of them that has been read.</summary>
    public (Stream Stream, Func<double> Progress) Open()
    {
        var file = Entry is null ? OpenFile() : null;
        if (file is { CanSeek: false })
        {
            file.Dispose();
            throw Refuse("A pipe cannot be read twice. Save it to a file, or give it as standard input with -.");
        }

        var stored = file ?? Archive![Entry!].Open();
        var stream = IsGzipped ? new GZipStream(stored, CompressionMode.Decompress) : stored;
        return (stream, () => file is null ? Archive!.Progress : (double)file.Position / Math.Max(1, file.Length));
    }

    public byte[] Head(int length)
    {
        using var stream = Open().Stream;
        var head = new byte[IsGzipped ? length : Math.Min(length, Size)];
        var read = stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        return read == head.Length ? head : head[..read];
    }

    /// <summary>For the formats that are read from their end.</summary>
    public Stream OpenSeekable() =>
        IsPacked ? new MemoryStream(All(), writable: false) : new FileStream(File.Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);

    /// <summary>For the formats that are parsed whole.</summary>
    public byte[] All()
    {
        using var stream = Open().Stream;
        using var whole = new MemoryStream();
        var stored = StoredSize;
        var buffer = new byte[1 << 16];
        while (stream.Read(buffer) is > 0 and var read)
        {
            CheckUnpackedSize(whole.Length + read, stored);
            whole.Write(buffer, 0, read);
        }

        return whole.ToArray();
    }

    /// <summary>The same as text. What the file declares counts only where its bytes are not UTF-8, as such declarations are often stale.</summary>
    public (string Text, EncodingChoice Encoding) AllText(LoadOptions options, string? declared)
    {
        var bytes = All();
        if (bytes.Length > Limits.WholeTextBytes)
            throw Refuse($"A file of this format may have at most {Limits.WholeTextBytes >> 20} MB. Download the table as CSV.");
        var given = TextEncodings.Given(options, this) ?? (declared is null || System.Text.Unicode.Utf8.IsValid(bytes) ? null : TextEncodings.Named(declared));
        var choice = TextEncodings.Choose(bytes, given is UTF8Encoding && options.Encoding is null ? null : given);
        return (choice.Encoding.GetString(bytes).TrimStart('\uFEFF'), choice);
    }

    public void CheckUnpackedSize(double unpacked, double packed)
    {
        if (unpacked > Limits.UnpackedBytes || (unpacked > Limits.AnyRatioBytes && unpacked > packed * Limits.PackingRatio))
        {
            throw Refuse(
                $"The file unpacks to at least {unpacked / 1e6:N0} MB. The limit is {Limits.UnpackedBytes / 1e6:N0} MB, "
                    + $"and {Limits.PackingRatio} times the packed size. Save the table as CSV.");
        }
    }

    private long FileLength()
    {
        using var file = OpenFile();
        return file.Length;
    }

    /// <exception cref="InputException">It declares far more cells than a file of its size holds.</exception>
    public void CheckDeclaredCells(double cells)
    {
        if (cells > Limits.AnyFileCells + ((double)Limits.CellsPerByte * Size))
        {
            throw Refuse($"The file declares {cells:N0} cells or more, which is far too many for its size, as most are "
                + "empty or repeated. Save or download only the part that has figures.");
        }
    }
}
