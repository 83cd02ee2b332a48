using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;

namespace DemogPipeline.Tables.Reading.Input;

/// <summary>One census as read. A bad one has no table, and an error among its problems.</summary>
internal sealed record LoadedTable(CensusIdentity Identity, AgeSexTable? Table, IReadOnlyList<Category> Categories, IReadOnlyList<Problem> Problems)
{
    /// <summary>Which of the tables being read it starts in.</summary>
    public int Source { get; init; }

    /// <inheritdoc cref="Series.Headed"/>
    public LifeTableFunction? Headed { get; init; }

    /// <summary>Whether a printed total of all ages agrees with its counts.</summary>
    public bool IsVouchedFor { get; init; }
}
