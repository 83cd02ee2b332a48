namespace DemogPipeline.Demography.LifeTables;

/// <summary>Follows one birth cohort along the diagonal of the period life tables of several dates.</summary>
internal static class CohortLifeTable
{
    /// <summary>
    /// Each year of age takes the mortality of the date at which the cohort was half way through it, on a straight line between the two
    /// nearest tables. A table stands for the year around its date. Nothing is extrapolated, so only the ages lived within the dates appear.
    /// </summary>
    /// <param name="periods">Life tables by date in decimal years, oldest first.</param>
    /// <param name="born">The cohort's mean date of birth.</param>
    public static LifeTable Follow(IReadOnlyList<(double Date, LifeTable Table)> periods, double born)
    {
        var openAge = periods.Min(period => period.Table.Ages.ClosedEnd);
        var first = Math.Max(periods.Max(period => period.Table.Ages.FirstAge), (int)Math.Ceiling(periods[0].Date - born - 1));
        var reached = (int)Math.Floor(periods[^1].Date - born) + 1;
        var end = Math.Min(openAge, reached);
        if (end <= first)
        {
            throw Refusal.NotApplicable(
                $"Those born in {(int)born} were of no age that the life tables cover between {(int)periods[0].Date} and {(int)periods[^1].Date}.");
        }

        var ages = AgeLayout.Uniform(first, end, 1, open: reached > openAge && periods.All(period => period.Table.Ages.HasOpenGroup));
        var survivors = new double[ages.ClosedCount + 1];
        var personYears = new double[ages.Count];
        survivors[0] = 1;
        for (var i = 0; i < ages.Count && survivors[i] > 0; i++)
        {
            var group = ages[i];
            var date = born + ages[i].From + 0.5;
            personYears[i] = survivors[i] * At(periods, date, table => table.YearsLived(group) / table.SurvivalTo(group.From));
            if (!group.IsOpen)
                survivors[i + 1] = survivors[i] * (1 - At(periods, date, table => table.ProbabilityOfDyingBetween(group.From, group.From + 1)));
            if (double.IsNaN(personYears[i]))
            {
                throw Refusal.NoSolution(
                    $"No one reaches age {group.From} in a period life table, so the cohort's mortality there is unknown. Lower its open-age.");
            }
        }

        return new LifeTable(ages, survivors, personYears);
    }

    private static double At(IReadOnlyList<(double Date, LifeTable Table)> periods, double date, Func<LifeTable, double> read)
    {
        var later = Math.Clamp(periods.Count(period => period.Date <= date), 1, periods.Count - 1);
        var (before, after) = (periods[later - 1], periods[later]);
        var share = Math.Clamp((date - before.Date) / (after.Date - before.Date), 0, 1);
        return ((1 - share) * read(before.Table.InSingleYears())) + (share * read(after.Table.InSingleYears()));
    }
}
