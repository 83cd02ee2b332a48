using DemogPipeline.Tables.Reading.Labels;
using DemogPipeline.Tables.Reading.Numbers;

namespace DemogPipeline.Tables.Reading.Layouts;

/// <summary>Where a block lies among the rows of a sample.</summary>
/// <param name="HeaderRow">The lowest row of its header, or -1.</param>
/// <param name="First">The first row under the header.</param>
/// <param name="End">The first row past the block.</param>
/// <param name="NumberColumns">The columns that hold numbers, apart from ages.</param>
internal sealed record Body(int HeaderRow, int First, int End, List<int> NumberColumns);

/// <summary>Finds the rows that hold counts, and from them the header above and the end below.</summary>
internal sealed class BodyFinder(Survey survey, AgeAxis axis)
{
    private const int RowsForColumns = 100;

    private readonly List<SampleRow> rows = survey.Rows;

    /// <summary>A row of HXL tags, such as <c>#adm1+name</c>.</summary>
    public static bool IsTagRow(SampleRow row) =>
        row.Cells.Count(cell => cell is ['#', >= 'A', .., not ('!' or '?')] and not "#N/A") is > 1 and var tags && tags * 3 > row.Filled * 2;

    /// <summary>The first block at or after that row.</summary>
    public Body? Find(int from) => axis.Column >= 0 ? WithAgesDown(from) : axis.Row >= 0 ? WithAgesAcross(from) : from == 0 ? WithoutAges() : null;

    /// <summary>Printed tables number their columns: 1, 2, 3 or (1), (2), (3).</summary>
    public static bool NumbersTheColumns(SampleRow row)
    {
        var numbers = row.Cells.Where(cell => cell.Length > 0).Select(cell => cell.Trim('(', ')', '-', '[', ']')).ToList();
        return numbers.Count >= 3 && numbers[0] is "1" or "2" && numbers.Index().All(cell => cell.Item == $"{cell.Index + numbers[0][0] - '0'}");
    }

    private static bool IsYearRow(SampleRow row, List<int> columns)
    {
        var numbers = columns.Where(column => row.KindOf(column) == CellKind.Number).ToList();
        return numbers.Count > 0 && numbers.TrueForAll(column => Heading.IsYear(row[column].Split(' ', '*')[0]));
    }

    private Body? WithAgesDown(int from)
    {
        var anchor = Math.Max(from, axis.NameRow + 1);
        while (anchor < rows.Count && !IsAnchor(anchor))
            anchor++;
        if (anchor == rows.Count)
            return null;

        var columns = NumberColumns(rows.Skip(anchor).Where(row => AgeOf(row).IsAge));
        var header = anchor - 1;
        while (header >= from && header != axis.NameRow && !IsHeaderAbove(rows[header], columns, isNamed: from <= axis.NameRow))
            header--;
        var end = anchor + 1;
        while (end < rows.Count
            && (AgeOf(rows[end]).IsStated || !(StartsAnotherTable(end, columns) || (header >= from && Repeats(rows[end], rows[header], columns)))))
        {
            end++;
        }

        return Trimmed(header < from ? -1 : header, header < from ? anchor : header + 1, anchor, end, columns);
    }

    private Body? WithAgesAcross(int from)
    {
        var header = Math.Max(from, axis.Row);
        List<int> ageColumns = [];
        while (header < rows.Count && (ageColumns = AgeAxis.AgesAlong(survey, rows[header])).Count == 0)
            header++;
        var described = LastOfMetadata(header, ageColumns);
        var anchor = described + 1;
        while (anchor < rows.Count && (!rows[anchor].HasNumber(ageColumns) || NumbersTheColumns(rows[anchor]) || IsYearsUnderAges(rows[anchor], ageColumns)))
            anchor++;
        if (anchor >= rows.Count)
            return null;

        bool IsText(SampleRow row) => row.Count(ageColumns, CellKind.Text) * 2 >= Math.Max(ageColumns.Count, 3) && !row.HasNumber(ageColumns);
        var lowest = rows.FindLastIndex(anchor, anchor - described, row => (IsText(row) && !IsTagRow(row)) || IsYearsUnderAges(row, ageColumns));
        var end = anchor + 1;
        while (end < rows.Count && !ageColumns.TrueForAll(column => rows[end][column] == rows[header][column])
            && (rows[end].KindOf(ageColumns[1]) != CellKind.Text || !(IsText(rows[end]) || AgeAxis.AgesAlong(survey, rows[end]).Count > 0)))
        {
            end++;
        }

        var columns = NumberColumns(rows.Skip(anchor).Where(row => row.HasNumber(ageColumns)));
        lowest = Math.Max(lowest, header);
        return Trimmed(lowest, Math.Max(lowest, described) + 1, anchor, end, [.. columns.Union(ageColumns).Order()]);
    }

    /// <summary>
    /// The last of the rows under a header that describe each column, such as its unit, its frequency and its code; the header where
    /// there are none. Each has a name in its first cell, and no numbers that differ from column to column.
    /// </summary>
    private int LastOfMetadata(int header, List<int> ageColumns)
    {
        bool Describes(SampleRow row) =>
            ageColumns[0] > 0 && row.KindOf(0) == CellKind.Text && (!row.HasNumber(ageColumns) || ageColumns.DistinctBy(column => row[column]).Count() == 1);
        var run = rows.Skip(header + 1).TakeWhile(Describes).ToList();
        var last =
            run.FindLastIndex(row => !row.HasNumber(ageColumns) && row.Count(ageColumns, CellKind.Text) > 0 || Words.Of(row[0]).Has(Vocabulary.Descriptive));
        return run.Exists(row => row.HasSeveral && Words.Of(row[0]).Has(Vocabulary.Descriptive)) ? header + 1 + last : header;
    }

