namespace DemogPipeline.Demography.Mortality;

/// <summary>Two censuses of one sex and what was recorded between them, in five-year groups and an open one.</summary>
/// <param name="Ages">From any multiple of five.</param>
/// <param name="Earlier">The first census.</param>
/// <param name="Later">The second.</param>
/// <param name="Deaths">A year, on average.</param>
/// <param name="Migrants">Net, a year.</param>
/// <param name="Years">Between the censuses.</param>
internal sealed record DeathBalance(AgeLayout Ages, double[] Earlier, double[] Later, double[] Deaths, double[] Migrants, double Years)
{
    // The Tools for Demographic Estimation leave out children and the very old, and want about this many groups.
    private const int YoungestFitted = 5;
    private const int OldestFitted = 75;
    private const int FewestFitted = 8;

    /// <summary>The mean population of a group.</summary>
    public double People(int group) => Math.Sqrt(Earlier[group] * Later[group]);

    /// <summary>The growth rate of each group, less that by migration.</summary>
    public double[] Growth() =>
        [.. Ages.Select((_, i) => (Math.Log(Later[i] / Earlier[i]) / Years) - (Migrants[i] / People(i)))];

    /// <summary>With the first census brought to the coverage of the second.</summary>
    /// <param name="relativeCoverage">That of the first over that of the second.</param>
    public DeathBalance Evened(double relativeCoverage) => this with { Earlier = Array.ConvertAll(Earlier, people => people / relativeCoverage) };

    /// <summary>The groups to fit: the closed ones that start within those ages, or else the run of groups with the least misfit.</summary>
    /// <exception cref="RefusalException">There are too few.</exception>
    public Range Choose(AgeGroup? asked, Func<Range, double> misfit)
    {
        var allowed = asked ?? new AgeGroup(YoungestFitted, OldestFitted);
        var groups = Enumerable.Range(1, Ages.ClosedCount - 1).Where(group => allowed.Contains(Ages[group].From)).ToList();
        if (groups.Count < 4 || asked?.To >= Ages.ClosedEnd)
        {
            throw Refusal.BadInput(
                $"The fit needs four or more closed groups above the first, but ages {allowed} do not have them in a table with ages {Ages}.");
        }

        if (asked is not null)
            return groups[0]..(groups[^1] + 1);

        var fewest = Math.Min(FewestFitted, groups.Count);
        return (from first in groups from last in groups where last - first + 1 >= fewest select first..(last + 1)).MinBy(misfit);
    }

    public AgeGroup AgesOf(Range groups) => new(Ages[groups.Start.Value].From, Ages[groups.End.Value - 1].To);
}
