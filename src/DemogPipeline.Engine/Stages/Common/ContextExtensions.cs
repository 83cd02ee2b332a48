using DemogPipeline.Demography;
using DemogPipeline.Demography.Evaluation;

namespace DemogPipeline.Engine.Stages.Common;

/// <summary>What the evaluation and smoothing stages all do with their context.</summary>
internal static class ContextExtensions
{
    /// <summary>The option's value, or null where it has none or does not go with the chosen method.</summary>
    public static T? Optional<T>(this StageContext context, Option<T> option)
        where T : struct => context.TryGet(option, out var value) ? value : null;

    /// <summary>Files, under the series made, the per cent by which a method that does not keep the total changed it.</summary>
    public static void AddTotalChange(this StageContext context, AgeSexTable made)
    {
        for (var i = 0; i < made.Sexes.Count; i++)
        {
            var sex = made.Sexes[i];
            if (Comparison.TotalChange(context.Table[sex].Total, made[sex].Total) is { } change)
                context.AddIndicator(new Indicator("total-change", sex, change, made.Ages.Range) { Series = context.OutputName });
        }
    }
}
