using System.Globalization;

namespace DemogPipeline.Report.Html;

/// <summary>How a verdict is shaded. Its words always stand beside the colour.</summary>
internal enum Tone
{
    Plain,
    Good,
    Fair,
    Poor,
}

/// <summary>A heading. Neighbours with the same <c>Group</c> share a heading above their own.</summary>
internal sealed record PageColumn(string Title, bool IsNumber = false, string? Group = null, string? Note = null);

/// <summary>A cell, with small print beneath it, the number that it sorts by and the part of the page that it leads to.</summary>
internal sealed record Cell(string Text, string? Note = null, double? Value = null, Tone Tone = Tone.Plain, string? Anchor = null)
{
    public static Cell None { get; } = new("–");

    public static implicit operator Cell(string text) => new(text);
}

/// <summary>A table whose first column names its rows.</summary>
internal sealed record PageTable(string Caption, IReadOnlyList<PageColumn> Columns, IReadOnlyList<IReadOnlyList<Cell>> Rows)
{
    public string? Note { get; init; }

    /// <summary>Whether the reader can sort and filter it.</summary>
    public bool IsInteractive { get; init; }

    public Markup ToMarkup() => Rows.Count == 0 ? Markup.Empty : Markup.Of($"""
        <div class="table {Layout}"><p class="caption">{Caption}</p>
        <div class="scroll" tabindex="0"><table aria-label="{Caption}"><thead>{Groups()}<tr>{Columns.Select(Heading)}</tr></thead>
        <tbody>{Rows.Select(row => Markup.Of($"<tr>{row.Select(Body)}</tr>\n"))}</tbody></table></div>{Blocks.Note(Note)}</div>

        """);

    // Small tables of figures may share a line; those with columns of text need the whole width.
    private string Layout => IsInteractive ? "interactive" : Columns.Count(column => !column.IsNumber) > 2 ? "wide" : "narrow";

    private Markup Groups()
    {
        if (Columns.All(column => column.Group is null))
            return Markup.Empty;
        var headings = new List<Markup>();
        for (var start = 0; start < Columns.Count;)
        {
            var group = Columns[start].Group;
            var span = Columns.Skip(start).TakeWhile(column => column.Group == group).Count();
            headings.Add(group is null ? Markup.Of($"<td colspan=\"{span}\"></td>") : Markup.Of($"<th colspan=\"{span}\" scope=\"colgroup\">{group}</th>"));
            start += span;
        }

        return Markup.Of($"<tr class=\"groups\">{headings}</tr>");
    }

    private static Markup Heading(PageColumn column) => Markup.Of($"<th scope=\"col\"{Class(column)}>{column.Title}{Blocks.SmallPrint(column.Note)}</th>");

    private static Markup Class(PageColumn column) => column.IsNumber ? Markup.Of($" class=\"n\"") : Markup.Empty;

    private Markup Body(Cell cell, int column)
    {
        var text = cell.Anchor is null ? Markup.Of($"{cell.Text}") : Blocks.Link(cell.Anchor, cell.Text);
        var note = Blocks.SmallPrint(cell.Note, cell.Tone);
        var key = IsInteractive && cell.Value is { } value ? Markup.Of($" data-value=\"{value.ToString("G9", CultureInfo.InvariantCulture)}\"") : Markup.Empty;
        return column == 0 ? Markup.Of($"<th scope=\"row\">{text}{note}</th>") : Markup.Of($"<td{Class(Columns[column])}{key}>{text}{note}</td>");
    }
}
