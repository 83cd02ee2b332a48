namespace DemogPipeline.Demography.Reconstruction.Nested;

/// <summary>An area's estimate beside its parent's.</summary>
/// <param name="Area">The area's.</param>
/// <param name="Parent">The parent's.</param>
/// <param name="Groups">Those in which all the parent's areas add up, so that their shares do too.</param>
internal sealed record ShareOfParent(AgeSexTable Area, AgeSexTable Parent, AgeLayout Groups)
{
    /// <summary>
    /// In the fewest groups that hold those ages. Where the parent has nobody there, its share of all ages.
    /// </summary>
    public double Of(Sex sex, AgeGroup ages)
    {
        var (area, parent) = Area.Has(sex) ? (Area[sex], Parent[sex]) : (Area.Everyone, Parent.Everyone);
        var groups = Groups.Where(group => !(group.To < ages.From) && !(group.From > ages.To)).ToList();
        double Within(AgeDistribution people) => groups.Sum(group => people.TrySum(group, out var sum) ? sum : 0);
        return Within(parent) is > 0 and var whole ? Within(area) / whole : area.Total / parent.Total;
    }
}
