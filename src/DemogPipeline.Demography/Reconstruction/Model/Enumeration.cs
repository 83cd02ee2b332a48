namespace DemogPipeline.Demography.Reconstruction.Model;

/// <summary>One census of a place.</summary>
/// <param name="Date">In decimal years.</param>
/// <param name="People">With nobody of unknown age.</param>
internal sealed record Enumeration(double Date, AgeSexTable People)
{
    private const int OldestMother = 50;

    /// <summary>Its true total, where a survey or a control gives it.</summary>
    public double? TrueTotal { get; init; }

    /// <summary>
    /// The share of its people whom deheaping moved, which also took the sawtooth out of its groups. Null where it
    /// has no single ages to show heaping.
    /// </summary>
    public double? Heaping { get; init; }

    /// <summary>
    /// The probability that its groups have a sawtooth. Null where it has single ages, or too few groups.
    /// </summary>
    public double? Sawtooth { get; init; }

    /// <summary>
    /// The groups that the model sees: five years wide where the table allows, and open from 80 at the latest.
    /// </summary>
    public AgeLayout Groups => GroupsOf(People.Ages);

    /// <summary>Whether it shows enough of children and mothers to start a projection from.</summary>
    public bool ShowsAges => Groups is { FirstAge: 0, ClosedEnd: >= OldestMother } ages
        && ages.All(group => group.From >= OldestMother || group.Width <= 10);

    /// <summary>Its total, doubled if it has one sex alone.</summary>
    public double BothSexes => People.Everyone.Total * (People.Has(Sex.Both) ? 1 : 2);

    /// <summary>A table that runs to great ages without an open group has nobody above them.</summary>
    public AgeGroup AgesOf(int group)
    {
        var groups = Groups;
        var isLastOfAll = group == groups.Count - 1 && groups.ClosedEnd > CensusErrors.OpenAge + 10;
        return isLastOfAll ? AgeGroup.Open(groups[group].From) : groups[group];
    }

    private static AgeLayout GroupsOf(AgeLayout ages)
    {
        var keepsDetail = ages.FiveYears.ClosedCount * 2 >= Math.Min(ages.ClosedCount, CensusErrors.Groups);
        var fives = keepsDetail ? ages.FiveYears : ages;
        var bounds = fives.Bounds.ToArray();
        var end = Array.FindIndex(bounds, age => age >= CensusErrors.OpenAge);
        if (end < 0 || end == bounds.Length - 1)
            return fives;
        int[] kept = ages.HasOpenGroup ? bounds[..(end + 1)] : [.. bounds[..(end + 1)], bounds[^1]];
        return AgeLayout.FromBounds(kept, ages.HasOpenGroup);
    }
}
