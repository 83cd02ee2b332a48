using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;

namespace DemogPipeline.Engine.Output.Tables;

/// <summary>The <c>populations</c> table, with the series that <paramref name="isWritten"/> lets through.</summary>
internal sealed class PopulationsTable(IReadOnlyList<string> identityColumns, Func<Series, bool> isWritten)
    : ResultTable("populations", identityColumns, [Text("series"), Text("sex"), .. AgeColumns, Number("population")])
{
    // The labels of one layout are consecutive, with the not-stated last.
    private readonly Dictionary<(string Series, Sex Sex, AgeLayout Ages), int> firstLabels = [];

    protected override void AddRows(Census census)
    {
        foreach (var series in census.Series)
        {
            if (series.Measure != Measure.Population || !isWritten(series))
                continue;
            foreach (var sex in series.Table.Sexes)
                AddRows(series.Name, sex, series.Table[sex]);
        }
    }

    protected override void ForgetLabels() => firstLabels.Clear();

    private void AddRows(string series, Sex sex, AgeDistribution people)
    {
        if (!firstLabels.TryGetValue((series, sex, people.Ages), out var first))
        {
            firstLabels[(series, sex, people.Ages)] = first = Block.Labels.Count;
            foreach (var ages in people.Ages)
                Block.AddLabel(series, sex.Name(), (long)ages.From, (long?)ages.To);
            Block.AddLabel(series, sex.Name(), null, null);
        }

        Block.AddRows(people.Ages.Count, out var labels, out var counts);
        people.Counts.CopyTo(counts);
        for (var i = 0; i < labels.Length; i++)
            labels[i] = first + i;
        if (people.NotStated > 0)
            Block.AddRow(first + labels.Length, people.NotStated);
    }
}
