using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Demography.LifeTables;
using DemogPipeline.Demography.StablePopulations;

namespace DemogPipeline.Engine.Tests.Stages.LifeTables;

/// <summary>Simulated tables that follow Coale-Demeny North level 15.</summary>
internal static class Simulated
{
    public const string Model = "{ family: north, level: 15 }";

    public static LifeTableSet North { get; } = ModelLifeTables.AtLevel(ModelFamily.North, 15).Tables;

    public static AgeLayout Abridged { get; } = LifeTableAges.Regular(0, 85, 5, open: true);

    public static AgeSexTable Column(AgeLayout ages, Func<LifeTable, int, double> read) =>
        BySex(sex => new(ages, [.. Enumerable.Range(0, ages.Count).Select(i => read(North[sex].OnAges(ages), i))]));

    public static AgeSexTable Stable(AgeLayout ages, double growthRate) =>
        BySex(sex => new(ages, ModelPopulation.Stable(North[sex], growthRate).Spread(1e6, ages), notStated: 7));

    public static LifeTable LifeTable(this Census census, string name, Sex sex) =>
        census.LifeTables.Find(made => made.Series == name && made.Sex == sex)?.Table ?? throw new KeyNotFoundException(string.Join(" ", census.Problems));

    public static void Says(this Census census, Severity severity, string words) =>
        Assert.Contains(census.Problems, problem => problem.Severity == severity && problem.Message.Contains(words, StringComparison.Ordinal));

    public static Census Run(this Census census, string stages) => StageRun.On(stages, [census])[0];

    private static AgeSexTable BySex(Func<Sex, AgeDistribution> make) => new(make(Sex.Male), make(Sex.Female));
}
