namespace DemogPipeline.Engine.Stages;

/// <summary>The product's stages, in the order of the reference. Each is built on first use, which keeps a small run's start-up short.</summary>
internal static class BuiltInStages
{
    public static IReadOnlyList<StageSection> Sections { get; } =
    [
        new("Evaluate",
        [
            new("evaluate", () => new EvaluateStage()),
            new("compare", () => new CompareStage()),
        ]),
        new("Reshape",
        [
            new("prorate", () => new ProrateStage()),
            new("group", () => new GroupAgesStage()),
            new("combine", () => new CombineStage()),
        ]),
        new("Adjust ages",
        [
            new("deheap", () => new DeheapStage()),
            new("cumulate", () => new CumulateStage()),
            new("graduate", () => new GraduateStage()),
            new("split", () => new SplitStage()),
            new("smooth", () => new SmoothStage()),
            new("extend-open-age", () => new ExtendOpenAgeStage()),
        ]),
        new("Adjust coverage and totals",
        [
            new("reconstruct", () => new ReconstructStage()),
            new("adjust-children", () => new AdjustChildrenStage()),
            new("rebuild-children", () => new RebuildChildrenStage()),
            new("adjust-coverage", () => new AdjustCoverageStage()),
            new("scale", () => new ScaleStage()),
            new("round", () => new RoundStage()),
            new("sum-areas", () => new SumAreasStage()),
            new("rake", () => new RakeStage()),
        ]),
        new("Structure, fertility and mortality",
        [
            new("structure", () => new StructureStage()),
            new("fertility", () => new FertilityStage()),
            new("brass-pf", () => new BrassPFStage()),
            new("relational-gompertz", () => new RelationalGompertzStage()),
            new("el-badry", () => new ElBadryStage()),
            new("reverse-survival", () => new ReverseSurvivalStage()),
            new("mortality", () => new MortalityStage()),
            new("infant-mortality", () => new InfantMortalityStage()),
            new("maternal-mortality", () => new MaternalMortalityStage()),
            new("death-completeness", () => new DeathCompletenessStage()),
            new("orphanhood", () => new OrphanhoodStage()),
            new("standardise", () => new StandardiseStage()),
        ]),
        new("Life tables and models",
        [
            new("life-table", () => new LifeTableStage()),
            new("cohort-life-table", () => new CohortLifeTableStage()),
            new("model-life-table", () => new ModelLifeTableStage()),
            new("brass-logit", () => new BrassLogitStage()),
            new("brass-child-mortality", () => new BrassChildMortalityStage()),
            new("stable-population", () => new StablePopulationStage()),
            new("quasi-stable-population", () => new QuasiStablePopulationStage()),
            new("fit-stable", () => new FitStableStage()),
        ]),
        new("Two censuses and migration",
        [
            new("growth-rates", () => new GrowthRatesStage()),
            new("cohort-survival", () => new CohortSurvivalStage()),
            new("move-to-date", () => new MoveToDateStage()),
            new("preston-integrated", () => new PrestonIntegratedStage()),
            new("preston-bennett", () => new PrestonBennettStage()),
            new("synthetic-survival", () => new SyntheticSurvivalStage()),
            new("migration-matrix", () => new MigrationMatrixStage()),
            new("balancing-equation", () => new BalancingEquationStage()),
            new("net-migration", () => new NetMigrationStage()),
        ]),
        new("Project",
        [
            new("project-total", () => new ProjectTotalStage()),
            new("cohort-component", () => new CohortComponentStage()),
            new("interpolate", () => new InterpolateStage()),
            new("interpolate-ages", () => new InterpolateAgesStage()),
        ]),
    ];
}
