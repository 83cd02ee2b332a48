namespace DemogPipeline.Engine.Authoring;

/// <summary>Which censuses a <see cref="GroupStage"/> sees together. All but <see cref="Alone"/> hold every census in memory.</summary>
internal enum Grouping
{
    Alone,

    /// <summary>Those whose identity differs only in year or date, oldest first and undated last.</summary>
    Place,

    /// <summary>Those of one date, in input order.</summary>
    Date,

    /// <summary>All, in input order.</summary>
    All,
}

/// <summary>A stage that compares censuses.</summary>
internal abstract class GroupStage(StageSpec spec) : Stage(spec)
{
    /// <summary>Whether its group holds the failed censuses too, so that it can say what is missing.</summary>
    public virtual bool SeesFailed => false;

    public abstract Grouping GroupBy(Settings settings);

    /// <summary>
    /// Works on the censuses of one group that have not failed and have the series. A refusal that escapes concerns them all;
    /// <see cref="StageContext.Try"/> keeps one to a single census.
    /// </summary>
    public abstract void Run(IReadOnlyList<StageContext> group);

    /// <summary>The same, told of the group's other censuses, which have failed or lack the series. They can take no result.</summary>
    public virtual void Run(IReadOnlyList<StageContext> group, IReadOnlyList<StageContext> absent) => Run(group);
}
