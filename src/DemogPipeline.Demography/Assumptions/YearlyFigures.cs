using DemogPipeline.Demography.LifeTables;

namespace DemogPipeline.Demography.Assumptions;

/// <summary>
/// The summary figures of a place. Each changes steadily between its dates, and is level before and after.
/// </summary>
/// <param name="points">Each by rising date.</param>
internal sealed class YearlyFigures(IReadOnlyDictionary<VitalFigure, List<(double Date, double Value)>> points)
{
    public IEnumerable<VitalFigure> Given => points.Keys.Order();

    public IEnumerable<double> Dates => points.Values.SelectMany(own => own.Select(point => point.Date));

    public bool Has(VitalFigure figure) => points.ContainsKey(figure);

    public IReadOnlyList<(double Date, double Value)> PointsOf(VitalFigure figure) =>
        points.GetValueOrDefault(figure) ?? [];

    public DateSpan? SpanOf(VitalFigure figure) =>
        points.TryGetValue(figure, out var own) ? new DateSpan(own[0].Date, own[^1].Date) : null;

    public double? At(VitalFigure figure, double date) =>
        points.TryGetValue(figure, out var own) ? Trend.Of(own).At(date) : null;
}
