using DemogPipeline.Demography;
using DemogPipeline.Demography.Totals;
using DemogPipeline.Report.Gathering;
using DemogPipeline.Report.Wording;

namespace DemogPipeline.Report.Volume;

/// <summary>Fertility, life tables and projections.</summary>
internal static class EstimateSheets
{
    private const int MostSeries = 8;

    public static Sheet Fertility(List<Chapter> chapters, Lineage lineage)
    {
        bool IsShown(Indicator row) => lineage.IsDeclared(row.Series ?? "");
        var series = chapters.SelectMany(chapter => chapter.Census.Indicators).Where(IsShown).Select(row => row.Series!).Distinct().Take(MostSeries).ToList();
        SheetColumn[] columns =
        [
            new("Census"), new("Measure"), new("Ages"), new("Unit"), new("Method"),
            .. series.Select(name => new SheetColumn(name, 2, "Series")),
        ];

        SheetRow Row(string census, List<Indicator> same)
        {
            var row = same[0];
            var term = Glossary.Find(same[0].Name);
            var measure = term.Label + term.For(row.Sex) + (row.Category is null ? "" : $": {row.Category}");
            var values = series.Select(name => same.FindIndex(other => other.Series == name) is >= 0 and var i ? same[i].Value * term.Factor : (object?)null);
            return new([census, measure, row.Ages is { } ages ? Prose.Ages(ages) : null, term.Unit, row.Method, .. values]) { Decimals = term.Decimals };
        }

        return Sheet.Of("Fertility", "Measures of fertility", columns, chapters.Select(chapter => chapter.Census.Indicators
            .Where(row => series.Contains(row.Series!))
            .OrderBy(row => Glossary.Order(row.Name))
            .GroupBy(row => (row.Name, row.Sex, row.Method, row.Category, row.Ages))
            .Select(same => Row(chapter.Card.Name, [.. same]))));
    }

    public static Sheet LifeTables(List<Chapter> chapters)
    {
        SheetColumn[] columns =
        [
            new("Census"), new("Table"), new("Sex"), new("Age"),
            new("nmx", 5), new("nqx", 5), new("nax", 2), new("lx", 0), new("ndx", 0), new("nLx", 0), new("Tx", 0), new("ex", 2),
        ];
        return Sheet.Of(
            "Life tables",
            "Life tables, for 100,000 at the first age",
            columns,
            chapters.SelectMany(chapter => chapter.Census.LifeTables.Select(named =>
        {
            var table = named.Table.WithRadix(100_000);
            return table.Ages.Select((ages, i) => new SheetRow([
                chapter.Card.Name, named.Series, Prose.Capital(named.Sex.Name()), Prose.Ages(ages),
                table.DeathRate(i), table.ProbabilityOfDying(i), table.YearsLivedByTheDying(i),
                table.Survivors(i), table.Deaths(i), table.PersonYears(i), table.YearsAhead(i), table.Expectation(i),
            ]));
        })));
    }

    /// <summary>Totals, and then the same by age and sex. Years run across.</summary>
    public static IEnumerable<Sheet> Projections(List<Chapter> chapters, Lineage lineage)
    {
        var variants = (from chapter in chapters
                        from step in lineage.FinalProjections(chapter.Census)
                        from variant in step.GroupBy(dated => dated.Variant)
                        select (
                            Census: chapter.Card.Name,
                            Name: variant.Key,
                            Years: variant.ToDictionary(dated => dated.Year, dated => dated.Series.Table))).ToList();
        var regrouped = from chapter in chapters
                        from variant in DatedSeries.In(chapter.Census).Where(dated => lineage.IsRegrouped(dated.Series))
                            .GroupBy(dated => dated.Variant)
                        select (Census: chapter.Card.Name, Name: variant.Key,
                            Years: variant.ToDictionary(dated => dated.Year, dated => dated.Series.Table));
        var years = variants.Concat(regrouped).SelectMany(variant => variant.Years.Keys).Distinct().Order().ToList();
        var yearColumns = years.ConvertAll(year => new SheetColumn($"{year}", 0));

        IEnumerable<object?> Totals(Dictionary<int, AgeSexTable> byYear) =>
            years.Select(year => byYear.TryGetValue(year, out var table) ? Math.Round(table.Everyone.Total, MidpointRounding.AwayFromZero) : (object?)null);
        yield return Sheet.Of(
            "Projections",
            "Total population by year",
            [new("Census"), new("Series"), .. yearColumns],
            [variants.Select(variant => new SheetRow([variant.Census, variant.Name, .. Totals(variant.Years)]))]);
        yield return Sheet.Of(
            "Projected ages",
            "Population by year, age group and sex",
            [new("Census"), new("Series"), new("Sex"), new("Age"), .. yearColumns],
            variants.Concat(regrouped)
                .SelectMany(variant => ByAge(variant.Census, variant.Name, variant.Years, years)));
    }

    private static IEnumerable<IEnumerable<SheetRow>> ByAge(string census, string variant, Dictionary<int, AgeSexTable> byYear, List<int> years)
    {
        var first = byYear.Values.First();
        if (first.Ages.Count < 2 || byYear.Values.Any(table => table.Ages != first.Ages))
            return [];

        var tables = years.ConvertAll(year => byYear.TryGetValue(year, out var table) ? Rounding.ToWholePeople(table) : null);
        var lines = PopulationSheets.Lines(first.Ages.IsSingleYears ? first.Ages.FiveYears : first.Ages,
            first.Everyone.NotStated > 0);
        return first.SexesAndBoth.OrderBy(sex => sex != Sex.Both).Select(sex => lines.Select((line, i) => new SheetRow(
            [census, variant, Prose.Capital(sex.Name()), line.Label, .. tables.Select(table => table is null ? null : (object)line.People(table[sex]))],
            IsTotal: i == 0)));
    }
}
