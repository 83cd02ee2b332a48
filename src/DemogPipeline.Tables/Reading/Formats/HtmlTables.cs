using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Reading.Formats;

/// <summary>
/// A web page, which many portals save under the name .xls. It is read as a spreadsheet shows it: its tables one under
/// another, with its headings and paragraphs as lines between them. Nothing that it links to is fetched, and no script is run.
/// </summary>
internal static partial class HtmlTables
{
    public static IReadOnlyList<TableSource>? TablesOf(Content content, byte[] head, LoadOptions options)
    {
        var start = TextEncodings.Glance(head);
        return start.AsSpan().TrimStart() is ['<', ..] && FirstTag().IsMatch(start) ? [Read(content, options, start)] : null;
    }

    private static GridSource Read(Content content, LoadOptions options, string start)
    {
        var (text, encoding) = content.AllText(options, Charset().Match(start) is { Success: true } declared ? declared.Groups[1].Value : null);
        using var page = new HtmlParser().ParseDocument(text);
        if (page.QuerySelector("table") is null)
        {
            throw content.Refuse(
                "This is a web page or XML with no table in it, whatever its name. The download may have failed; if not, get the table as CSV or Excel.");
        }

        foreach (var lineBreak in page.QuerySelectorAll("br"))
            lineBreak.Replace(page.CreateTextNode(" "));

        var rows = new List<GridRow>();
        foreach (var element in page.QuerySelectorAll("table, h1, h2, h3, h4, h5, h6, p"))
        {
            // A table that holds tables only lays out the page.
            if (element is IHtmlTableElement table && HoldsData(table))
                AddRows(table, rows, content);
            else if (element is not IHtmlTableElement && (element.Closest("table") is not { } around || !HoldsData(around)))
                rows.Add(new GridRow(rows.Count + 1, [TextOf(element)]));
        }

        return new GridSource(content, null, "HTML", () => rows, rows.Count) { Encoding = encoding };
    }

    private static bool HoldsData(IElement table) => table.QuerySelector("table") is null;

    /// <summary>A merged cell reads as its first cell and blanks, as in a workbook.</summary>
    private static void AddRows(IHtmlTableElement table, List<GridRow> rows, Content content)
    {
        if (table.Caption is { } caption)
            rows.Add(new GridRow(rows.Count + 1, [TextOf(caption)]));
        var coveredUntil = new Dictionary<int, int>();
        foreach (var row in table.Rows)
        {
            var cells = new List<object?>();
            foreach (var cell in row.Cells)
            {
                while (coveredUntil.GetValueOrDefault(cells.Count) > rows.Count)
                    cells.Add(null);
                for (var i = 0; i < Math.Max(1, cell.ColumnSpan); i++)
                {
                    if (cells.Count == Limits.Columns)
                        throw content.Refuse($"A row of the page has more than the limit of {Limits.Columns:N0} columns.");
                    coveredUntil[cells.Count] = rows.Count + cell.RowSpan;
                    cells.Add(i == 0 ? TextOf(cell) : null);
                }
            }

            rows.Add(new GridRow(rows.Count + 1, cells));
        }
    }

    // A footnote's raised number would otherwise become the last digit of a count.
    private static string TextOf(IElement element)
    {
        var text =
            string.Concat(element.Descendants<IText>().Where(node => node.ParentElement?.Closest("sup, script, style") is null).Select(node => node.Data));
        return string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }

    [GeneratedRegex(@"\A\s*<([?!]|(html|table|head|body|meta|div|style|h\d|p|span|form|link|font|center)\b)", RegexOptions.IgnoreCase)]
    private static partial Regex FirstTag();

    [GeneratedRegex(@"charset\s*=\s*[""']?([\w-]+)", RegexOptions.IgnoreCase)]
    private static partial Regex Charset();
}
