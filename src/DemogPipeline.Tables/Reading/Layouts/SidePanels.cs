using DemogPipeline.Tables.Reading.Formats;
using DemogPipeline.Tables.Reading.Numbers;

namespace DemogPipeline.Tables.Reading.Layouts;

/// <summary>
/// Parts two tables that stand side by side, where the second has row labels of its own and so does not just go on with the first one's
/// ages.
/// </summary>
internal static class SidePanels
{
    public static (TableSource Left, TableSource Right)? Part(Survey survey, List<Block> blocks)
    {
        if (blocks[0] is not { Panels: [var first, var second, ..] } block)
            return null;
        var body = survey.Rows.FindAll(row => row.Line >= block.FirstLine && survey.Ages.Of(row[second.AgeColumn]).IsStated);
        bool HasLabels(int column) => block.Header.IsNamed(column) && body.Exists(row => row.KindOf(column) == CellKind.Text && !row[column].EndsWith('%'));
        for (var column = first.Counts[^1].Index + 1; column < second.AgeColumn; column++)
        {
            if (HasLabels(column))
            {
                return (
                    new ColumnRange(survey.Source, 0, column, titlesEnd: 0),
                    new ColumnRange(survey.Source, column, int.MaxValue, block.Header.Rows[0].Line));
            }
        }

        return null;
    }

    /// <summary>Some columns of a table. A title that stands over the first table alone, and may give the unit, is kept for both.</summary>
    private sealed class ColumnRange(TableSource inner, int first, int end, long titlesEnd) : ReshapedSource(inner)
    {
        public override IEnumerable<(string Name, string Value)> Decisions =>
            base.Decisions.Where(decision => decision.Name != "panel").Append(("panel", first == 0 ? $"columns 1 to {end}" : $"from column {first + 1}"));

        protected override void Reshape(RowSource row, ReshapedRows reshaped) =>
            reshaped.Copy(row.Line < titlesEnd && row.Texts().Length <= first ? 0 : first, end);
    }
}
