using DemogPipeline.Demography.Numerics;

namespace DemogPipeline.Demography.Migration;

/// <summary>P2 = P1 + births - deaths + net migrants, with net migration as the remainder.</summary>
/// <param name="Earlier">The population at the earlier census.</param>
/// <param name="Later">The population at the later census.</param>
/// <param name="Births">Over the whole interval.</param>
/// <param name="Deaths">Over the whole interval.</param>
/// <param name="Years">The interval.</param>
internal readonly record struct BalancingEquation(double Earlier, double Later, double Births, double Deaths, double Years)
{
    public double Change => Later - Earlier;

    public double NaturalIncrease => Births - Deaths;

    public double NetMigrants => Change - NaturalIncrease;

    /// <summary>Events a year for each 1,000 of the mean population; null where nobody lived there.</summary>
    public double? Rate(double events) => Earlier + Later > 0 ? 1000 * events / (Years * (Earlier + Later) / 2) : null;

    /// <summary>
    /// The events between two dates, from counts for calendar years. A year's events are spread evenly over it, and a year
    /// with no count takes the straight line between its neighbours.
    /// </summary>
    /// <param name="yearly">By rising year, from the year of <paramref name="from"/> or before to that of <paramref name="to"/> or after.</param>
    /// <param name="from">The earlier date, in decimal years.</param>
    /// <param name="to">The later date.</param>
    public static double EventsBetween(IReadOnlyList<(int Year, double Events)> yearly, double from, double to)
    {
        var eventsIn = yearly.Count == 1
            ? _ => yearly[0].Events
            : PointCurve.Through(CurveKind.Linear, [.. yearly.Select(count => (double)count.Year)], [.. yearly.Select(count => count.Events)]);
        var events = 0.0;
        for (var year = (int)from; year < to; year++)
            events += eventsIn(year) * (Math.Min(to, year + 1) - Math.Max(from, year));
        return events;
    }
}
