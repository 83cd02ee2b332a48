namespace DemogPipeline.Demography.Intercensal;

/// <summary>
/// A life table's nLx, to any scale, as estimated from two censuses. Errors in the data can make it rise with age, so it is
/// not a life table, but the life expectancies taken from it average such errors out.
/// </summary>
/// <param name="Ages">Five-year groups and an open one.</param>
/// <param name="PersonYears">One value for each group.</param>
internal sealed record StationaryAges(AgeLayout Ages, double[] PersonYears)
{
    /// <summary>The mean age at death beyond which an estimate is impossible.</summary>
    public const int LongestMeanLife = 95;

    // The very old outlive that age, but not by more than this.
    private const int LongestOldAge = 12;

    /// <summary>Whether any population could have that life expectancy at that age.</summary>
    public static bool IsPossible(int age, double years) => years <= Math.Max(LongestMeanLife - age, LongestOldAge);

    /// <summary>ex = Tx / lx with lx = (5Lx-5 + 5Lx) / 10, at each age that has a closed group on either side.</summary>
    public IEnumerable<(int Age, double Years)> LifeExpectancies()
    {
        for (var above = 1; above < Ages.ClosedCount; above++)
        {
            var survivors = (PersonYears[above - 1] + PersonYears[above]) / (2 * GrowthProfile.Width);
            yield return (Ages[above].From, PersonYears.Skip(above).Sum() / survivors);
        }
    }

    /// <summary>
    /// Whether more are lost from 15-19 to 30-34 than from 35-39 to 50-54, by over 2% of them. Deaths do not do that,
    /// even with AIDS, whose victims are mostly over 30.
    /// </summary>
    public bool LosesYoungAdults()
    {
        double Surviving(int from) => SurvivalRatios()
            .Where(each => each.Ages.From > from && each.Ages.From <= from + 15)
            .Aggregate(1.0, (share, each) => share * each.Ratio);
        return Ages.FirstAge <= 15 && Ages.ClosedEnd >= 55 && Surviving(15) < Surviving(35) - 0.02;
    }

    /// <summary>5Lx / 5Lx-5: survival into each closed group from the one below.</summary>
    public IEnumerable<(AgeGroup Ages, double Ratio)> SurvivalRatios()
    {
        for (var group = 1; group < Ages.ClosedCount; group++)
            yield return (Ages[group], PersonYears[group] / PersonYears[group - 1]);
    }
}
