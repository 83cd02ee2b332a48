namespace DemogPipeline.Demography.Deheaping.Model;

/// <summary>Finds a last age that is written as closed but holds everyone older too, as when samples code 85 and over as 85.</summary>
internal static class TopCode
{
    // Below this age a table is more likely cut off than closed by such a code.
    private const int YoungestAge = 60;

    // A count is set against the mean of so many years before it, which stops short of the previous heap.
    private const int YearsBefore = 4;

    // A heap may stand this many times as tall as the heap ten years before it, and so may chance, by so many deviations.
    // Below the age of 75 heaps grow faster, but an open group is larger still.
    private const double SingleAgeGrowth = 1.7;
    private const double YoungerGrowth = 2.4;
    private const int OldAge = 75;
    private const double GroupGrowth = 1.3;
    private const double ChanceDeviations = 4;

    /// <summary>The index of that group, if there is one. Any groups above it are empty.</summary>
    public static int? Find(AgeDistribution counts)
    {
        var last = counts.Counts.LastIndexOfAnyExcept(0.0);
        if (last < 0 || counts.Ages[last] is not { IsOpen: false, From: >= YoungestAge } group)
            return null;
        var decadeBefore = counts.Ages.IndexOfBound(group.From - 10);
        if (decadeBefore < 1)
            return null;

        var heap = counts.Counts[decadeBefore] / LevelBefore(counts, decadeBefore);
        var growth = group.Width > 1 ? GroupGrowth : group.From < OldAge ? YoungerGrowth : SingleAgeGrowth;
        var most = growth * LevelBefore(counts, last) * (double.IsFinite(heap) ? Math.Max(heap, group.Width == 1 ? 1 : 0) : 1);
        var count = counts.Counts[last];
        var arePeople = counts.Counts.ToArray().All(double.IsInteger);
        return count - most > (arePeople ? ChanceDeviations * Math.Sqrt(count) : 0) ? last : null;
    }

    /// <summary>What the group would hold at the density of the years just before it.</summary>
    private static double LevelBefore(AgeDistribution counts, int group)
    {
        var ages = counts.Ages;
        var first = group - 1;
        while (first > 0 && ages[group].From - ages[first].From < YearsBefore)
            first--;
        var years = new AgeGroup(ages[first].From, ages[group].From - 1);
        return counts.Sum(years) * ages[group].Width!.Value / years.Width!.Value;
    }
}
