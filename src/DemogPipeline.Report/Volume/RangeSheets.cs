using DemogPipeline.Demography;
using DemogPipeline.Report.Gathering;
using DemogPipeline.Report.Wording;

namespace DemogPipeline.Report.Volume;

/// <summary>The named ranges of ages as counts and as shares, with places down and years across.</summary>
internal static class RangeSheets
{
    public static IEnumerable<Sheet> Of(List<RangeTable> tables)
    {
        var years = tables.SelectMany(table => table.Years).Distinct().Order().ToList();
        Sheet Of(string name, string title, int decimals, Func<(double People, double Share), double> value)
        {
            IEnumerable<SheetRow> Rows(RangeTable table) => table.Places.Select(place => new SheetRow([
                table.Range,
                Prose.Ages(table.First.Ages!.Value) + (table.IsInterpolated ? ", interpolated" : ""),
                Prose.Capital(table.First.Sex.Name()),
                table.Series,
                place.Name,
                .. years.Select(year => place.ByYear.TryGetValue(year, out var figure) && double.IsFinite(value(figure))
                    ? value(figure) : (object?)null),
            ]));
            SheetColumn[] columns =
            [
                new("Range"), new("Ages"), new("Sex"), new("Series"), new("Place"),
                .. years.Select(year => new SheetColumn(RangeTable.TitleOf(year), decimals)),
            ];
            return Sheet.Of(name, title, columns, tables.Select(Rows));
        }

        yield return Of("Ranges", "People in ranges of ages, by place and year", 0,
            figure => Math.Round(figure.People));
        yield return Of("Range shares", "Ranges of ages, per cent of all people", 1, figure => figure.Share);
    }
}
