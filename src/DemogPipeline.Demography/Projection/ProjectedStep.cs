using DemogPipeline.Demography.LifeTables;

namespace DemogPipeline.Demography.Projection;

/// <summary>What happened to one sex during a step, or to both.</summary>
internal readonly record struct Components(double Births, double Deaths, double NetMigrants);

/// <summary>A step of a projection.</summary>
/// <param name="Start">The population before it.</param>
/// <param name="Population">That after it.</param>
/// <param name="Births">By age of mother and sex of child.</param>
/// <param name="Deaths">By age at death.</param>
internal sealed record ProjectedStep(AgeSexTable Start, AgeSexTable Population, AgeSexTable Births, AgeSexTable Deaths)
{
    /// <summary>The ages within each sex's open group, where that starts low enough for them to matter.</summary>
    public required IReadOnlyDictionary<Sex, OpenGroupAges?> Oldest { get; init; }

    public required IReadOnlyDictionary<Sex, double> NetMigrants { get; init; }

    public AgeSexTable MeanPopulation => Start.Map((sex, people) => people.Plus(Population[sex]).Times(0.5));

    public IReadOnlyDictionary<Sex, Components> Components => Population.SexesAndBoth.ToDictionary(
        sex => sex, sex => new Components(Births[sex].Total, Deaths[sex].Total, sex == Sex.Both ? NetMigrants.Values.Sum() : NetMigrants[sex]));
}
