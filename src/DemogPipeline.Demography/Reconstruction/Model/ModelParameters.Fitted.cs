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
            [BaseSlope] = new(0.112, 0.64, 5.88),
            [BaseWaves] = new(0.0279, 0.0625, 5.88),
            [BaseCohorts] = new(0.0134, 0.0279, 5.88),
            [BaseBySex] = new(0.0179, 0.04, 5.88),
            [FertilityLevel] = new(0.025, 0.262, 5.88),
            [FertilityTrend] = new(0.00893, 0.075, 5.88),
            [FertilitySwings] = new(0.0156, 0.0195, 5.88),
            [SexRatioAtBirth] = new(0.004, 0.0187, 5.88),
            [ChildMortality] = new(0.0781, 0.3, 20),
            [AdultMortality] = new(0.143, 0.286, 20),
            [OldAgeMortality] = new(0.0446, 0.0536, 20),
            [MortalityBySex] = new(0.075, 0.0429, 20),
            [GivenMigration] = new(0.134, 0.134, 5),
            [GeneralMigration] = new(0.000893, 0.00105, 3.28),
            [FamilyMigration] = new(0.000357, 0.000357, 3.28),
            [LabourMigration] = new(0.00125, 0.00125, 1.64),
            [MaleLabourMigration] = new(0.0005, 0.0005, 1.64),
            [StudentMigration] = new(0.000558, 0.000558, 1.64),
            [RetirementMigration] = new(0.000446, 0.000446, 1.64),
            [MigrationByAge] = new(0.0003, 0.0003, 5.22),
            [MigrationByAgeAndTime] = new(0.0008, 0.0008, 5.22),
        },
        SmallAreaExponent = 0.2,
        HighMigrationFactor = 1.79,
        HighMigrationOdds = 0.41,
        Unexplained = new(0.008, 10),
        ErrorSizes = [new(0, 337), new(0.15, 1), new(0.35, 1), new(0.7, 1), new(1.3, 1)],
        SawtoothRate = 8.75,
        MeanError = 0.8,
        SharedErrors = new(0.664, 20),
        OwnErrors = new(1.12, 20),
        EvidencePower = 0.312,
        IntervalWidening = 2.48,
        Level = new(0.048, 0.4, new(0.014, 0.028), new(0.023, 0.106)),
        RatesGuess = new(-5.11, 1.71, -0.00987),
    };
}
