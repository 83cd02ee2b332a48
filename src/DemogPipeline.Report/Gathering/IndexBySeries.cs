using DemogPipeline.Demography;

namespace DemogPipeline.Report.Gathering;

/// <summary>One index of each series of each census: a table of census by method.</summary>
/// <param name="Index">Which.</param>
/// <param name="Series">Those that have it, in the order that they were evaluated.</param>
/// <param name="Rows">One for each census, and for each range of ages or method by which it was measured.</param>
internal sealed record IndexBySeries(QualityIndex Index, List<string> Series,
    List<(Scorecard Card, Indicator First, double?[] Values)> Rows)
{
    private const int MostSeries = 10;

    /// <summary>Only the indices that two or more series have.</summary>
    public static IEnumerable<IndexBySeries> Of(IEnumerable<Scorecard> cards) =>
        QualityIndex.All.Select(index => Of(index, cards)).Where(table => table.Series.Count > 1);

    private static IndexBySeries Of(QualityIndex index, IEnumerable<Scorecard> cards)
    {
        var rows = cards.SelectMany(card =>
            card.BySeries.Where(row => row.Name == index.Name).Select(row => (Card: card, Row: row))).ToList();
        var series = rows.Select(each => each.Row.Series!).Distinct().Take(MostSeries).ToList();
        double?[] Values(IEnumerable<Indicator> alike) =>
            [.. series.Select(name =>
                alike.Where(row => row.Series == name).Select(row => (double?)row.Value).FirstOrDefault())];
        return new(index, series, [.. rows.GroupBy(each => (each.Card.Number, each.Row.Ages, each.Row.Method))
            .Select(alike => (alike.First().Card, alike.First().Row, Values(alike.Select(each => each.Row))))]);
    }
}
