using DemogPipeline.Demography.Numerics;
using DemogPipeline.Demography.Reconstruction.Model;
using MathNet.Numerics.Statistics;

namespace DemogPipeline.Demography.Reconstruction;

/// <summary>
/// Finds the censuses that stand apart from a place's others, as a partial count does. The bounds are set by hand.
/// </summary>
internal static class OutlierSearch
{
    // A census is tried if its level is this far from the others', in the logarithm and in standard errors.
    private const double LeastShift = 0.1;
    private const double LeastStandardErrors = 3;

    // Migration that comes and goes again can explain a smaller shift than this, so that needs strong evidence.
    private const double PlainShift = 0.2;
    private const double LogOddsForSmallShift = 10;

    // The first or last census is joined to the rest by migration one way, which is far more common still.
    private const double LeastShiftAtAnEnd = 0.3;
    private const double LogOddsAtAnEnd = 5;

    /// <summary>Fits the model, and then takes censuses for outliers, one by one, while the evidence allows.</summary>
    /// <exception cref="RefusalException">No projection comes near the censuses.</exception>
    public static PlaceFit Fit(PlaceModel model, ModelParameters parameters)
    {
        var fit = PlaceFit.Of(model, parameters, outliers: []);
        while (Suspect(fit) is { } census)
        {
            var other = PlaceFit.Of(model, parameters, [.. fit.Outliers, census]);
            var shift = Math.Abs(LevelAgainstRest(other, census));
            var needed = IsAtAnEnd(fit, census) ? LogOddsAtAnEnd : shift < PlainShift ? LogOddsForSmallShift : 0;
            if (shift < LeastShiftOf(fit, census) || other.LogEvidence - fit.LogEvidence < needed)
                break;
            fit = other;
        }

        return fit;
    }

    private static bool IsAtAnEnd(PlaceFit fit, int census) => census == 0 || census == fit.Counts.Censuses.Count - 1;

    private static double LeastShiftOf(PlaceFit fit, int census) =>
        IsAtAnEnd(fit, census) ? LeastShiftAtAnEnd : LeastShift;

    /// <summary>
    /// The census whose level departs most from usual migration. Most must remain for it to depart from.
    /// </summary>
    private static int? Suspect(PlaceFit fit)
    {
        var censuses = fit.Counts.Censuses.Count;
        if (2 * (fit.Outliers.Count + 1) >= censuses)
            return null;
        var usual = fit.Model.Under(fit.Linear, fit.Parameters, PlaceFit.Usual, fit.Outliers).AtPriorScales();
        var (census, (shift, error)) = Enumerable.Range(0, censuses)
            .Except(fit.Outliers)
            .Select(census => (Census: census, Level: usual.ShiftOf(fit.Counts.RowsOf(census))))
            .MaxBy(each => Math.Abs(each.Level.Shift) / each.Level.StandardError);
        return Math.Abs(shift) > Math.Max(LeastShiftOf(fit, census), LeastStandardErrors * error) ? census : null;
    }

    /// <summary>The median error of a census's counts, less that of the other censuses.</summary>
    private static double LevelAgainstRest(PlaceFit fit, int census)
    {
        var errors = fit.Likeliest.Errors;
        var levels = Vectors.Of(fit.Counts.Censuses.Count, each => errors[fit.Counts.RowsOf(each)].Median());
        return levels[census] - levels.Where((_, each) => !fit.Outliers.Contains(each)).Average();
    }
}
