using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Reading.Formats;

/// <summary>The XML workbook of Excel 2003, which PxWeb and other portals save under the name .xls or .xml.</summary>
internal static class XmlSpreadsheet
{
    private const string Format = "XML workbook";
    private const string Schema = "urn:schemas-microsoft-com:office:spreadsheet";

    public static IReadOnlyList<TableSource>? TablesOf(Content content, byte[] head, Input.LoadOptions options)
    {
        var start = TextEncodings.Glance(head).AsSpan().TrimStart();
        var isOne = start is ['<', ..] && start.Contains("<Workbook", StringComparison.Ordinal) && start.Contains(Schema, StringComparison.Ordinal);
        return isOne ? Read(content) : null;
    }

    private static List<TableSource> Read(Content content)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using var xml = XmlReader.Create(content.OpenSeekable(), new XmlReaderSettings { CloseInput = true });
            var workbook = XDocument.Load(xml);
            var styles = workbook.Descendants(Name("Style")).ToLookup(
                style => (string?)style.Attribute(Name("ID")),
                style => (string?)style.Element(Name("NumberFormat"))?.Attribute(Name("Format")));
            var formats = new ShownNumbers();
            object Shown(double number, XElement cell) =>
                formats.Of(number, styles[(string?)cell.Attribute(Name("StyleID"))].FirstOrDefault()) switch
                {
                    ({ } label, _) => label,
                    (_, > 1 and var unit) => new ScaledNumber(number, unit),
                    _ => number,
                };
            return [.. workbook.Descendants(Name("Worksheet")).Select(sheet => SheetOf(content, sheet, Shown))];
        }
        catch (Exception error) when (error is XmlException or FormatException or OverflowException)
        {
            throw content.Refuse("The XML workbook is not well formed. Download it again, or open it and save it as .xlsx or CSV.");
        }
    }

    private static GridSource SheetOf(Content content, XElement sheet, Func<double, XElement, object> shown)
    {
        var rows = new List<GridRow>();
        var cellsSoFar = 0.0;
        foreach (var row in sheet.Descendants(Name("Row")))
        {
            var line = (long?)row.Attribute(Name("Index")) ?? (rows.Count == 0 ? 1 : rows[^1].Line + 1);
            rows.Add(new GridRow(line, CellsOf(row, shown)));
            content.CheckDeclaredCells(cellsSoFar += rows[^1].Cells.Count);
        }

        return new GridSource(content, (string?)sheet.Attribute(Name("Name")) ?? "", Format, () => rows, rows.Count);
    }

    private static List<object?> CellsOf(XElement row, Func<double, XElement, object> shown)
    {
        var cells = new List<object?>();
        void Pad(int length) => cells.AddRange(new object?[Math.Clamp(length - cells.Count, 0, Limits.Columns + 1)]);
        foreach (var cell in row.Elements(Name("Cell")).TakeWhile(_ => cells.Count <= Limits.Columns))
        {
            Pad(((int?)cell.Attribute(Name("Index")) ?? 1) - 1);
            var data = cell.Element(Name("Data"));
            cells.Add(
                (string?)data?.Attribute(Name("Type")) == "Number"
                    ? shown(double.Parse(data!.Value, CultureInfo.InvariantCulture), cell) : data?.Value);
            Pad(cells.Count + ((int?)cell.Attribute(Name("MergeAcross")) ?? 0));
        }

        return cells;
    }

    private static XName Name(string local) => XName.Get(local, Schema);
}
