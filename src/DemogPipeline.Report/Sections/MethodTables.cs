using DemogPipeline.Report.Gathering;
using DemogPipeline.Report.Html;
using DemogPipeline.Report.Wording;

namespace DemogPipeline.Report.Sections;

/// <summary>For each index, a table with the censuses down and their series across.</summary>
internal static class MethodTables
{
    public static Markup Of(IReadOnlyList<Scorecard> cards) => Markup.Join(IndexBySeries.Of(cards).Select(table =>
    {
        var rows = table.Rows.Select(IReadOnlyList<Cell> (row) =>
        [
            row.Card.Name,
            row.First.Ages is { } ages ? Prose.Ages(ages) : Cell.None,
            .. row.Values.Select(value =>
                value is { } figure ? new Cell(Prose.Number(figure, 1), Value: figure) : Cell.None),
        ]);
        PageColumn[] columns =
            [new("Census"), new("Ages"), .. table.Series.Select(name => new PageColumn(name, IsNumber: true))];
        return new PageTable($"{table.Index.Label} of each series", columns,
            [.. rows])
        { IsInteractive = true }.ToMarkup();
    }));
}
