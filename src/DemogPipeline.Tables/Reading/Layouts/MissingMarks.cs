using DemogPipeline.Tables.Reading.Formats;
using DemogPipeline.Tables.Reading.Numbers;

namespace DemogPipeline.Tables.Reading.Layouts;

/// <summary>
/// Finds a sign for "not available" that is none of the usual ones, as when it was saved in another code page.
/// </summary>
internal static class MissingMarks
{
    private const int FewestInRow = 5;
    private const int Longest = 3;

    /// <summary>The table with such a sign as two points; null where it has none.</summary>
    public static TableSource? Replaced(Survey survey)
    {
        // It fills a row's last columns, under a row that has numbers there.
        foreach (var (above, row) in survey.Rows.Zip(survey.Rows.Skip(1)))
        {
            var mark = row.Cells[^1];
            var columns = Enumerable.Range(row.Cells.Length - FewestInRow, FewestInRow);
            if (mark.Length > Longest || System.Text.Ascii.IsValid(mark)
                || row.KindOf(row.Cells.Length - 1) != CellKind.Text
                || !columns.All(column => row[column] == mark && above.KindOf(column) == CellKind.Number))
            {
                continue;
            }

            SourceRow Mended(SourceRow each) =>
                each with
                {
                    Cells =
                    Array.ConvertAll(each.Cells, cell => cell.Text == mark ? new SourceCell("..") : cell)
                };
            return new RewrittenSource(survey.Source, ("not-available", mark), rows => rows.Select(Mended));
        }

        return null;
    }
}
