namespace DemogPipeline.Demography.Reconstruction.Model;

/// <summary>
/// The ways in which a place's true history may differ from the prior projection. Each has its own variance.
/// </summary>
internal enum VarianceComponent
{
    BaseSize,
    BaseSlope,
    BaseWaves,
    BaseCohorts,
    BaseBySex,

    FertilityLevel,
    FertilityTrend,
    FertilitySwings,
    SexRatioAtBirth,

    ChildMortality,
    AdultMortality,
    OldAgeMortality,
    MortalityBySex,

    GivenMigration,
    GeneralMigration,
    FamilyMigration,
    LabourMigration,
    MaleLabourMigration,
    StudentMigration,
    RetirementMigration,
    MigrationByAge,
    MigrationByAgeAndTime,
}
