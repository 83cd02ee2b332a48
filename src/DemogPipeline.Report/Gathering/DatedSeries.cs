using DemogPipeline.Demography.Censuses;

namespace DemogPipeline.Report.Gathering;

/// <summary>A population for one year of a projection or interpolation. Its series is called <c>VARIANT-YEAR</c>.</summary>
internal sealed record DatedSeries(Series Series, string Variant, int Year)
{
    public double Total => Series.Table.Everyone.Total;

    /// <summary>Its name without its family's.</summary>
    public string Part => Series.Name[Series.Member!.Family.Length..];

    public static List<DatedSeries> In(Census census) =>
    [
        .. from series in census.Series
           where series is { Measure: Measure.Population, Member: not null }
           select new DatedSeries(series, series.Name[..series.Name.LastIndexOf('-')], series.Date!.Value.Year),
    ];
}
