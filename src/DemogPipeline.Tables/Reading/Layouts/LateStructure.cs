using DemogPipeline.Tables.Reading.Formats;
using DemogPipeline.Tables.Reading.Numbers;

namespace DemogPipeline.Tables.Reading.Layouts;

/// <summary>Decides whether a table that is longer than the usual sample has headers or headings further down, so that all of it must be surveyed.</summary>
internal static class LateStructure
{
    // A larger file that starts as one plain block is not searched, as that would slow every large run. If it turns out otherwise, it is refused at that line.
    private const long SearchedBytes = 8 << 20;

    public static bool NeedsWholeSurvey(Survey survey, List<Block> blocks)
    {
        if (survey.Sample.IsWhole)
            return false;
        return blocks.Count > 1 || (survey.Source.Size <= SearchedBytes && HasTextFurtherDown(survey, blocks[0]));
    }

    /// <summary>Whether a line past the sample has words and no count: a title, a header, a heading or a note on the unit.</summary>
    private static bool HasTextFurtherDown(Survey survey, Block block)
    {
        int[] columns = [.. block.Counts.Select(count => count.Index)];
        using var rows = survey.Source.Open();
        while (rows.Next())
        {
            if (rows.Line <= survey.Rows[^1].Line || HasCount(rows, columns) || rows.Texts() is not { Length: > 0 } cells)
                continue;
            if (block.AgeColumn < 0
                ? cells.Length <= columns[0] || NumberText.KindOf(cells[columns[0]]) == CellKind.Text
                : !survey.Ages.Of(rows.Text(block.AgeColumn)).IsAge)
            {
                return true;
            }
        }

        return false;
    }

    private static bool HasCount(RowSource rows, int[] columns)
    {
        foreach (var column in columns)
        {
            if (rows[column] is [>= (byte)'0' and <= (byte)'9', ..])
                return true;
        }

        return false;
    }
}
