using System.Text;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Reading.Formats;

/// <summary>
/// A web page, which many portals save under the name .xls. It is read as a spreadsheet shows it: its tables one under
/// another, with its other text as lines between them. With `sheet`, each table is one. Nothing that it links to is
/// fetched, and no script is run.
/// </summary>
internal static partial class HtmlTables
{
    public static IReadOnlyList<TableSource>? TablesOf(Content content, byte[] head, LoadOptions options)
    {
        var start = TextEncodings.Glance(head);
        return start.AsSpan().TrimStart() is ['<', ..] && FirstTag().IsMatch(start)
            ? Read(content, options, start)
            : null;
    }

    private static List<TableSource> Read(Content content, LoadOptions options, string start)
    {
        var (text, encoding) = content.AllText(options, Charset().Match(start) is { Success: true } declared ? declared.Groups[1].Value : null);
        using var page = new HtmlParser().ParseDocument(text);
        if (page.QuerySelector("table") is null)
        {
            throw content.Refuse(
                "This is a web page or XML with no table in it, whatever its name. The download may have failed; if not, get the table as CSV or Excel.");
        }

        var rows = new List<GridRow>();
        var tables = new List<List<GridRow>>();
        var line = new StringBuilder();
        void EndLine()
        {
            if (HtmlText.Tidy(line.ToString()) is { Length: > 0 } words)
                rows.Add(new GridRow(rows.Count + 1, [words]));
            line.Clear();
        }

        // A table that holds tables only lays out the page.
        HtmlText.Walk(page.Body ?? page.DocumentElement, line, EndLine, element =>
        {
            if (element is not IHtmlTableElement table || table.QuerySelector("table") is not null)
                return false;
            AddRows(table, rows, content);
            tables.Add(rows[tables.Sum(earlier => earlier.Count)..]);
            return true;
        });
        EndLine();

        GridSource Of(string? sheet, List<GridRow> own) =>
            new(content, sheet, "HTML", () => own, rows.Count) { Encoding = encoding };
        return options.Sheet is null || content.Entry is not null
            ? [Of(null, rows)]
            : [.. tables.Select((own, i) => Of($"{i + 1}", own))];
    }

    /// <summary>
    /// A merged cell reads as its first cell and blanks, as in a workbook. No span leaves its group of rows.
    /// </summary>
    private static void AddRows(IHtmlTableElement table, List<GridRow> rows, Content content)
    {
        if (table.Caption is { } caption)
            rows.Add(new GridRow(rows.Count + 1, [HtmlText.Of(caption)]));
        var coveredUntil = new List<int>();
        var cellsSoFar = 0.0;
        IElement? group = null;
        foreach (var row in table.Rows.Where(row => !HtmlText.IsHidden(row)))
        {
            if (group != row.ParentElement)
                coveredUntil.Clear();
            group = row.ParentElement;
            var cells = new List<object?>();
            foreach (var cell in row.Cells.Where(cell => !HtmlText.IsHidden(cell)))
            {
                while (cells.Count < coveredUntil.Count && coveredUntil[cells.Count] > rows.Count)
                    cells.Add(null);
                var until = cell.GetAttribute("rowspan")?.Trim() == "0" ? int.MaxValue : rows.Count + cell.RowSpan;
                for (var i = 0; i < Math.Max(1, cell.ColumnSpan); i++)
                {
                    if (cells.Count == Limits.Columns)
                        throw content.Refuse($"A row of the page has more than the limit of {Limits.Columns:N0} columns.");
                    if (cells.Count == coveredUntil.Count)
                        coveredUntil.Add(0);
                    coveredUntil[cells.Count] = until;
                    cells.Add(i == 0 ? HtmlText.Of(cell) : null);
                }
            }

            content.CheckDeclaredCells(cellsSoFar += cells.Count);
            rows.Add(new GridRow(rows.Count + 1, cells));
        }
    }

    [GeneratedRegex(@"\A\s*<([?!]|(html|table|head|body|meta|div|style|h\d|p|span|form|link|font|center)\b)", RegexOptions.IgnoreCase)]
    private static partial Regex FirstTag();

    [GeneratedRegex(@"charset\s*=\s*[""']?([\w-]+)", RegexOptions.IgnoreCase)]
    private static partial Regex Charset();
}
