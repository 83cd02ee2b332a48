using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Reading.Layouts;

/// <summary>Finds the rectangles of a sheet that look like tables by age, from where its cells are filled.</summary>
internal static class TableRegions
{
    private const int FewestAges = 3;
    private const int MostAdvised = 6;

    // A column belongs to a table where it is filled beside this share of the table's ages.
    private const double LeastFilled = 0.4;

    /// <summary>From the top down, and from left to right.</summary>
    public static List<(CellRange Cells, int Ages)> In(Survey survey)
    {
        var found = new List<(CellRange Cells, int Ages)>();
        foreach (var rows in BetweenBlankLines(survey.Rows))
        {
            var width = rows.Max(row => row.Cells.Length);
            for (var column = 0; column < width; column++)
            {
                var aged = rows.FindAll(row => survey.Ages.Of(row[column]) is { IsExplicit: true, IsStated: true });
                if (aged.Count < FewestAges)
                    continue;
                bool Belongs(int other) => aged.Count(row => row[other].Length > 0) >= LeastFilled * aged.Count;
                var first = column - Enumerable.Range(1, column).TakeWhile(back => Belongs(column - back)).Count();
                column += Enumerable.Range(1, width - column - 1).TakeWhile(ahead => Belongs(column + ahead)).Count();
                var used =
                    rows.FindAll(row => row.Cells.Skip(first).Take(column - first + 1).Any(cell => cell.Length > 0));
                if (column > first)
                    found.Add((new CellRange(used[0].Line, used[^1].Line, first, column), aged.Count));
            }
        }

        return found;
    }

    /// <summary>
    /// A sentence with the key to paste for each; null for fewer than so many, or one that fills the sheet.
    /// </summary>
    public static string? Advice(Survey survey, int fewest)
    {
        if (!survey.Sample.IsWhole || survey.Options.Ranges.Count > 0 || survey.Rows.Count == 0)
            return null;
        var regions = In(survey).ConvertAll(region => region.Cells);
        var width = survey.Rows.Max(row => row.Cells.Length);
        if (regions.Count < fewest || (regions is [var only] && only.FirstColumn == 0 && only.LastColumn == width - 1))
            return null;
        var keys = string.Join(" or ", regions.Take(MostAdvised).Select(region => $"`range: {region}`"));
        return $"To say where the table is, give {keys}{(regions.Count > MostAdvised ? " or another range" : "")}.";
    }

    /// <summary>Workings beside a table may have the better header, and must not be read in its place.</summary>
    public static bool HasLargerTableBeside(Survey survey, Block block)
    {
        if (!survey.Sample.IsWhole || block.AgeColumn < 0
            || survey.Options is not { AgeColumn: null, CountColumn: null, Ranges.Count: 0 })
        {
            return false;
        }

        var regions = In(survey);
        bool IsRead((CellRange Cells, int Ages) region) => region.Cells.Contains(block.FirstLine, block.AgeColumn);
        return regions.Find(IsRead) is { Cells: not null } read
            && regions.Exists(
                other => !IsRead(other) && other.Ages > read.Ages && other.Cells.LastColumn < read.Cells.FirstColumn
                && other.Cells.Contains(block.FirstLine, other.Cells.FirstColumn));
    }

    private static IEnumerable<List<SampleRow>> BetweenBlankLines(List<SampleRow> rows)
    {
        var start = 0;
        for (var i = 1; i <= rows.Count; i++)
        {
            if (i < rows.Count && rows[i].Line <= rows[i - 1].Line + 1)
                continue;
            yield return rows[start..i];
            start = i;
        }
    }
}
