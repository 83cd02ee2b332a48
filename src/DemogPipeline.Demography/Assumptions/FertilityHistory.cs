using DemogPipeline.Demography.Fertility;
using DemogPipeline.Demography.LifeTables;

namespace DemogPipeline.Demography.Assumptions;

/// <summary>
/// Fertility at any date, from totals, mean ages and schedules by age, whose years need not be the same.
/// </summary>
internal sealed class FertilityHistory
{
    // Below this the model pattern would start before age 10.
    private const double YoungestMeanAge = 23.2;

    // A total and the sum of a schedule for the same year contradict each other beyond this share.
    private const double Agreement = 0.05;

    private readonly YearlyFigures figures;
    private readonly IReadOnlyList<(double Date, FertilitySchedule Rates)> schedules;
    private readonly List<(double Date, double Value)> totals;

    /// <param name="figures">With or without any of fertility.</param>
    /// <param name="schedules">By rising date. Their sums carry the total on where it is not given.</param>
    public FertilityHistory(YearlyFigures figures, IReadOnlyList<(double Date, FertilitySchedule Rates)> schedules)
    {
        (this.figures, this.schedules) = (figures, schedules);
        var given = figures.SpanOf(VitalFigure.TotalFertility);
        var beyond = schedules.Where(each => given?.Nearest(each.Date) != each.Date);
        var all =
            figures.PointsOf(VitalFigure.TotalFertility).Concat(beyond.Select(each => (each.Date, each.Rates.Total)));
        totals = [.. all.Order()];
    }

    /// <summary>Null where there is no fertility.</summary>
    public DateSpan? Span => DateSpan.Of(totals.Select(point => point.Date));

    public FertilitySchedule At(double date) => Pattern(date).WithTotal(Trend.Of(totals).At(date));

    /// <summary>
    /// By age, at any level. Beyond the schedules it moves to the model's, if the mean age goes on there.
    /// </summary>
    public FertilitySchedule Pattern(double date)
    {
        FertilitySchedule Model()
        {
            var meanAge = figures.At(VitalFigure.MeanAgeOfMothers, date) ?? FertilityPattern.DefaultMeanAge;
            return FertilityPattern.Model(Math.Max(YoungestMeanAge, meanAge));
        }

        if (schedules.Count == 0)
            return Model();
        static FertilitySchedule Between(FertilitySchedule before, FertilitySchedule after, double share) =>
            share == 0 ? before : before.WithTotal(1).Towards(after.WithTotal(1), share);
        var given = new Trend<FertilitySchedule>(schedules, Between).At(date);
        var detailed = new DateSpan(schedules[0].Date, schedules[^1].Date);
        var faded = RatesHistory.Faded(detailed, figures.SpanOf(VitalFigure.MeanAgeOfMothers), date);
        return faded == 0 ? given : Between(given, Model(), faded);
    }

    /// <summary>
    /// A total for about that date that its year's schedule contradicts, in words; null where there is none.
    /// </summary>
    public string? Contradiction(double date)
    {
        foreach (var (year, rates) in schedules.Where(each => Math.Abs(each.Date - date) <= 0.5))
        {
            if (Trend.Of(totals).At(year) is var total && Math.Abs(rates.Total - total) > Agreement * total)
                return $"TFR is {total:0.00} in {(int)year}, but ASFR sums to {rates.Total:0.00}";
        }

        return null;
    }
}
