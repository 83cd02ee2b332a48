using System.Runtime.InteropServices;
using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;

namespace DemogPipeline.Engine.Output.Tables;

/// <summary>The <c>indicators</c> table.</summary>
internal sealed class IndicatorsTable(IReadOnlyList<string> identityColumns) : ResultTable(
    "indicators",
    identityColumns,
    [Text("series"), Text("sex"), Text("indicator"), Text("method"), Text("category"), .. AgeColumns, Number("value"), Text("rating")])
{
    private readonly Dictionary<Indicator, int> labelOf = [];

    // Censuses give their rows in much the same order, so the label that followed this one last time is tried before any hashing.
    private readonly List<(Indicator Key, int Next)> known = [];
    private int previous;

    protected override void AddRows(Census census)
    {
        var indicators = CollectionsMarshal.AsSpan(census.Indicators);
        Block.AddRows(indicators.Length, out var labels, out var values);
        var labelled = CollectionsMarshal.AsSpan(known);
        var label = previous;
        for (var i = 0; i < indicators.Length; i++)
        {
            ref readonly var indicator = ref indicators[i];
            if (!labelled.IsEmpty && labelled[label].Next is var guess && HasSameLabel(labelled[guess].Key, indicator))
            {
                label = guess;
            }
            else
            {
                var found = LookUp(indicator);
                labelled = CollectionsMarshal.AsSpan(known);
                label = labelled[label].Next = found;
            }

            labels[i] = label;
            values[i] = indicator.Value;
        }

        previous = label;
    }

    protected override void ForgetLabels()
    {
        labelOf.Clear();
        known.Clear();
        previous = 0;
    }

    private static bool HasSameLabel(in Indicator one, in Indicator other) =>
        ReferenceEquals(one.Name, other.Name) && ReferenceEquals(one.Series, other.Series) && ReferenceEquals(one.Method, other.Method)
        && ReferenceEquals(one.Category, other.Category) && ReferenceEquals(one.Rating, other.Rating) && one.Sex == other.Sex && one.Ages == other.Ages;

    private int LookUp(in Indicator row)
    {
        var key = row with { Value = 0 };
        if (labelOf.TryGetValue(key, out var label))
            return label;
        known.Add((key, 0));
        return labelOf[key] = Block.AddLabel(
            row.Series, row.Sex.Name(), row.Name, row.Method, row.Category, (long?)row.Ages?.From, (long?)row.Ages?.To, row.Rating);
    }
}
