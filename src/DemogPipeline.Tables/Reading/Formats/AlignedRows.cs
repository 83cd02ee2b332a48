using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Reading.Formats;

/// <summary>Text whose columns are parted by blanks.</summary>
internal sealed class AlignedRows(DelimitedRows lines, AlignedColumns columns) : RowSource
{
    private readonly List<Range> cells = [];

    public override double Progress => lines.Progress;

    public override bool Next()
    {
        if (!lines.Next())
            return false;
        StartRow(lines.Line);
        var line = CellText.Decode(lines.WholeLine);
        columns.Cut(line, cells);
        foreach (var cell in cells.Take(Limits.Columns))
            Add(line.AsSpan(cell).Trim('"'));
        return true;
    }

    public override void Dispose() => lines.Dispose();
}

/// <summary>
/// How aligned lines are cut. Two blanks part cells where that gives regular rows, so that "85 and over" stays whole;
/// otherwise one does. The cells of a short row go to the columns that they stand in.
/// </summary>
internal sealed class AlignedColumns
{
    private const double Regular = 0.9;

    private readonly int gap;
    private readonly (int Start, int End)[] extents;

    public AlignedColumns(List<string> lines)
    {
        var numbered = lines.Where(line => char.IsAsciiDigit(line.TrimEnd()[^1])).ToList();
        var (wide, narrow) = (UsualRows(numbered, gap: 2), UsualRows(numbered, gap: 1));
        var isWideBetter = wide is [{ Count: > 1 } usual, ..]
            && (narrow.Count < Regular * numbered.Count
                || narrow[0].Count == usual.Count
                || lines.Except(numbered).Any(header => Cells(header, gap: 2).Count == usual.Count));
        gap = isWideBetter ? 2 : 1;
        var rows = isWideBetter ? wide : narrow;
        extents = [.. Enumerable.Range(0, rows.Count == 0 ? 1 : rows[0].Count).Select(i => (
            rows.Select(row => row[i].Start.Value).DefaultIfEmpty().Min(),
            rows.Select(row => row[i].End.Value).DefaultIfEmpty().Max()))];
    }

    public void Cut(string line, List<Range> cells)
    {
        Split(line, gap, cells);
        if (cells.Count == extents.Length || cells.Count == 0)
            return;
        if (cells.Count > extents.Length)
        {
            // With single blanks, the words of a title or of a label such as "85 and over" are one cell.
            var extra = char.IsAsciiDigit(line[cells[^1].End.Value - 1]) ? cells.Count - extents.Length : cells.Count - 1;
            if (gap == 1 && line.AsSpan(cells[0].Start.Value..cells[extra].End.Value).ToString().Any(char.IsLetter))
            {
                cells[0] = cells[0].Start..cells[extra].End;
                cells.RemoveRange(1, extra);
            }
        }
        else if (gap == 1 || !TrySplitNarrowly(line, cells))
        {
            PlaceByPosition(cells);
        }
    }

    private static List<List<Range>> UsualRows(List<string> lines, int gap)
    {
        var rows = lines.ConvertAll(line => Cells(line, gap));

        // Rows whose first labels are left blank may be the commonest, but they are not the widest.
        var common = rows.GroupBy(row => row.Count).Where(same => gap == 2 && same.Count() >= Math.Max(2, rows.Count / 10)).MaxBy(same => same.Key);
        return [.. common ?? rows.GroupBy(row => row.Count).MaxBy(same => same.Count()) ?? Enumerable.Empty<List<Range>>()];
    }

    private static List<Range> Cells(string line, int gap)
    {
        var cells = new List<Range>();
        Split(line, gap, cells);
        return cells;
    }

    private static void Split(string line, int gap, List<Range> cells)
    {
        cells.Clear();
        var start = -1;
        var end = 0;
        var isQuoted = false;
        for (var i = 0; i < line.Length; i++)
        {
            if (!isQuoted && line[i] is ' ' or '\t')
                continue;
            isQuoted ^= line[i] == '"';
            if (start >= 0 && (i - end >= gap || (i > end && line[end] == '\t')))
            {
                cells.Add(start..end);
                start = -1;
            }

            start = start < 0 ? i : start;
            end = i + 1;
        }

        if (start >= 0)
            cells.Add(start..end);
    }

    // Long numbers or headers can fill their column and leave one blank between them.
    private bool TrySplitNarrowly(string line, List<Range> cells)
    {
        Split(line, 1, cells);
        if (cells.Count == extents.Length && cells.Select(ColumnOf).SequenceEqual(Enumerable.Range(0, cells.Count)))
            return true;
        Split(line, gap, cells);
        return false;
    }

    private void PlaceByPosition(List<Range> cells)
    {
        var found = cells.ToArray();
        cells.Clear();
        foreach (var cell in found)
        {
            // A title that runs across columns belongs to the first.
            var column = cell.Start.Value <= extents[0].Start ? 0 : ColumnOf(cell);
            while (cells.Count < column)
                cells.Add(0..0);
            cells.Add(cell);
        }
    }

    private int ColumnOf(Range cell) => Enumerable.Range(0, extents.Length)
        .MaxBy(i => Math.Min(cell.End.Value, extents[i].End) - Math.Max(cell.Start.Value, extents[i].Start));
}
