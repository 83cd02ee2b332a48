using System.IO.Compression;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Reading.Formats;

/// <summary>Tells formats apart by their first bytes, since standard input has no name and downloads often have the wrong one.</summary>
internal static class FileFormats
{
    private const int SignatureLength = 2048;

    /// <summary>Each gives the tables of a file that starts with those bytes, or null if it is not of that format. What none takes is text.</summary>
    private static readonly Func<Content, byte[], LoadOptions, IReadOnlyList<TableSource>?>[] Formats =
    [
        ExcelFile.TablesOf,
        ParquetSource.TablesOf,
        StataSource.TablesOf,
        PcAxis.TablesOf,
        JsonStat.TablesOf,
        XmlSpreadsheet.TablesOf,
        HtmlTables.TablesOf,
    ];

    private static readonly string[] TableEndings = [".csv", ".tsv", ".txt", ".xls", ".xlsx", ".xlsb", ".ods", ".parquet", ".px", ".dta"];

    /// <summary>The caller releases the archive of any <see cref="TableSource.Content"/> when it has done with them all.</summary>
    public static IReadOnlyList<TableSource> TablesOf(InputFile file, LoadOptions options, CancellationToken token) =>
        DiskFaults.Guard(file, () => TablesOf(new Content(file), options, token));

    private static IReadOnlyList<TableSource> TablesOf(Content content, LoadOptions options, CancellationToken token)
    {
        token.ThrowIfCancellationRequested();
        var head = content.Head(SignatureLength);
        if (head is [0x1F, 0x8B, ..] && !content.IsGzipped)
            return TablesOf(content with { IsGzipped = true }, options, token);
        if (head is [(byte)'P', (byte)'K', 3, 4, ..])
            return TablesOfZip(content, options, token);
        foreach (var format in Formats)
        {
            if (format(content, head, options) is { } tables)
                return tables;
        }

        OtherFormats.Refuse(content, head);
        return [options.Positions.Count > 0 ? new FixedWidthSource(content, options) : new TextSource(content, options)];
    }

    private static IReadOnlyList<TableSource> TablesOfZip(Content content, LoadOptions options, CancellationToken token)
    {
        using var zip = new ZipArchive(content.OpenSeekable());
        var isWorkbook = zip.Entries.Any(entry => entry.FullName.StartsWith("xl/", StringComparison.OrdinalIgnoreCase));
        if (isWorkbook || zip.GetEntry(OpenDocument.Part) is not null)
        {
            content.CheckUnpackedSize(zip.Entries.Sum(entry => (double)entry.Length), zip.Entries.Sum(entry => (double)entry.CompressedLength));
            return isWorkbook ? ExcelFile.SheetsOf(content, zip.GetEntry("xl/workbook.bin") is null ? "xlsx" : "xlsb") : OpenDocument.SheetsOf(content, zip);
        }

        if (zip.GetEntry("[Content_Types].xml") is not null)
            throw content.Refuse("This is a Word or PowerPoint document, which is not read. Copy the table into a spreadsheet, and save it as .xlsx or CSV.");
        var names = zip.Entries.Select(entry => entry.FullName).Where(name => IsTableName(name, options)).ToList();
        if (content.IsPacked || names.Count == 0)
            throw content.Refuse($"The archive has no file ending in {string.Join(", ", TableEndings)} that can be read in place. Unpack it first.");
        if (names.Count > Limits.Tables)
            throw content.Refuse($"The archive has {names.Count:N0} files, and at most {Limits.Tables:N0} can be read together. Divide it.");
        var archive = new Archive(content.File);
        return [.. names.SelectMany(name => TablesOf(content with { Archive = archive, Entry = name }, options, token))];
    }

    private static bool IsTableName(string name, LoadOptions options) => Path.GetFileName(name) is [not '.', ..]
        && (TableEndings.Contains(Path.GetExtension(name).ToLowerInvariant()) || options.Positions.Count > 0);
}
