using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Demography.Totals;
using DemogPipeline.Report.Gathering;
using DemogPipeline.Report.Wording;

namespace DemogPipeline.Report.Volume;

/// <summary>A census as the workbook shows it.</summary>
/// <param name="Card">Its names and indices.</param>
/// <param name="Census">With only what has a sheet.</param>
/// <param name="Populations">In whole people: one for each of <see cref="VolumeContents.Roles"/>, or null.</param>
/// <param name="Recommended">The role of the series to use.</param>
internal sealed record Chapter(Scorecard Card, Census Census, IReadOnlyList<AgeSexTable?> Populations, int Recommended)
{
    /// <summary>
    /// Its other populations of the census's date, in whole people, in the order that they were made.
    /// </summary>
    public IReadOnlyList<(string Name, AgeSexTable Table)> Others { get; init; } = [];

    /// <summary>The series in each role.</summary>
    public IReadOnlyList<string?> Names { get; init; } = [];
}

/// <summary>Keeps what the workbook shows of the first censuses of a run.</summary>
internal sealed class VolumeContents
{
    public const int MostCensuses = 1000;

    /// <summary>
    /// Single ages, and every series, are printed for this many. Nobody reads a longer sheet of them.
    /// </summary>
    public const int MostInDetail = 100;

    private const int MostOtherSeries = 10;

    private readonly List<Chapter> chapters = [];

    public static IReadOnlyList<string> Roles { get; } = ["Reported", "Adjusted", "Reconstructed"];

    /// <summary>A nation comes before its areas.</summary>
    public List<Chapter> Chapters => [.. chapters.OrderBy(chapter => chapter.Card.Depth)];

    /// <summary>The series that played each role.</summary>
    public IReadOnlyList<SortedSet<string>> Series { get; } = [.. Roles.Select(_ => new SortedSet<string>(StringComparer.Ordinal))];

    public void Add(Scorecard card, Census census, Lineage lineage)
    {
        if (chapters.Count == MostCensuses)
            return;

        var reconstructed = lineage.Pipeline.Steps
            .Where(step => step.Stage == "reconstruct")
            .SelectMany(step => step.Makes)
            .Select(census.Find)
            .LastOrDefault();
        var recommended = lineage.Adjusted(census);
        var adjusted = recommended == reconstructed ? census.Find(Lineage.AdjustedName) : recommended;
        Series?[] byRole = [lineage.Reported(census), adjusted == reconstructed ? null : adjusted, reconstructed];
        foreach (var (series, names) in byRole.Zip(Series).Where(role => role.First is not null))
            names.Add(series!.Name);

        var kept = new Census(census.Identity) { Indicators = census.Indicators.FindAll(row => Glossary.Find(row.Name).Topic == Topic.Fertility) };
        kept.Series.AddRange(census.Series.Where(series => series is { Measure: Measure.Population, Member: not null }));
        kept.LifeTables.AddRange(census.LifeTables);
        var isInDetail = chapters.Count < MostInDetail;
        AgeSexTable Printed(AgeSexTable table) =>
            Rounding.ToWholePeople(isInDetail ? table : table.Map(people => people.Regroup(people.Ages.FiveYears)));
        var populations = Array.ConvertAll(byRole, series => series is null ? null : Printed(series.Table));
        var others = census.Series.Where(series => series is { Measure: Measure.Population, Member: null })
            .Except(byRole.OfType<Series>())
            .Take(isInDetail ? MostOtherSeries : 0);
        chapters.Add(new Chapter(card, kept, populations, recommended is null ? 0 : Array.IndexOf(byRole, recommended))
        {
            Names = Array.ConvertAll(byRole, series => series?.Name),
            Others = [.. others.Select(series => (series.Name, Rounding.ToWholePeople(series.Table)))],
        });
    }
}
