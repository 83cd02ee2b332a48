namespace DemogPipeline.Demography.Migration;

/// <summary>Net migrants a year by sex and age, of either sign. Groups may overlap, and then add up.</summary>
internal sealed record MigrantsByAge(IReadOnlyList<(Sex Sex, AgeGroup Ages, double Migrants)> Groups)
{
    public static MigrantsByAge None { get; } = new([]);

    public MigrantsByAge Towards(MigrantsByAge other, double share) => new([.. Times(1 - share), .. other.Times(share)]);

    /// <summary>Those of one sex, in its own groups. Migrants of no stated sex are half of each.</summary>
    public double[] On(Sex sex, AgeDistribution people)
    {
        var spread = new double[people.Ages.Count];
        foreach (var group in Groups.Where(group => group.Sex == sex || group.Sex == Sex.Both))
            MigrationSchedule.AddSpread(spread, group.Sex == sex ? group.Migrants : group.Migrants / 2, group.Ages, people);
        return spread;
    }

    private IEnumerable<(Sex, AgeGroup, double)> Times(double factor) => Groups.Select(group => (group.Sex, group.Ages, group.Migrants * factor));
}
