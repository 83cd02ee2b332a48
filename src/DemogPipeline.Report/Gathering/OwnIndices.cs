using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Demography.Evaluation;

namespace DemogPipeline.Report.Gathering;

/// <summary>Computes what <c>evaluate</c> would have given, where the pipeline did not. One thread uses it at a time.</summary>
internal sealed class OwnIndices
{
    // A long run has few layouts, so what each allows is worked out once.
    private readonly Dictionary<(QualityIndices, AgeLayout, AgeGroup?, string?), (EvaluationOptions Options, IndexRanges Ranges)> plans = [];

    /// <summary>
    /// Adds the rows of that family, on the ages and by the method of <paramref name="like"/> where the table allows, so that
    /// the two can be compared. Heaping is computed only for everyone together.
    /// </summary>
    public void Add(QualityIndices family, Series series, Indicator? like, List<Indicator> rows)
    {
        var table = series.Table;
        var key = (family, table.Ages, like?.Ages, like?.Method);
        if (!plans.TryGetValue(key, out var plan))
            plans[key] = plan = Plan(family, table.Ages, like?.Ages, like?.Method ?? "");

        var sheet = new ScoreSheet(rows, series.Name, testsChance: table.Everyone.StatedTotal < plan.Options.ChanceBelow);
        if (family is QualityIndices.Whipple or QualityIndices.Myers)
            SingleAgeEvaluation.Add(sheet, table.SexesAndBoth[^1], table.Everyone, plan.Ranges, plan.Options);
        else
            FiveYearEvaluation.Add(sheet, table, plan.Ranges, plan.Options);
    }

    private static (EvaluationOptions, IndexRanges) Plan(QualityIndices family, AgeLayout layout, AgeGroup? ages, string method)
    {
        var options = new EvaluationOptions
        {
            Indices = family,
            WhippleAges = family == QualityIndices.Whipple ? ages : null,
            MyersAges = family == QualityIndices.Myers ? ages : null,
            JointAges = family == QualityIndices.JointScore ? ages : null,
            MyersMethod = method == IndexNames.Of(MyersMethod.Classic) ? MyersMethod.Classic : MyersMethod.Balanced,
            AgeRatioMethod = Array.Find(Enum.GetValues<AgeRatioMethod>(), ratio => IndexNames.Of(ratio) == method.Split('-')[0]),
            SmallPopulationCorrection = method.EndsWith("corrected", StringComparison.Ordinal),
        };
        try
        {
            return (options, new IndexRanges(layout, options));
        }
        catch (Exception error) when (ages is not null && error is RefusalException or ArgumentException)
        {
            // The table lacks those ages, or a user's stage gave the index a range with no end.
            return Plan(family, layout, ages: null, method);
        }
    }
}
