using System.Globalization;
using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Reading.Formats;

/// <summary>An OpenDocument spreadsheet. Its sheets are held in memory.</summary>
internal static class OpenDocument
{
    /// <summary>The file in the zip archive that has the cells.</summary>
    public const string Part = "content.xml";

    // Runs of equal rows and cells are stored once with a number. A sheet of data repeats a row far less than this.
    private const int MostRepeatedRows = 10_000;

    private static readonly XNamespace Table = "urn:oasis:names:tc:opendocument:xmlns:table:1.0";
    private static readonly XNamespace Office = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
    private static readonly XNamespace Text = "urn:oasis:names:tc:opendocument:xmlns:text:1.0";

    public static IReadOnlyList<TableSource> SheetsOf(Content content, ZipArchive zip)
    {
        try
        {
            using var xml = XmlReader.Create(zip.GetEntry(Part)!.Open(), new XmlReaderSettings { CloseInput = true });
            var sheets = new List<TableSource>();
            while (xml.ReadToFollowing("table", Table.NamespaceName))
            {
                var name = xml.GetAttribute("name", Table.NamespaceName) ?? "";
                using var sheet = xml.ReadSubtree();
                var rows = RowsOf(sheet, content);
                sheets.Add(new GridSource(content, name, "OpenDocument", () => rows, rows.Count));
            }

            return sheets.Count > 0 ? sheets : throw content.Refuse("This OpenDocument file has no table. Save the table as a spreadsheet or as CSV.");
        }
        catch (Exception error) when (error is XmlException or FormatException or OverflowException)
        {
            throw content.Refuse("The OpenDocument file is damaged, or has a password. Open it, and save a copy as .xlsx or CSV.");
        }
    }

    private static List<GridRow> RowsOf(XmlReader sheet, Content content)
    {
        var rows = new List<GridRow>();
        var line = 1L;
        var cellsSoFar = 0.0;
        while (sheet.ReadToFollowing("table-row", Table.NamespaceName))
        {
            using var part = sheet.ReadSubtree();
            var row = XElement.Load(part);
            var cells = CellsOf(row);
            var repeats = (int?)row.Attribute(Table + "number-rows-repeated") ?? 1;
            if (cells.Count > 0 && repeats > MostRepeatedRows)
                throw content.Refuse($"Row {line} is repeated {repeats:N0} times, and the limit is {MostRepeatedRows:N0}. Delete the rows under the table.");
            content.CheckDeclaredCells(cellsSoFar += (double)cells.Count * repeats);
            for (var i = 0; cells.Count > 0 && i < repeats; i++)
                rows.Add(new GridRow(line + i, cells));
            line += repeats;
        }

        return rows;
    }

    /// <summary>Up to the last cell that is not blank, and one blank after it, as a row of a sheet never ends early.</summary>
    private static List<object?> CellsOf(XElement row)
    {
        var cells = new List<object?>();
        var blanks = 0L;
        foreach (var cell in row.Elements().TakeWhile(_ => cells.Count <= Limits.Columns))
        {
            var repeats = Math.Clamp((int?)cell.Attribute(Table + "number-columns-repeated") ?? 1, 1, Limits.Columns + 1);
            if (ValueOf(cell) is not { } value)
            {
                blanks += repeats;
                continue;
            }

            cells.AddRange(new object?[Math.Min(blanks, Limits.Columns + 1)]);
            cells.AddRange(Enumerable.Repeat(value, repeats));
            blanks = 0;
        }

        return cells.Count == 0 ? cells : [.. cells, null];
    }

    private static object? ValueOf(XElement cell)
    {
        static string Shown(XNode node) => node switch
        {
            XText text => text.Value,
            XElement { IsEmpty: true } => " ",
            XElement element => string.Concat(element.Nodes().Select(Shown)),
            _ => "",
        };

        var shown = string.Join(' ', cell.Elements(Text + "p").Select(Shown)).Trim();
        if ((string?)cell.Attribute(Office + "value") is { } stored && !shown.StartsWith('#'))
        {
            var number = double.Parse(stored, CultureInfo.InvariantCulture);
            return ShownNumbers.SaysMore(number, shown) ? shown
                : ShownNumbers.UnitOf(number, shown) is > 1 and var unit ? new ScaledNumber(number, unit)
                : number;
        }

        return (DateTime?)cell.Attribute(Office + "date-value") ?? (object?)(shown.Length > 0 ? shown : null);
    }
}
