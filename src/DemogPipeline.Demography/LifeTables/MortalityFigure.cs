namespace DemogPipeline.Demography.LifeTables;

internal enum MortalityMeasure
{
    DyingByOne,
    DyingByFive,

    /// <summary>45q15.</summary>
    DyingAsAdult,
    LifeExpectancy,
}

/// <summary>A figure that a life table must have.</summary>
internal readonly record struct MortalityFigure(MortalityMeasure Measure, Sex Sex, double Value)
{
    public bool IsOfChildren => Measure <= MortalityMeasure.DyingByFive;

    public double In(LifeTable table) => Measure switch
    {
        MortalityMeasure.DyingByOne => table.ProbabilityOfDyingBetween(0, 1),
        MortalityMeasure.DyingByFive => table.ProbabilityOfDyingBetween(0, 5),
        MortalityMeasure.DyingAsAdult => table.ProbabilityOfDyingBetween(15, 60),
        _ => table.Expectation(0),
    };

    public override string ToString() =>
        $"{((string[])["q(1)", "q(5)", "45q15", "e0"])[(int)Measure]} = {Value:0.####} for {Sex.Plural()}";
}
