using DemogPipeline.Demography.LifeTables;

namespace DemogPipeline.Demography.Fertility;

/// <summary>What a life table says of a child just born.</summary>
internal static class Newborn
{
    /// <summary>nLx for a radix of 1, at any ages: an abridged table is split into single years where they cut its groups.</summary>
    public static double YearsLived(LifeTable table, AgeGroup ages)
    {
        if (table.Ages.FirstAge > 0)
            throw Refusal.NotApplicable($"A life table from birth is needed, but the one given has ages {table.Ages}.");
        return (table.Ages.TryFind(ages, out _, out _) ? table : table.InSingleYears()).YearsLived(ages);
    }
}
