using DemogPipeline.Report.Details;
using DemogPipeline.Report.Gathering;
using DemogPipeline.Report.Html;

namespace DemogPipeline.Report.Sections;

/// <summary>The table of censuses, which the reader can sort and filter.</summary>
internal static class CensusTable
{
    /// <summary>As many columns of figures as a printed page holds.</summary>
    private const int MostFigures = 10;

    public static Table Of(RunSummary run)
    {
        var cards = run.Shortlist.Listed;
        var detailed = run.Shortlist.Detailed.Select(kept => kept.Card.Number).ToHashSet();
        List<(Column Column, Func<Scorecard, Cell?> Cell)> columns = [(new("People", true), card => card.People is { } people ? new Cell(Words.Number(people), Value: people) : null)];
        foreach (var index in QualityIndex.All)
        {
            columns.Add((new("Reported", true, index.Label), card => Of(card[index].Before)));
            columns.Add((new("Adjusted", true, index.Label), card => Of(card[index].After) is { } cell ? cell with { Note = null, Tone = Tone.Plain } : null));
        }

        columns.AddRange(run.Headlines.InOrder.Select((Column, Func<Scorecard, Cell?>) (headline) => (
            new(headline.Label, true, Note: headline.Detail),
            card => card[headline] is { } value ? new Cell(headline.Term.Format(value), Value: value) : null)));
        columns = [.. columns.Where(column => cards.Any(card => column.Cell(card) is not null)).Take(MostFigures)];
        if (cards.Any(card => card.Warnings > 0))
            columns.Add((new("Warnings", true), card => new Cell(Words.Number(card.Warnings), Value: card.Warnings)));

        var rows = cards.Select(IReadOnlyList<Cell> (card) =>
            [new Cell(card.Name, Anchor: detailed.Contains(card.Number) ? card.Anchor : null), .. columns.Select(column => column.Cell(card) ?? Cell.None)]);
        return new Table(Caption(run.Shortlist, cards.Count), [new("Census"), .. columns.Select(column => column.Column)], [.. rows])
        {
            IsInteractive = true,
            Note = Words.Sentences(
                run.Shortlist.ListsAll ? null : $"The other {Words.Censuses(run.Shortlist.Count - cards.Count)} are left out. The indicators table holds the pipeline’s figures for them all.",
                AdjustedSeries(run),
                run.Indices.Any(tally => tally.HasOwn) ? CensusView.OwnNote : null),
        };
    }

    private static Cell? Of(Reading? reading) => reading is null ? null : new Cell(
        reading.Text + (reading.IsOwn ? CensusView.OwnMark : ""),
        reading is { IsChance: true, Tone: Tone.Fair or Tone.Poor } ? "may be chance" : reading.Rating,
        reading.Value,
        reading.IsChance && reading.Tone != Tone.Good ? Tone.Plain : reading.Tone);

    private static string Caption(Shortlist shortlist, int listed) => shortlist switch
    {
        { ListsAll: true } => $"All {Words.Censuses(listed)} with results",
        { Rankings: [var main, ..] } => $"{Words.Number(listed)} of {Words.Censuses(shortlist.Count)}: the worst and the best by {main.Index.InSentence}, and those with details",
        _ => $"{Words.Number(listed)} of {Words.Censuses(shortlist.Count)}: the first, and those with details",
    };

    private static string AdjustedSeries(RunSummary run) => Words.Sentences(
        run.Indices.Where(tally => tally.AfterSeries.Any(series => series != "adjusted"))
            .GroupBy(tally => string.Join(" or ", tally.AfterSeries.Select(Words.Quoted)))
            .Select(series => $"For {Words.List(series.Select(tally => tally.Index.InSentence))}, “adjusted” is the series {series.Key}."));
}
