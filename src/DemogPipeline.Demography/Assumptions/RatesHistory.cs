using System.Collections.Concurrent;
using DemogPipeline.Demography.Fertility;
using DemogPipeline.Demography.LifeTables;

namespace DemogPipeline.Demography.Assumptions;

/// <summary>A figure of a place for a year. Probabilities are per person, the sex ratio is boys per girl, and people are counted singly.</summary>
internal enum VitalFigure
{
    TotalFertility,
    MeanAgeOfMothers,
    SexRatioAtBirth,
    DyingByOne,
    DyingByFive,
    AdultMortality,
    MaleAdultMortality,
    FemaleAdultMortality,
    LifeExpectancy,
    MaleLifeExpectancy,
    FemaleLifeExpectancy,
    NetMigrants,
    Population,
}

/// <summary>
/// The fertility, mortality and migration of one place over time. Figures change steadily between their dates, and stay level before
/// and after. Safe to share between threads.
/// </summary>
/// <param name="place">What messages call it.</param>
/// <param name="figures">Each by rising date.</param>
internal sealed class RatesHistory(string place, IReadOnlyDictionary<VitalFigure, List<(double Date, double Value)>> figures)
{
    // Below this the model pattern would start before age 10.
    private const double YoungestMeanAge = 23.2;

    private readonly ConcurrentDictionary<int, LifeTableSet> mortalityByYear = new();

    public string Place => place;

    /// <summary>Fertility by age, by rising date.</summary>
    public IReadOnlyList<(double Date, FertilitySchedule Rates)> Schedules { get; init; } = [];

    /// <summary>Life tables by rising date. Each is made when it is first needed.</summary>
    public IReadOnlyList<(double Date, Lazy<LifeTableSet> Tables)> LifeTables { get; init; } = [];

    public bool HasFertility => Schedules.Count > 0 || figures.ContainsKey(VitalFigure.TotalFertility);

    public bool HasMortality => LifeTables.Count > 0 || figures.Keys.Any(figure => figure is >= VitalFigure.DyingByOne and <= VitalFigure.FemaleLifeExpectancy);

    /// <summary>The first and the last date of anything in it.</summary>
    public (double First, double Last) Span => (Dates[0], Dates[^1]);

    /// <summary>Whether it has figures for single years, and not only for longer periods.</summary>
    public bool IsYearly => Dates.Zip(Dates.Skip(1)).Any(pair => pair.Second - pair.First < 1.5);

    private List<double> Dates => field ??=
    [
        .. figures.Values.SelectMany(points => points.Select(point => point.Date))
            .Concat(Schedules.Select(each => each.Date))
            .Concat(LifeTables.Select(each => each.Date))
            .Distinct()
            .Order(),
    ];

    public double? At(VitalFigure figure, double date) => figures.TryGetValue(figure, out var points) ? Trend.Of(points).At(date) : null;

    public double SexRatioAtBirth(double date) => At(VitalFigure.SexRatioAtBirth, date) ?? LifeTableSet.SexRatioAtBirth;

    /// <summary>The nearest date's rates by age, or else a model pattern, at that date's level.</summary>
    /// <exception cref="RefusalException">There is no fertility.</exception>
    public FertilitySchedule Fertility(double date)
    {
        if (!HasFertility)
            throw Refusal.BadInput($"The rates of {place} have no fertility. Add a file with a column TFR or ASFR.");
        var total = At(VitalFigure.TotalFertility, date) ?? Trend.Of([.. Schedules.Select(each => (each.Date, each.Rates.Total))]).At(date);
        var pattern = Schedules.Count > 0
            ? Schedules.MinBy(each => Math.Abs(each.Date - date)).Rates
            : FertilityPattern.Model(Math.Max(YoungestMeanAge, At(VitalFigure.MeanAgeOfMothers, date) ?? FertilityPattern.DefaultMeanAge));
        return pattern.WithTotal(total);
    }

    /// <summary>For that calendar year: the nearest life tables, or else the log-quadratic ones that have its figures.</summary>
    /// <exception cref="RefusalException">There is no mortality.</exception>
    public LifeTableSet Mortality(double date)
    {
        if (!HasMortality)
            throw Refusal.BadInput($"The rates of {place} have no mortality. Add a file with a column Q5, IMR, LEx or mx.");
        if (LifeTables.Count > 0)
            return LifeTables.MinBy(each => Math.Abs(each.Date - date)).Tables.Value;
        var dated = figures.Values.Select(points => (First: points[0].Date, Last: points[^1].Date)).ToList();
        var year = (int)Math.Clamp(date, dated.Min(span => span.First), dated.Max(span => span.Last));
        return mortalityByYear.GetOrAdd(year, _ => LogQuadraticFit.Nearest(MortalityFigures(year + 0.5)));
    }

    private List<MortalityFigure> MortalityFigures(double date)
    {
        List<MortalityFigure> Of(MortalityMeasure measure, Sex sex, VitalFigure figure) => At(figure, date) is { } value ? [new(measure, sex, value)] : [];
        List<MortalityFigure> BySex(MortalityMeasure measure, VitalFigure both, VitalFigure male, VitalFigure female)
        {
            List<MortalityFigure> apart = [.. Of(measure, Sex.Male, male), .. Of(measure, Sex.Female, female)];
            return apart.Count == 2 || !figures.ContainsKey(both) ? apart : Of(measure, Sex.Both, both);
        }

        return
        [
            .. Of(MortalityMeasure.DyingByFive, Sex.Both, VitalFigure.DyingByFive).Concat(Of(MortalityMeasure.DyingByOne, Sex.Both, VitalFigure.DyingByOne))
                .Take(1),
            .. BySex(MortalityMeasure.DyingAsAdult, VitalFigure.AdultMortality, VitalFigure.MaleAdultMortality, VitalFigure.FemaleAdultMortality),
            .. BySex(MortalityMeasure.LifeExpectancy, VitalFigure.LifeExpectancy, VitalFigure.MaleLifeExpectancy, VitalFigure.FemaleLifeExpectancy),
        ];
    }
}
