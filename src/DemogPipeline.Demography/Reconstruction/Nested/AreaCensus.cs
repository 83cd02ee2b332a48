using DemogPipeline.Demography.Rates;
using DemogPipeline.Demography.Reconstruction.Model;

namespace DemogPipeline.Demography.Reconstruction.Nested;

/// <summary>One census in a tree of areas. The reconstruction fills in its results.</summary>
internal sealed class AreaCensus(Enumeration counted)
{
    /// <summary>As reported.</summary>
    public Enumeration Counted { get; } = counted;

    /// <summary>For a message.</summary>
    public string Name { get; init; } = "";

    /// <summary>The areas directly inside it, at the same date.</summary>
    public List<AreaCensus> Areas { get; } = [];

    /// <summary>The same place's census before this one, if it has any.</summary>
    public AreaCensus? Earlier { get; init; }

    /// <summary>
    /// The count, with what is known of its level: a partial count raised, or a true total met, here or inside it.
    /// </summary>
    public Enumeration Levelled { get; set; } = counted;

    /// <summary>Null until it is made, and where it cannot be.</summary>
    public PopulationEstimate? Estimate { get; set; }

    /// <summary>Why it has no estimate.</summary>
    public RefusalException? Refusal { get; set; }

    /// <summary>Its share of its parent's estimate, by sex and age.</summary>
    public ShareOfParent? Share { get; set; }

    /// <summary>Those since the earlier census.</summary>
    public List<MidYear> MidYears { get; set; } = [];

    /// <summary>Whether the fit of its place, or of the largest area that holds it, is in doubt.</summary>
    public bool IsInDoubt { get; set; }

    /// <summary>Its indicators, warnings and notes.</summary>
    public Estimates Findings { get; } = new();
}
