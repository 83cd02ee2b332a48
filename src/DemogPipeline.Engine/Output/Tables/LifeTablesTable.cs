using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;

namespace DemogPipeline.Engine.Output.Tables;

/// <summary>The <c>life-tables</c> table. A value that is undefined, such as ex of a cohort still alive, is an empty cell.</summary>
internal sealed class LifeTablesTable(IReadOnlyList<string> identityColumns) : ResultTable(
    "life-tables", identityColumns, [Text("series"), Text("sex"), .. AgeColumns, .. "nmx nqx nax lx ndx nLx Tx ex".Split(' ').Select(Number)])
{
    protected override void AddRows(Census census)
    {
        foreach (var (series, sex, table) in census.LifeTables)
        {
            for (var i = 0; i < table.Ages.Count; i++)
            {
                Block.AddRow(
                    Block.AddLabel(series, sex.Name(), (long)table.Ages[i].From, (long?)table.Ages[i].To),
                    Defined(table.DeathRate(i)),
                    Defined(table.ProbabilityOfDying(i)),
                    Defined(table.YearsLivedByTheDying(i)),
                    table.Survivors(i),
                    table.Deaths(i),
                    table.PersonYears(i),
                    table.YearsAhead(i),
                    Defined(table.Expectation(i)));
            }
        }
    }

    private static double Defined(double ratio) => double.IsFinite(ratio) ? ratio : double.NaN;
}
