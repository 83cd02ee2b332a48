namespace DemogPipeline.Demography.LifeTables;

/// <summary>An assumption that is given at some dates, changes steadily between them, and stays level before and after.</summary>
/// <param name="points">At least one, by rising date in decimal years.</param>
/// <param name="between">The value at a share of the way from one value to the next.</param>
internal sealed class Trend<T>(IReadOnlyList<(double Date, T Value)> points, Func<T, T, double, T> between)
{
    public T At(double date)
    {
        if (date <= points[0].Date)
            return points[0].Value;
        for (var i = 1; i < points.Count; i++)
        {
            var (before, after) = (points[i - 1], points[i]);
            if (date < after.Date)
                return between(before.Value, after.Value, (date - before.Date) / (after.Date - before.Date));
        }

        return points[^1].Value;
    }
}

internal static class Trend
{
    public static Trend<double> Of(params IReadOnlyList<(double Date, double Value)> points) =>
        new(points, (before, after, share) => before + (share * (after - before)));

    public static Trend<SurvivalCurve> Of(params IReadOnlyList<(double Date, SurvivalCurve Value)> points) =>
        new(points, (before, after, share) => before.Towards(after, share));
}
