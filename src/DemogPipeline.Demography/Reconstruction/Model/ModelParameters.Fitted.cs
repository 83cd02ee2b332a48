using static DemogPipeline.Demography.Reconstruction.Model.VarianceComponent;

namespace DemogPipeline.Demography.Reconstruction.Model;

// The command fit-reconstruct of the calibration program writes this file.
internal sealed partial record ModelParameters
{
    public static ModelParameters Fitted { get; } = new()
    {
        Components = new Dictionary<VarianceComponent, ComponentPrior>
        {
            [BaseSize] = new(1, 1, 100),
            [BaseSlope] = new(0.05, 0.56, 3),
            [BaseWaves] = new(0.0223, 0.0571, 3),
            [BaseCohorts] = new(0.03, 0.0312, 3),
            [BaseBySex] = new(0.0223, 0.0357, 3),
            [FertilityLevel] = new(0.0143, 0.3, 5.88),
            [FertilityTrend] = new(0.00893, 0.0938, 5.88),
            [FertilitySwings] = new(0.01, 0.025, 5.88),
            [SexRatioAtBirth] = new(0.004, 0.0187, 5.88),
            [ChildMortality] = new(0.0781, 0.3, 12.8),
            [AdultMortality] = new(0.16, 0.64, 12.8),
            [OldAgeMortality] = new(0.0446, 0.0938, 12.8),
            [MortalityBySex] = new(0.105, 0.0536, 12.8),
            [GivenMigration] = new(0.188, 0.188, 5),
            [GeneralMigration] = new(0.000571, 0.000937, 3.28),
            [FamilyMigration] = new(0.0007, 0.0007, 3.28),
            [LabourMigration] = new(0.0014, 0.0014, 1.64),
            [MaleLabourMigration] = new(0.000625, 0.000625, 1.64),
            [StudentMigration] = new(0.000625, 0.000625, 1.64),
            [RetirementMigration] = new(0.0005, 0.0005, 1.64),
            [MigrationByAge] = new(0.000429, 0.000429, 2.04),
            [MigrationByAgeAndTime] = new(0.001, 0.001, 2.04),
        },
        SmallAreaExponent = 0.25,
        GivenMigrationUnit = 0.016,
        HighMigrationFactor = 2.5,
        HighMigrationOdds = 0.21,
        Unexplained = new(0.005, 10),
        ErrorSizes = [new(0, 39.3), new(0.15, 5.36), new(0.35, 1), new(0.7, 1), new(1.3, 1)],
        SawtoothRate = 16,
        MeanError = 1.12,
        SharedErrors = new(0.83, 20),
        OwnErrors = new(0.9, 20),
        EvidencePower = 0.8,
        IntervalWidening = 2.29,
        Level = new(0.046, 0.5, new(0.00564, 0.036), new(0.0226, 0.058)),
        RatesGuess = new(-5.11, 1.71, -0.00987),
    };
}
