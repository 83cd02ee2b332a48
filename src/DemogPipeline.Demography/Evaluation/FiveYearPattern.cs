using static DemogPipeline.Demography.Evaluation.IndexArithmetic;

namespace DemogPipeline.Demography.Evaluation;

/// <summary>Whether five-year groups need smoothing before they are split.</summary>
internal static class FiveYearPattern
{
    public static AgeGroup SawtoothAges { get; } = new(40, 89);

    public static AgeGroup RoughnessAges { get; } = new(20, 89);

    /// <summary>The mean age ratio of the groups that start on a 0 over that of those that start on a 5. Above 1, zeros attract more than fives.</summary>
    /// <param name="groups">Whole decades from a multiple of ten, with one more group on each side.</param>
    public static double? Sawtooth(ReadOnlySpan<double> groups)
    {
        double? onZero = 0, onFive = 0;
        for (var i = 1; i + 2 < groups.Length; i += 2)
        {
            onZero += AgeSexAccuracy.AgeRatio(groups, i, AgeRatioMethod.UnitedNations);
            onFive += AgeSexAccuracy.AgeRatio(groups, i + 1, AgeRatioMethod.UnitedNations);
        }

        return onZero is { } peaks && onFive is { } troughs ? Ratio(peaks, troughs) : null;
    }

    /// <summary>
    /// How far the steps between groups lie from their own 1-2-1 average, as a share of the steps: 0 for a parabola, and
    /// 1 for groups that only go up and down by turns. Needs four groups.
    /// </summary>
    public static double Roughness(ReadOnlySpan<double> groups)
    {
        double distance = 0, steps = 0, people = 0;
        for (var i = 1; i + 2 < groups.Length; i++)
        {
            var before = groups[i] - groups[i - 1];
            var step = groups[i + 1] - groups[i];
            var after = groups[i + 2] - groups[i + 1];
            distance += Math.Abs(step - ((before + (2 * step) + after) / 4));
            steps += (Math.Abs(before) + (2 * Math.Abs(step)) + Math.Abs(after)) / 4;
            people += groups[i];
        }

        // In flat counts the steps are rounding errors, and their pattern means nothing.
        return steps > 1e-12 * people ? distance / steps : 0;
    }
}
