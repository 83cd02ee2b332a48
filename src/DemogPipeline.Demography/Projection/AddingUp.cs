namespace DemogPipeline.Demography.Projection;

/// <summary>Brings the projections of areas to that of their parent, in proportion at each age and sex.</summary>
internal static class AddingUp
{
    /// <summary>
    /// The areas' people, births and deaths then sum to the parent's. Each area's net migrants are what is left to explain its change,
    /// so they sum to the parent's too.
    /// </summary>
    /// <param name="areas">In the parent's age groups and sexes, from populations that summed to its own.</param>
    /// <param name="parent">The same step of the parent.</param>
    public static List<ProjectedStep> Step(IReadOnlyList<ProjectedStep> areas, ProjectedStep parent)
    {
        double[] sizes = [.. areas.Select(area => area.Start.Everyone.StatedTotal)];
        var people = Share(parent.Population, [.. areas.Select(area => area.Population)], sizes);
        var births = Share(parent.Births, [.. areas.Select(area => OnAges(area.Births, parent.Births.Ages))], sizes);
        var deaths = Share(parent.Deaths, [.. areas.Select(area => area.Deaths)], sizes);

        double Unexplained(int area, Sex sex) =>
            people[area][sex].StatedTotal - areas[area].Start[sex].StatedTotal - births[area][sex].Total + deaths[area][sex].Total;
        return
        [
            .. areas.Select((area, i) => area with
            {
                Population = people[i],
                Births = births[i],
                Deaths = deaths[i],
                NetMigrants = people[i].Sexes.ToDictionary(sex => sex, sex => Unexplained(i, sex)),
            }),
        ];
    }

    /// <summary>A group that is empty in every area is shared by the areas' sizes.</summary>
    private static List<AgeSexTable> Share(AgeSexTable whole, List<AgeSexTable> parts, double[] sizes)
    {
        var sum = whole.Map((sex, _) => parts.Select(part => part[sex]).Aggregate((one, other) => one.Plus(other)));
        var size = sizes.Sum();
        double ShareOf(int part, Sex sex, int group) =>
            sum[sex].Counts[group] > 0 ? parts[part][sex].Counts[group] / sum[sex].Counts[group] : size > 0 ? sizes[part] / size : 0;

        return [.. parts.Select(
            (part, i) => part.Map((sex, own) => own.With([.. own.Ages.Select((_, group) => whole[sex].Counts[group] * ShareOf(i, sex, group))])))];
    }

    /// <summary>An area's mothers may have other first and last ages than the parent's.</summary>
    private static AgeSexTable OnAges(AgeSexTable births, AgeLayout ages) =>
        births.Map(own => new AgeDistribution(ages, [.. ages.Select(group => own.TrySum(group, out var count) ? count : 0)]));
}
