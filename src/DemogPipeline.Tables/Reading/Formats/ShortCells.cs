using System.Buffers.Binary;
using System.IO.Compression;

namespace DemogPipeline.Tables.Reading.Formats;

/// <summary>
/// An .xlsb workbook may leave out the column of a cell that follows its neighbour. ExcelDataReader passes over such cells in
/// silence, so each is given its column first.
/// </summary>
internal static class ShortCells
{
    // Record types. A short cell's is that of the full cell plus 11, and a full cell starts with its column in four bytes.
    private const int RowStart = 0, FirstFull = 1, LastFull = 11, FirstShort = 12, LastShort = 18, RichText = 62;

    public static Stream Expanded(byte[] workbook)
    {
        var copy = new MemoryStream();
        copy.Write(workbook);
        using (var zip = new ZipArchive(copy, ZipArchiveMode.Update, leaveOpen: true))
        {
            foreach (var sheet in zip.Entries.Where(entry => entry.FullName.StartsWith("xl/worksheets/", StringComparison.OrdinalIgnoreCase)
                && entry.Name.EndsWith(".bin", StringComparison.OrdinalIgnoreCase)))
            {
                using var records = sheet.Open();
                var expanded = Expanded(new BinaryReader(records));
                records.SetLength(0);
                expanded.WriteTo(records);
            }
        }

        copy.Position = 0;
        return copy;
    }

    private static MemoryStream Expanded(BinaryReader records)
    {
        var expanded = new MemoryStream();
        var writer = new BinaryWriter(expanded);
        var column = -1;
        while (records.BaseStream.Position < records.BaseStream.Length)
        {
            var type = records.Read7BitEncodedInt();
            var length = records.Read7BitEncodedInt();
            var body = length <= records.BaseStream.Length ? records.ReadBytes(length) : throw new EndOfStreamException();
            var isShort = type is >= FirstShort and <= LastShort;
            if (type is (>= FirstFull and <= LastFull) or RichText)
                column = BinaryPrimitives.ReadInt32LittleEndian(body);
            else if (type == RowStart)
                column = -1;

            writer.Write7BitEncodedInt(isShort ? type - LastFull : type);
            writer.Write7BitEncodedInt(body.Length + (isShort ? sizeof(int) : 0));
            if (isShort)
                writer.Write(++column);
            writer.Write(body);
        }

        return expanded;
    }
}
