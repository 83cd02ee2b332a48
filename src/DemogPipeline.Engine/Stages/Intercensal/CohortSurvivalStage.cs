using DemogPipeline.Demography;
using DemogPipeline.Demography.Intercensal;
using DemogPipeline.Engine.Stages.Common;
using DemogPipeline.Engine.Stages.Keys;

namespace DemogPipeline.Engine.Stages.Intercensal;

internal sealed class CohortSurvivalStage() : IntervalStage(Declaration)
{
    private static StageSpec Declaration => new("cohort-survival", "Gives the share of each cohort that the next census finds again.")
    {
        Details = "Writes `cohort-survival-ratio` by age at the later census. Any interval will do: where it is no multiple of the width, the earlier "
            + "census is cut along a monotone curve through its cumulated counts. A ratio above 1 is rated so; it points to migration, "
            + "misreported ages or better coverage." + Filing,
        Options = [CohortKeys.Width, Timeline.CensusDay],
        LeavesOutUnknownAges = true,
        Example = "width: 5",
        Sources = [DynamicsSources.AdultMortality],
        Method = _ => new("Each cohort of the later census was divided by its number in the earlier census.", DynamicsSources.AdultMortality),
    };

    /// <summary>The rating of a survival ratio that deaths alone cannot give.</summary>
    public static string? Rate(double ratio) => ratio > 1 + 1e-9 ? "above 1" : null;

    protected override void Run(Interval interval) => interval.ForEachSex(interval.Sexes, (sex, pair, remarks) =>
    {
        pair = pair.InGroupsOf(interval.Context.Get(CohortKeys.Width));
        var cohorts = CohortSurvival.Follow(pair);
        if (CohortKeys.CutRemark(pair, cohorts) is { } cut)
            remarks.Add(cut);
        foreach (var cohort in cohorts)
        {
            var ratio = cohort.SurvivalRatio ?? double.NaN;
            interval.Context.AddIndicator(new Indicator("cohort-survival-ratio", sex, ratio, cohort.Ages) { Rating = Rate(ratio) });
        }
    });
}
