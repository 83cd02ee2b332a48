using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Engine.Messages;

namespace DemogPipeline.Engine.Output.Tables;

/// <summary>The <c>events</c> table: the series of deaths, births and other measures than population that <paramref name="isWritten"/> lets through.</summary>
internal sealed class EventsTable(IReadOnlyList<string> identityColumns, Func<Series, bool> isWritten)
    : ResultTable("events", identityColumns, [Text("series"), Text("measure"), Text("sex"), .. AgeColumns, Number("value")])
{
    protected override void AddRows(Census census)
    {
        foreach (var series in census.Series.Where(series => series.Measure != Measure.Population && isWritten(series)))
        {
            var measure = Names.Kebab(series.Measure.ToString());
            foreach (var sex in series.Table.Sexes)
            {
                var counts = series.Table[sex];
                foreach (var (i, ages) in counts.Ages.Index())
                    Block.AddRow(Block.AddLabel(series.Name, measure, sex.Name(), (long)ages.From, (long?)ages.To), counts.Counts[i]);
                if (counts.NotStated > 0)
                    Block.AddRow(Block.AddLabel(series.Name, measure, sex.Name(), null, null), counts.NotStated);
            }
        }
    }
}
