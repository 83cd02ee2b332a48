using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Reading.Formats;

/// <summary>Formats that are known and not read. Each is refused by its name, with the way round it.</summary>
internal static class OtherFormats
{
    private const string Export = "Export the table from there as CSV, Stata or Parquet.";
    private const string Unpack = "Unpack it first.";
    private const string FindTable = "Look for the same table as CSV or Excel.";

    private static readonly (int Offset, byte[] Signature, string Name, string Advice)[] Known =
    [
        (0, [.. "%PDF"u8], "a PDF", FindTable),
        (0, [.. "{\\rtf"u8], "an RTF document", FindTable),
        (0, [0x89, .. "PNG"u8], "a picture", FindTable),
        (0, [0xFF, 0xD8, 0xFF], "a picture", FindTable),
        (0, [.. "$FL2"u8], "an SPSS file", $"Open it in SPSS, PSPP or R. {Export}"),
        (0, [.. "$FL3"u8], "an SPSS file", $"Open it in SPSS, PSPP or R. {Export}"),
        (12, [0xC2, 0xEA, 0x81, 0x60], "a SAS file", $"Open it in SAS or R. {Export}"),
        (0, [.. "HEADER RECORD*******LIB"u8], "a SAS transport file", $"Open it in SAS or R. {Export}"),
        (0, [.. "RDX"u8, (byte)'2', (byte)'\n'], "an R data file", $"Open it in R. {Export}"),
        (0, [.. "RDX"u8, (byte)'3', (byte)'\n'], "an R data file", $"Open it in R. {Export}"),
        (0, [.. "X\n"u8, 0, 0, 0], "an R data file", $"Open it in R. {Export}"),
        (0, [.. "ARROW1"u8], "an Arrow or Feather file", "Write it as Parquet or CSV."),
        (0, [.. "SQLite format 3"u8], "an SQLite database", "Export the table as CSV."),
        (4, [.. "Standard "u8], "an Access database", "Export the table as CSV or Excel."),
        (0, [.. "PARE"u8, 0x15], "an encrypted Parquet file", "Write a copy without encryption."),
        (0, [.. "7z"u8, 0xBC, 0xAF], "a 7-Zip archive", Unpack),
        (0, [.. "Rar!"u8, 0x1A], "a RAR archive", Unpack),
        (0, [0xFD, .. "7zXZ"u8], "an xz file", Unpack),
        (4, [.. "1AY&SY"u8], "a bzip2 file", Unpack),
        (0, [0x28, 0xB5, 0x2F, 0xFD], "a Zstandard file", Unpack),
        (257, [.. "ustar"u8], "a tar archive", Unpack),
    ];

    /// <exception cref="InputException">The file is of one of them.</exception>
    public static void Refuse(Content content, byte[] head)
    {
        foreach (var (offset, signature, name, advice) in Known)
        {
            // Text may have any of these words, but no zero bytes.
            var isBinary = offset == 0 || head.AsSpan().Contains((byte)0);
            if (isBinary && offset < head.Length && head.AsSpan(offset).StartsWith(signature))
                throw content.Refuse($"This is {name}, which is not read. {advice}");
        }

        if (head is [0x03 or 0x30 or 0x83, _, >= 1 and <= 12, >= 1 and <= 31, _, _, _, 0, ..])
            throw content.Refuse("This is a dBase file, which is not read. Open it in a spreadsheet, and save it as .xlsx or CSV.");
    }
}
