using System.Diagnostics.CodeAnalysis;

namespace DemogPipeline.Engine;

/// <summary>
/// A kind of step in a pipeline. It reads series and adds a series or indicators; it never changes what is there.
/// One object serves all censuses on several threads, so it keeps no state. Derive from <see cref="CensusStage"/>.
/// </summary>
public abstract class Stage
{
    private protected Stage(StageSpec spec) => Spec = spec;

    /// <summary>Its name, options and help.</summary>
    public StageSpec Spec { get; }
}

/// <summary>A stage that works on each census alone.</summary>
public abstract class CensusStage : Stage
{
    /// <summary>Takes the stage's declaration.</summary>
    [SuppressMessage("ApiDesign", "RS0022", Justification = "Stage has no protected members to expose.")]
    protected CensusStage(StageSpec spec)
        : base(spec)
    {
    }

    /// <summary>
    /// Works on one series of one census. A <see cref="Demography.RefusalException"/> skips the stage or fails the census, as its
    /// kind says, and any other exception fails the census. In each case what the call had added is dropped.
    /// </summary>
    public abstract void Run(StageContext context);
}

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
