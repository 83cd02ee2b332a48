namespace DemogPipeline.Demography.LifeTables;

/// <summary>The age groups on which life tables and model populations are laid out.</summary>
internal static class LifeTableAges
{
    private const int OldAge = 60;

    /// <summary>Single years for a width of 1; otherwise 0, 1-4 and then multiples of the width.</summary>
    public static AgeLayout Regular(int firstAge, int closedEnd, int width, bool open)
    {
        var inner = Enumerable.Range(firstAge, closedEnd - firstAge).Where(age => age == firstAge || age is 1 or 5 || age % width == 0);
        return AgeLayout.FromBounds([.. inner, closedEnd], open);
    }

    /// <summary>
    /// The same groups with another open age. New groups are single years if the last closed group is one, and otherwise end at multiples
    /// of 5.
    /// </summary>
    public static AgeLayout OpenAt(this AgeLayout ages, int openAge)
    {
        var width = ages.ClosedCount > 0 && ages[ages.ClosedCount - 1].Width == 1 ? 1 : 5;
        var kept = ages.Bounds.ToArray().Where(age => age < openAge);
        var added = Enumerable.Range(ages.ClosedEnd + 1, Math.Max(0, openAge - ages.ClosedEnd - 1)).Where(age => age % width == 0);
        return AgeLayout.FromBounds([.. kept, .. added, openAge], open: true);
    }

    /// <summary>Takes any old-age group that has no people, and so no death rate, into the open group, with the group before it.</summary>
    public static AgeLayout OpenAtFirstEmpty(this AgeLayout ages, AgeDistribution population)
    {
        for (var i = 2; i < ages.ClosedCount && ages.HasOpenGroup; i++)
        {
            if (ages[i].From >= OldAge && population.Sum(ages[i]) == 0)
                return ages.OpenAt(ages[i - 1].From);
        }

        return ages;
    }
}
