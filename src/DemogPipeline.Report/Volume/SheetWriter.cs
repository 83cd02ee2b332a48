using System.Drawing;
using DemogPipeline.Tables.Writing;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace DemogPipeline.Report.Volume;

/// <summary>Sets sheets in type: their styles, widths, frozen headings and pages.</summary>
internal sealed class SheetWriter(Workbook workbook)
{
    private const int WidestText = 48;
    private const int ProseWidth = 90;
    private const int NameWidth = 20;
    private const double LineHeight = 15;

    // What A4 holds at full size, in characters across and in rows down.
    private const double PortraitWidth = 90;
    private const double PortraitRows = 50;
    private const double LandscapeWidth = 135;
    private const double LandscapeRows = 33;

    private readonly Dictionary<(int? Decimals, bool IsTotal), StyleId> bodyStyles = [];
    private readonly StyleId title = workbook.AddStyle(new Style { Font = { Bold = true, Size = 13 } });
    private readonly StyleId prose = workbook.AddStyle(new Style { Alignment = { WrapText = true, Vertical = VerticalAlignment.Top } });
    private readonly StyleId proseName = workbook.AddStyle(new Style { Font = { Bold = true }, Alignment = { Vertical = VerticalAlignment.Top } });
    private readonly StyleId textHeading = workbook.AddStyle(Heading(HorizontalAlignment.Left));
    private readonly StyleId numberHeading = workbook.AddStyle(Heading(HorizontalAlignment.Right));
    private readonly StyleId groupHeading = workbook.AddStyle(Heading(HorizontalAlignment.Center));

    /// <summary>A sheet of paragraphs, each with a name beside it or none. A null stands for an empty row.</summary>
    public void WriteProse(string name, string heading, IEnumerable<(string? Name, string Text)?> paragraphs)
    {
        var options = new WorksheetOptions { ShowGridlines = false };
        options.Column(1).Width = NameWidth;
        options.Column(2).Width = ProseWidth;
        workbook.BeginSheet(name, options, new PrintSetup(0, IsLandscape: false, []));
        workbook.AddRow([Workbook.Text(heading, title)]);
        foreach (var paragraph in paragraphs)
        {
            var lines = Math.Ceiling((paragraph?.Text.Length ?? 1) / (0.98 * ProseWidth));
            workbook.AddRow(
                [Workbook.Text(paragraph?.Name, proseName), Workbook.Text(paragraph?.Text, prose)],
                Math.Clamp(LineHeight * lines, LineHeight, 400));
        }
    }

    public void Write(Sheet sheet)
    {
        var hasGroups = sheet.Columns.Any(column => column.Group is not null);
        var headerRows = hasGroups ? 3 : 2;
        var widths = sheet.Columns.Select((_, column) => WidthOf(sheet, column)).ToList();
        var options = new WorksheetOptions
        {
            FrozenRows = headerRows,
            FrozenColumns = Math.Clamp(sheet.Columns.TakeWhile(column => column.Decimals is null).Count(), 1, 4),
            AutoFilter = new AutoFilterOptions($"A{headerRows}:{SpreadsheetUtility.GetColumnName(sheet.Columns.Count)}{headerRows + sheet.Rows}"),
        };
        foreach (var (column, width) in widths.Index())
            options.Column(column + 1).Width = width;

        workbook.BeginSheet(sheet.Name, options, Pages(sheet, headerRows, widths.Sum()));
        workbook.AddRow([Workbook.Text(sheet.Title, title)]);
        if (hasGroups)
            WriteGroups(sheet.Columns);
        workbook.AddRow(
            [.. sheet.Columns.Select(column => Workbook.Text(column.Title, column.Decimals is null ? textHeading : numberHeading))],
            2 * LineHeight);
        foreach (var row in sheet.Blocks.SelectMany(block => block))
            workbook.AddRow([.. row.Cells.Select((value, column) => CellOf(value, row.Decimals ?? sheet.Columns[column].Decimals, row.IsTotal))]);
    }

