using DemogPipeline.Demography.Assumptions;
using DemogPipeline.Demography.Coverage;
using DemogPipeline.Demography.Fertility;
using DemogPipeline.Demography.LifeTables;
using DemogPipeline.Engine.Stages.Common;

namespace DemogPipeline.Engine.Stages.Keys;

/// <summary>The fertility and mortality of the years before one census: what a stage's own key gives, or else what <c>rates</c> has.</summary>
internal sealed class RecentPast(StageContext context)
{
    // The children and the old of a census have lived through about the mortality of this long before it.
    private const double UsualYearsAgo = 5;

    public bool HasRates => context.IsGiven(RatesKeys.Files);

    public double GrowthRate => Rates.GrowthOf(context.Table, Date);

    public double SexRatioAtBirth => Rates.History.SexRatioAtBirth(Date - UsualYearsAgo);

    public IPastSchedules<FertilitySchedule> YearlyFertility => new YearlySchedules<FertilitySchedule>(Fertility);

    private double Date => Timeline.DateOf(context).Years;

    private GivenRates Rates => field ??= RatesKeys.For(context, Date)!;

    public FertilitySchedule Fertility(double yearsAgo) => Rates.History.Fertility(Date - yearsAgo);

    public LifeTableSet Mortality(Option<LifeTableChoice> key, double yearsAgo = UsualYearsAgo) =>
        context.TryGet(key, out var choice) ? choice.For(context) : Rates.History.Mortality(Date - yearsAgo);

    public IPastSchedules<LifeTableSet> YearlyMortality(Option<LifeTableChoice> key) => context.TryGet(key, out var choice)
        ? new ScheduleHistory<LifeTableSet>(new(choice.For(context), 0))
        : new YearlySchedules<LifeTableSet>(yearsAgo => Mortality(key, yearsAgo));
}
