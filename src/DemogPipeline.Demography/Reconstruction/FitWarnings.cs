using DemogPipeline.Demography.Rates;

namespace DemogPipeline.Demography.Reconstruction;

/// <summary>Says where the model does not suit a place. The bounds leave the countries that it was learnt from unwarned, but for a few.</summary>
internal static class FitWarnings
{
    private const double Likely = 0.7;
    private const double WorstMisfit = 3;
    private const double FastestMigration = 0.015;
    private const double FewestPeople = 50_000;

    // The rates given are another place's where the censuses differ from them by more than these.
    private const double FertilityFactor = 1.25;
    private const double YearsOfLife = 12;

    // No census has been known to miss, or to add, more than about a fifth.
    private const double LargestLevelFactor = 1.25;

    public static void AddTo(Estimates estimates, PlaceEstimate place, int census)
    {
        var fit = place.Fit;
        var implied = new ImpliedRates(fit, census);
        var counted = fit.Counts.Censuses[census];
        var level = place.Populations[census].Everyone.Total / counted.People.Everyone.Total;
        if (counted.TrueTotal is null && (fit.Probability(kind => kind.LevelsJump) > Likely || Exceeds(level, LargestLevelFactor)))
        {
            estimates.Warn("The totals of this place's censuses differ by more than births, deaths and usual migration allow: its territory or the coverage "
                + $"changed greatly. This census was multiplied by {level:0.00}. If the borders moved, give censuses of one territory.");
        }

        if (census > 0 && implied.NetMigrants.Value / implied.MeanPopulation is var rate && Math.Abs(rate) > FastestMigration)
        {
            estimates.Warn(
                $"Since the last census the fit needs net migration of {100 * rate:+0.0;-0.0}% a year. Migration so heavy, or a change of territory, "
                + "cannot be told from errors of coverage, so treat the result as rough.");
        }

        if (fit.Given is { } given && DoubtOfRates(fit, implied, census) is { } doubt)
            estimates.Warn($"The rates of {given.History.Place} do not fit these censuses: {doubt}. Check that they are this place's, or leave them out.");
        if (fit.Likely[0].Posterior.Misfit > WorstMisfit)
        {
            estimates.Warn("The ages of this place's censuses fit no course of births, deaths and migration well. "
                + "Check that they are of one population, and treat the result as rough.");
        }

        if (fit.Given is { AreOfWholePlace: false } nation)
            estimates.Warn($"This is a part of {nation.History.Place}, whose rates may not hold here. Their migration was left out.");
        else if (counted.People.Everyone.Total < FewestPeople)
            estimates.Warn($"The model's priors were learnt from nations, and may not hold for {counted.People.Everyone.Total:N0} people.");
    }

    private static bool Exceeds(double ratio, double factor) => ratio > factor || ratio < 1 / factor;

    private static string? DoubtOfRates(PlaceFit fit, ImpliedRates implied, int census)
    {
        var areWrong = fit.Probability(kind => kind.RatesAreWrong) > Likely;
        if (implied.TotalFertility is { Given: { } children } fertility
            && Exceeds(fertility.Value / children, areWrong ? Math.Sqrt(FertilityFactor) : FertilityFactor))
        {
            return $"they give {children:0.0} children a woman, and the censuses {fertility.Value:0.0}";
        }

        if (census > 0 && implied.LifeExpectancy(Sex.Female) is { Given: { } years } life && Math.Abs(life.Value - years) > YearsOfLife)
            return $"they give women a life of {years:0} years, and the censuses {life.Value:0}";
        return null;
    }
}