    private static Style Heading(HorizontalAlignment side) => new()
    {
        Font = { Bold = true },
        Fill = { Color = Color.FromArgb(0xE8, 0xEE, 0xF4) },
        Alignment = { Horizontal = side, Vertical = VerticalAlignment.Top, WrapText = true },
        Border = { Bottom = { BorderStyle = BorderStyle.Thin, Color = Color.Gray } },
    };

    private static double WidthOf(Sheet sheet, int column)
    {
        var own = sheet.Columns[column];

        // Setting every number in type only to measure it would cost as much as writing the sheet.
        static int Width(double number, int decimals) =>
            (int)Math.Log10(Math.Max(1, Math.Abs(number) + 0.5)) is var power && double.IsFinite(number)
                ? 1 + power + (power / 3) + (number < 0 ? 1 : 0) + (decimals > 0 ? decimals + 1 : 0)
                : 0;
        int Length(SheetRow row) => row.Cells[column] is double number
            ? Width(number, row.Decimals ?? own.Decimals ?? 0)
            : (row.Cells[column] as string)?.Length ?? 0;

        // A heading may take two lines.
        var heading = Math.Max(own.Title.Split(' ').Max(word => word.Length), (own.Title.Length / 2) + 2);
        return Math.Min(WidestText, 3 + Math.Max(heading, sheet.Blocks.SelectMany(block => block).Max(Length)));
    }

    /// <summary>A block starts a new page unless it fits on this one.</summary>
    private static PrintSetup Pages(Sheet sheet, int headerRows, double width)
    {
        var isLandscape = width > 1.5 * PortraitWidth;
        var room = (isLandscape ? LandscapeRows * Math.Max(1, width / LandscapeWidth) : PortraitRows * Math.Max(1, width / PortraitWidth)) - headerRows - 2;
        var breaks = new List<int>();
        var row = headerRows;
        var onPage = 0;
        foreach (var block in sheet.Blocks)
        {
            if (onPage > 0 && onPage + block.Count > room)
            {
                breaks.Add(row);
                onPage = 0;
            }

            row += block.Count;
            onPage += block.Count;
        }

        return new PrintSetup(headerRows, isLandscape, breaks);
    }

    private void WriteGroups(IReadOnlyList<SheetColumn> columns)
    {
        bool Starts(int column) => column == 0 || columns[column].Group != columns[column - 1].Group;
        foreach (var start in Enumerable.Range(0, columns.Count).Where(column => Starts(column) && columns[column].Group is not null))
        {
            if (columns.Skip(start).TakeWhile(column => column.Group == columns[start].Group).Count() is > 1 and var span)
                workbook.Merge(start + 1, start + span);
        }

        workbook.AddRow([.. columns.Select((column, i) => Workbook.Text(Starts(i) ? column.Group : null, groupHeading))]);
    }

    private Cell CellOf(object? value, int? decimals, bool isTotal) => value is double number
        ? Workbook.Number(double.IsFinite(number) ? number : double.NaN, BodyStyle(decimals ?? 0, isTotal))
        : Workbook.Text(value as string, BodyStyle(null, isTotal));

    private StyleId BodyStyle(int? decimals, bool isTotal)
    {
        if (bodyStyles.TryGetValue((decimals, isTotal), out var known))
            return known;

        var style = new Style
        {
            Font = { Bold = isTotal },
            Border = { Top = { BorderStyle = isTotal ? BorderStyle.Thin : BorderStyle.None, Color = Color.Gray } },
            Alignment = { Indent = decimals is null ? 1 : 0, Horizontal = decimals is null ? HorizontalAlignment.Left : HorizontalAlignment.Right },
            Format = NumberFormat.Custom(decimals switch { null => "@", 0 => "#,##0", _ => "#,##0." + new string('0', decimals.Value) }),
        };
        return bodyStyles[(decimals, isTotal)] = workbook.AddStyle(style);
    }
}
