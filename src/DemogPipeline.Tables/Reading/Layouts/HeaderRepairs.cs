using DemogPipeline.Tables.Reading.Formats;
using DemogPipeline.Tables.Reading.Labels;

namespace DemogPipeline.Tables.Reading.Layouts;

/// <summary>Undoes what programs do to a header, where the header as a whole shows it.</summary>
internal static class HeaderRepairs
{
    public static void Apply(List<SampleRow> rows, TableSource source)
    {
        if (source.Text is { } text && LacksNameOfRowNumbers(rows, isAligned: text.Separator == Separators.Blanks))
            rows[0] = rows[0] with { Cells = ["", .. rows[0].Cells.Where(cell => cell.Length > 0)] };
        for (var i = 0; i < Math.Min(Survey.HeaderSearch, rows.Count - 1); i++)
        {
            var cells = rows[i].Cells;
            if (Array.IndexOf(cells, "X5.9") >= 0 || Array.IndexOf(cells, "X15.19") >= 0)
                rows[i] = rows[i] with { Cells = Array.ConvertAll(cells, WithoutDots) };
            else if (AgesInCodes.AreAmong(cells))
                rows[i] = rows[i] with { Cells = Array.ConvertAll(cells, AgesInCodes.Spelt) };
        }
    }

    /// <summary>R's write.table numbers the rows and gives that column no cell in the header, so that every name stands one column early.</summary>
    private static bool LacksNameOfRowNumbers(List<SampleRow> rows, bool isAligned)
    {
        if (rows.Count < 3 || rows[0][0].Length == 0 || (isAligned ? rows[0].Filled : rows[0].Width) != rows[1].Width - 1 || rows[0].Filled < 2)
            return false;
        return Enumerable.Range(1, rows.Count - 1).All(i => rows[i][0] == $"{i}" && rows[i].Cells.Length == rows[1].Width);
    }

    /// <summary>R makes the names X5.9 and X85. of 5-9 and 85+.</summary>
    private static string WithoutDots(string cell) =>
        cell is ['X', >= '0' and <= '9', ..] ? cell[^1] == '.' ? $"{cell[1..^1]}+" : cell[1..].Replace('.', '-') : cell;
}
