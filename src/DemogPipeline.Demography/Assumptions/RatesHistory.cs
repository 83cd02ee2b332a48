using DemogPipeline.Demography.Fertility;
using DemogPipeline.Demography.LifeTables;

namespace DemogPipeline.Demography.Assumptions;

/// <summary>
/// The fertility, mortality and migration of one place over time. Safe to share until it has a <see cref="Use"/>.
/// </summary>
internal sealed record RatesHistory
{
    // Detail by age, or one figure among several, has no more effect this long after it ends.
    private const double YearsToFade = 20;

    /// <param name="place">What messages call it.</param>
    /// <param name="figures">Each by rising date.</param>
    /// <param name="schedules">Fertility by age, by rising date.</param>
    /// <param name="lifeTables">By rising date. Each is made when it is first needed.</param>
    public RatesHistory(
        string place,
        IReadOnlyDictionary<VitalFigure, List<(double Date, double Value)>> figures,
        IReadOnlyList<(double Date, FertilitySchedule Rates)>? schedules = null,
        IReadOnlyList<(double Date, Lazy<LifeTableSet> Tables)>? lifeTables = null)
    {
        Place = place;
        Figures = new YearlyFigures(figures);
        Schedules = schedules ?? [];
        Births = new FertilityHistory(Figures, Schedules);
        Deaths = new MortalityHistory(Figures, lifeTables ?? []);
        var byAge = Schedules.Select(each => each.Date).Concat(lifeTables?.Select(each => each.Date) ?? []);
        var dates = Figures.Dates.Concat(byAge).Distinct().Order().ToList();
        Span = new DateSpan(dates[0], dates[^1]);
        IsYearly = dates.Zip(dates.Skip(1)).Any(pair => pair.Second - pair.First < 1.5);
    }

    public string Place { get; }

    public YearlyFigures Figures { get; }

    public IReadOnlyList<(double Date, FertilitySchedule Rates)> Schedules { get; }

    public FertilityHistory Births { get; }

    public MortalityHistory Deaths { get; }

    /// <summary>Is told of all that is read, so that one stage can say what it used and what it did not.</summary>
    public RatesUse? Use { get; init; }

    public bool HasFertility => Births.Span is not null;

    public bool HasMortality => Deaths.Span is not null;

    /// <summary>The first and the last date of anything in it.</summary>
    public DateSpan Span { get; }

    /// <summary>Whether it has figures for single years, and not only for longer periods.</summary>
    public bool IsYearly { get; }

    /// <summary>How far something has given way, from 0 to 1, to another that goes on beyond its dates.</summary>
    public static double Faded(DateSpan own, DateSpan? other, double date)
    {
        var reached = other?.Nearest(date) ?? own.Nearest(date);
        var years = date > own.Last ? reached - own.Last : date < own.First ? own.First - reached : 0;
        return Math.Clamp(years / YearsToFade, 0, 1);
    }

    /// <summary>A year; null where they are not given.</summary>
    public double? NetMigrants(double date)
    {
        Use?.Add(RatesKind.Migration, date);
        return Figures.At(VitalFigure.NetMigrants, date);
    }

    public double SexRatioAtBirth(double date)
    {
        Use?.Add(RatesKind.SexRatio, date);
        return Figures.At(VitalFigure.SexRatioAtBirth, date) ?? LifeTableSet.SexRatioAtBirth;
    }

    /// <exception cref="RefusalException">There is no fertility.</exception>
    public FertilitySchedule Fertility(double date)
    {
        if (!HasFertility)
            throw Refusal.BadInput($"The rates of {Place} have no fertility. Add a file with a column TFR or ASFR.");
        Use?.Add(RatesKind.Fertility, date, Births.Contradiction(date));
        Use?.Add(RatesKind.FertilityPattern, date);
        return Births.At(date);
    }

    /// <summary>Fertility by age, for a stage that has no use for its level.</summary>
    public FertilitySchedule FertilityPattern(double date)
    {
        Use?.Add(RatesKind.FertilityPattern, date);
        return Births.Pattern(date).WithTotal(1);
    }

    /// <summary>For that calendar year.</summary>
    /// <exception cref="RefusalException">There is no mortality.</exception>
    public LifeTableSet Mortality(double date)
    {
        if (!HasMortality)
        {
            throw Refusal.BadInput(
                $"The rates of {Place} have no mortality. Add a file with a column Q5, IMR, LEx or mx.");
        }
        var (tables, unmet) = Deaths.At(date);
        Use?.Add(RatesKind.Mortality, date, unmet);
        return tables;
    }
}
