namespace DemogPipeline.Demography.Projection;

/// <summary>Brings the projections of areas to that of their parent, in proportion at each age and sex.</summary>
internal static class AddingUp
{
    // Judgements: a change of births or deaths beyond the error of a usual estimate, and one of migrants that a planner
    // would notice, as a share of the people each year.
    private const double LargestChange = 0.15;
    private const double LargestChangeOfMigration = 0.002;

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

    /// <summary>That assumed, scaled as the births were.</summary>
    public static double TotalFertility(StepAssumptions assumed, ProjectedStep own, ProjectedStep corrected) =>
        assumed.TotalFertility * Factor(own.Births.Everyone.Total, corrected.Births.Everyone.Total);

    /// <summary>That assumed, with the death rate of each age scaled as its deaths were.</summary>
    public static double LifeExpectancy(StepAssumptions assumed, ProjectedStep own, ProjectedStep corrected, Sex sex)
    {
        if (ReferenceEquals(own, corrected))
            return assumed.Mortality(sex).LifeExpectancy;
        var (before, after) = (own.Deaths[sex], corrected.Deaths[sex]);
        return assumed.Mortality(sex).LifeExpectancyWith(age =>
        {
            var group = before.Ages.TakeWhile(ages => ages.To < age).Count();
            return Factor(before.Counts[group], after.Counts[group]);
        });
    }

    /// <summary>In words, the events of an area's whole projection that adding up moved far; null for none.</summary>
    public static string? LargeChanges(IReadOnlyList<(ProjectedStep Own, ProjectedStep Corrected)> steps, double years)
    {
        (double Own, double Corrected) Total(Func<ProjectedStep, double> events) =>
            (steps.Sum(step => events(step.Own)), steps.Sum(step => events(step.Corrected)));
        static bool IsFar((double Own, double Corrected) events) =>
            Math.Abs(Factor(events.Own, events.Corrected) - 1) > LargestChange;

        var births = Total(step => step.Births.Everyone.Total);
        var deaths = Total(step => step.Deaths.Everyone.Total);
        var migrants = Total(step => step.NetMigrants.Values.Sum());
        var personYears = years * Total(step => step.Start.Everyone.StatedTotal).Corrected;
        var areMigrantsFar = Math.Abs(migrants.Corrected - migrants.Own) > LargestChangeOfMigration * personYears;
        var changes = new[]
            {
                (Name: "births", Events: births, IsFar: IsFar(births)),
                (Name: "deaths", Events: deaths, IsFar: IsFar(deaths)),
                (Name: "net migrants", Events: migrants, IsFar: migrants.Own != 0 && IsFar(migrants) && areMigrantsFar),
            }
            .Where(change => change.IsFar)
            .Select(change => $"its {change.Name} from {change.Events.Own:N0} to {change.Events.Corrected:N0}")
            .ToList();
        return changes.Count > 0 ? string.Join(", and ", changes) : null;
    }

    private static double Factor(double own, double corrected) => own != 0 ? corrected / own : 1;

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
