using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Report.Wording;

namespace DemogPipeline.Report.Gathering;

/// <summary>A headline figure of one series. Those with equal fields are the same figure under other assumptions.</summary>
internal sealed record HeadlineFigure(string Name, string Series, Sex Sex, string? Method = null, string? Category = null, AgeGroup? Ages = null);

/// <summary>The figures of one census under one combination of assumptions.</summary>
internal sealed record Outcome(IReadOnlyList<int> Choice, OrderedDictionary<HeadlineFigure, double> Figures);

/// <summary>Keeps the headline figures of the first few censuses under every combination of assumptions.</summary>
internal sealed class Sensitivity(PipelineDescription pipeline)
{
    public const int MostCensuses = 6;

    private static readonly string[] AlsoShown = ["whipple", "joint-score", "net-undercount"];

    private readonly Lineage lineage = new(pipeline);
    private readonly OrderedDictionary<string, (CensusIdentity Identity, List<Outcome> Outcomes)> censuses = [];

    public PipelineDescription Pipeline => pipeline;

    public IEnumerable<(CensusIdentity Identity, List<Outcome> Outcomes)> Censuses => censuses.Values;

    public bool LeftSomeOut { get; private set; }

    /// <summary>Under the other combinations, whose problems the report does not list.</summary>
    public long Failures { get; private set; }

    /// <inheritdoc cref="Failures"/>
    public long Warnings { get; private set; }

    public string CentralInWords => Prose.List(pipeline.Varied.Select(varied => $"{varied.Name} = {varied.Labels[varied.Central]}"));

    public bool IsCentral(IReadOnlyList<int> choice) => choice.SequenceEqual(pipeline.Varied.Select(varied => varied.Central));

    public void Add(Census census, IReadOnlyList<int> choice)
    {
        if (!IsCentral(choice))
        {
            Failures += census.Failed ? 1 : 0;
            Warnings += census.Problems.Count(problem => problem.Severity == Severity.Warning);
        }

        if (census.Failed)
            return;

        var key = string.Join(CensusIdentity.Separator, census.Identity.Values);
        if (censuses.Count < MostCensuses)
            censuses.TryAdd(key, (census.Identity, []));
        if (censuses.TryGetValue(key, out var kept))
            kept.Outcomes.Add(new Outcome(choice, FiguresOf(census)));
        else
            LeftSomeOut = true;
    }

    private OrderedDictionary<HeadlineFigure, double> FiguresOf(Census census)
    {
        var figures = new OrderedDictionary<HeadlineFigure, double>();
        var populations = census.Series.FindAll(series => series is { Measure: Measure.Population, Member: not null });
        var lastYears = populations.GroupBy(series => series.Member!.Family).SelectMany(LastYears);
        foreach (var series in lastYears.Prepend(lineage.Adjusted(census)).OfType<Series>())
            figures.TryAdd(new HeadlineFigure("total-population", series.Name, series.Table.SexesAndBoth[^1]), series.Table.Everyone.Total);

        var headlines = census.Indicators.Where(row => IsHeadline(row) && lineage.IsDeclared(row.Series ?? ""));
        foreach (var kind in headlines.GroupBy(row => (row.Name, row.Series, row.Method)).OrderBy(kind => Glossary.HeadlineRank(kind.Key.Name) ?? int.MaxValue))
        {
            var rows = kind.Any(row => row.Sex == Sex.Both) ? kind.Where(row => row.Sex == Sex.Both) : kind;

            // Of a figure given for several ranges of ages, the widest speaks for the whole.
            foreach (var row in rows.GroupBy(row => row.Sex).Select(ofSex => ofSex.MaxBy(row => row.Ages?.Width ?? int.MaxValue)))
                figures.TryAdd(new HeadlineFigure(row.Name, row.Series!, row.Sex, row.Method, row.Category, row.Ages), row.Value);
        }

        return figures;
    }

    private static bool IsHeadline(Indicator row) => row.Category is null && (Glossary.HeadlineRank(row.Name) is not null || AlsoShown.Contains(row.Name));

    private static IEnumerable<Series> LastYears(IEnumerable<Series> family) =>
        family.GroupBy(series => series.Date!.Value.Year).MaxBy(year => year.Key)!;
}
