using DemogPipeline.Demography.Mortality;

namespace DemogPipeline.Demography;

/// <summary>A life table as written to the <c>life-tables</c> table.</summary>
internal sealed record NamedLifeTable(string Series, Sex Sex, LifeTable Table);

/// <summary>One population at one date, with all that the stages have added so far. One thread holds it at a time.</summary>
internal sealed class Census(CensusIdentity identity)
{
    public CensusIdentity Identity { get; } = identity;

    public List<Series> Series { get; } = [];

    public List<Indicator> Indicators { get; set; } = [];

    public List<NamedLifeTable> LifeTables { get; } = [];

    public List<Problem> Problems { get; } = [];

    /// <summary>A failed census passes through the later stages untouched, and only its problems are written.</summary>
    public bool Failed => Problems.Exists(problem => problem.Severity == Severity.Error);

    /// <summary>For a census that was made by summing others: the failed ones, at any depth, that it does not hold.</summary>
    public IReadOnlyList<Census> SummedWithout { get; set; } = [];

    public Series? Find(string name)
    {
        foreach (var series in Series)
        {
            if (series.Name == name)
                return series;
        }

        return null;
    }
}
