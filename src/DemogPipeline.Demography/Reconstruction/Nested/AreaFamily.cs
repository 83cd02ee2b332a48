using DemogPipeline.Demography.Numerics;
using DemogPipeline.Demography.Rates;
using DemogPipeline.Demography.Totals;

namespace DemogPipeline.Demography.Reconstruction.Nested;

/// <summary>
/// A parent and its areas at one date, as vectors with a cell for each sex and each age group that all can give.
/// </summary>
internal sealed class AreaFamily
{
    // Areas that hold their parent's count to within this share are all of it. Published tables differ by their
    // rounding.
    private const double WholeWithin = 0.005;

    private readonly IReadOnlyList<Sex> sexes;

    /// <exception cref="RefusalException">Their ages or sexes do not line up.</exception>
    public AreaFamily(AreaCensus parent)
    {
        var counts =
            Areas.ToTheSameLastAge([parent.Counted.People, .. parent.Areas.Select(area => area.Counted.People)]);
        Groups = Areas.CommonAges(counts);
        sexes = Areas.CommonSexes(counts);
        ShareCounted = counts.Skip(1).Sum(area => area.Everyone.Total) / counts[0].Everyone.Total;
    }

    public AgeLayout Groups { get; }

    /// <summary>The areas' count over the parent's.</summary>
    public double ShareCounted { get; }

    public bool IsWhole => Math.Abs(ShareCounted - 1) <= WholeWithin;

    public int Size => sexes.Count * Groups.Count;

    /// <summary>A table that stops at its oldest person has nobody in the groups above.</summary>
    public double[] Cells(AgeSexTable table) =>
        [.. from sex in sexes from ages in Groups select Opened(table[sex]).Sum(ages)];

    /// <summary>
    /// The table with those cells. Each is shared among its ages as before, or evenly where it was empty.
    /// </summary>
    public AgeSexTable WithCells(AgeSexTable table, double[] cells) => table.Map((sex, people) =>
    {
        var counts = people.Counts.ToArray();
        var first = sexes.Count == 2 ? (int)sex * Groups.Count : 0;
        foreach (var (group, ages) in Groups.Index())
        {
            var own = counts.AsSpan(GroupsIn(people.Ages, ages));
            if (!own.ContainsAnyExcept(0))
                own.Fill(1);
            own.ScaleTo(cells[first + group]);
        }

        return people.With(counts);
    });

    /// <summary>For each cell, 1 if the table has any group there, and otherwise 0.</summary>
    public double[] Reach(AgeSexTable table) =>
        [.. from sex in sexes from ages in Groups select table.Ages.Any(ages.Contains) ? 1.0 : 0];

    private static Range GroupsIn(AgeLayout layout, AgeGroup ages)
    {
        var start = layout.Count(group => group.From < ages.From);
        return start..(start + layout.Count(ages.Contains));
    }

    private AgeDistribution Opened(AgeDistribution people) =>
        Groups.HasOpenGroup && !people.Ages.HasOpenGroup && WholePopulation.ReachesOldAge(people.Ages)
            ? people.With(AgeLayout.FromBounds(people.Ages.Bounds, open: true), [.. people.Counts, 0])
            : people;
}