    /// <summary>Whether a row has the header's labels over the counts, whatever stands before them.</summary>
    private bool Repeats(SampleRow row, SampleRow header, List<int> columns) =>
        AgeOf(row).Kind == AgeKind.Blank && columns.Count > 1 && columns.TrueForAll(column => row[column] == header[column] && row[column].Length > 0);

    private Body? WithoutAges()
    {
        var width = rows.Take(Survey.HeaderSearch).Max(row => row.Filled);
        var header = rows.FindIndex(row => row.Filled * 2 > width || row.Filled >= width - 1 && row.Filled > 1);
        var all = Enumerable.Range(0, rows.Max(row => row.Cells.Length)).ToList();
        var anchor = rows.FindIndex(header + 1, row => row.HasNumber(all) && !NumbersTheColumns(row));
        if (anchor < 0)
            return null;
        var columns = NumberColumns(rows.Skip(anchor).Where(row => row.HasNumber(all)));
        var lowest = rows.FindLastIndex(anchor - 1, anchor - header, row => row.Count(columns, CellKind.Text) > 1 && !IsTagRow(row));
        var end = rows.FindIndex(anchor, row => row.Count(columns, CellKind.Text) > 1 && !row.HasNumber(columns));
        lowest = Math.Max(lowest, header);
        return Trimmed(lowest, lowest + 1, anchor, end < 0 ? rows.Count : end, columns);
    }

    /// <summary>Without the tags and column numbers above it, and without the title of the table below it.</summary>
    private Body Trimmed(int header, int first, int anchor, int end, List<int> columns)
    {
        for (var row = first; row < anchor; row++)
        {
            if (IsTagRow(rows[row]) || NumbersTheColumns(rows[row]))
                first = row + 1;
        }

        while (end < rows.Count && end > anchor + 1 && !AgeOf(rows[end - 1]).IsStated && (!rows[end - 1].HasNumber(columns) || IsYearsAlone(rows[end - 1])))
            end--;
        return new Body(header, first, end, columns);
    }

    private static bool IsYearsAlone(SampleRow row) => row.Cells.All(cell => cell.Length == 0 || Heading.IsYear(cell));

    private static bool IsYearsUnderAges(SampleRow row, List<int> ageColumns) =>
        ageColumns.TrueForAll(column => Heading.IsYear(row[column])) && ageColumns.DistinctBy(column => row[column]).Count() * 2 <= ageColumns.Count;

    private AgeLabel AgeOf(SampleRow row) => survey.Ages.Of(row[axis.Column]);

    private bool IsAnchor(int index)
    {
        var row = rows[index];
        var age = AgeOf(rows[index]);
        if (!age.IsAge)
            return false;
        var others = Enumerable.Range(0, row.Cells.Length).Where(column => column != axis.Column).ToList();
        if (!row.HasNumber(others) || (!age.IsStated && IsYearRow(row, others) && axis.NameRow < 0))
            return false;
        return !NumbersTheColumns(row) || (index + 1 < rows.Count && AgeOf(rows[index + 1]).From == age.End);
    }

    private bool IsHeaderAbove(SampleRow row, List<int> columns, bool isNamed)
    {
        var age = AgeOf(row);
        if (age.IsStated || IsTagRow(row) || NumbersTheColumns(row) || (isNamed && !ColumnNames.IsAboutAge(row[axis.Column])))
            return false;
        if (row.Filled == 1 && (isNamed || columns.Count > 1))
            return false;
        return IsYearRow(row, columns) || (row.Count(columns, CellKind.Text) > 0 && !row.HasNumber(columns));
    }

    private bool StartsAnotherTable(int index, List<int> columns)
    {
        var row = rows[index];
        if (row.Filled < 2)
            return false;
        if (ColumnNames.IsAge(row[axis.Column]))
            return row.Count(columns, CellKind.Text) > 0 || IsYearRow(row, columns);
        if (row[axis.Column].Length == 0 && columns.Count > 1 && IsYearsAlone(row))
            return index > 0 && rows[index - 1].Filled == 1 && !rows[index - 1].HasNumber(columns);
        return !AgeOf(row).IsAge && row.Count(columns, CellKind.Text) > 1 && !row.HasNumber(columns);
    }

    private List<int> NumberColumns(IEnumerable<SampleRow> body)
    {
        var first = body.Take(RowsForColumns).ToList();
        bool HoldsNumbers(int column)
        {
            var kinds = first.ConvertAll(row => row.KindOf(column));
            var marked = first.Count(row => row[column].Length > 0) - kinds.Count(kind => kind == CellKind.Text);
            return marked > 0 && marked >= kinds.Count(kind => kind == CellKind.Text);
        }

        return [.. Enumerable.Range(0, first.Max(row => row.Cells.Length)).Where(column => column != axis.Column && HoldsNumbers(column))];
    }
}
