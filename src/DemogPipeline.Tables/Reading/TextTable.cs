using System.Text;
using DemogPipeline.Tables.Reading.Formats;
using DemogPipeline.Tables.Reading.Input;
using DemogPipeline.Tables.Reading.Layouts;
using DemogPipeline.Tables.Reading.Numbers;
using DemogPipeline.Tables.Reading.Rows;

namespace DemogPipeline.Tables.Reading;

/// <summary>A row of a <see cref="TextTable"/>, with a trimmed cell for each header.</summary>
internal sealed record TextRow(long Line, IReadOnlyList<string> Cells);

/// <summary>A small table with one header row, such as a life table or options by census, in any format that a census may have.</summary>
internal sealed class TextTable
{
    private readonly TableSource source;
    private readonly HashSet<(long Line, int Column)> storedAsNumbers = [];

    private TextTable(TableSource source)
    {
        this.source = source;
        var all = ReadAll();

        // Titles above and notes below have one cell, where the table has several.
        var least = all.Exists(row => row.Filled > 1) ? 2 : 1;
        var header = HeaderOf(all, least);
        var last = all.FindLastIndex(row => row.Filled >= least || !SectionLabel.IsNote(row.Text));
        Header = header < 0 ? [] : [.. all[header].Cells.Select(RowLabels.WithoutGuard)];
        Title = string.Join(' ', all.Take(header).Select(row => row.Text));
        var body = header < 0 ? [] : all[(header + 1)..(last + 1)];
        if (source.Text is not null && body.Find(row => row.Cells.Length > Header.Count) is { } wide)
        {
            throw source.Refuse(
                $"The line has {wide.Cells.Length} cells, but the header has {Header.Count}. Put a number or name that holds the separator in quotes.",
                wide.Line);
        }

        Rows = body.ConvertAll(row => new TextRow(row.Line, [.. Enumerable.Range(0, Header.Count).Select(column => RowLabels.WithoutGuard(row[column]))]));
    }

    /// <summary>The lines above the header.</summary>
    public string Title { get; }

    public IReadOnlyList<string> Header { get; }

    public IReadOnlyList<TextRow> Rows { get; }

    /// <summary>Of a workbook, the first sheet that is not empty.</summary>
    /// <exception cref="InputException">The file cannot be read.</exception>
    public static TextTable Read(InputFile file)
    {
        var sources = FileFormats.TablesOf(file, new LoadOptions(), CancellationToken.None);
        try
        {
            return sources.Where(source => !source.IsHidden).Select(source => new TextTable(source)).FirstOrDefault(table => table.Header.Count > 0)
                ?? throw new InputException("The file is empty.", file.Name, null);
        }
        finally
        {
            foreach (var source in sources)
            {
                source.Dispose();
                source.Content.Archive?.Dispose();
            }
        }
    }

    /// <summary>
    /// The first column with one of these names; -1 where there is none. Letter case counts only where it tells two apart, as with lx and
    /// Lx.
    /// </summary>
    public int IndexOf(params string[] names)
    {
        var header = Header.ToList();
        return header.FindIndex(names.Contains) is >= 0 and var exact
            ? exact
            : header.FindIndex(name => names.Contains(name, StringComparer.OrdinalIgnoreCase));
    }

    /// <summary>A number for each row, null where the cell is blank. The decimal mark is decided for the whole column.</summary>
    /// <param name="column">From 0.</param>
    /// <param name="areCounts">Whether they are people or events, for which 120.000 has two readings as it has in a census. A rate or a factor has one.</param>
    /// <exception cref="InputException">A cell is not a number, or the column has two readings.</exception>
    public double?[] Numbers(int column, bool areCounts = false)
    {
        var mark = DecimalMarkOf(column, areCounts);
        return [.. Rows.Select(
            row => NumberText.Parse(Encoding.UTF8.GetBytes(row.Cells[column]), storedAsNumbers.Contains((row.Line, column)) ? '.' : mark, out var number) switch
        {
            CellKind.Number => number,
            CellKind.Text =>
                throw source.Refuse($"{CellText.Quote(row.Cells[column])} in the column {CellText.Quote(Header[column])} is not a number.", row.Line),
            _ => (double?)null,
        })];
    }

    /// <summary>The last row of words above the first row of numbers that is as wide as most. A title cut at a comma or a blank stands further up.</summary>
    private static int HeaderOf(List<SampleRow> rows, int least)
    {
        static bool HasNumber(SampleRow row) => row.HasNumber(Enumerable.Range(0, row.Cells.Length));
        var first = rows.FindIndex(row => row.Filled >= least);
        var usual = rows.Take(Survey.HeaderSearch).Where(HasNumber).CountBy(row => row.Filled).DefaultIfEmpty().MaxBy(width => (width.Value, width.Key)).Key;
        var body = rows.FindIndex(first + 1, row => HasNumber(row) && 2 * row.Filled > usual);
        var header = body < 0 ? -1 : rows.FindLastIndex(body - 1, row => row.Filled >= Math.Max(least, usual) && !BodyFinder.IsTagRow(row));
        return header >= 0 && (rows[first].Filled != rows[header].Filled || first == header) ? header : first;
    }

    private char DecimalMarkOf(int column, bool areCounts)
    {
        var evidence = EvidenceIn([column]);
        var isCommaSeparated = source.Text is { Separator: ',' };

        // In a comma-separated file a factor of 1.025 is what it seems.
        var mark = isCommaSeparated && !areCounts && !evidence.ShowsAMark ? '.'
            : evidence.Decide(isCommaSeparated, expectsFractions: !areCounts) ?? EvidenceIn(Enumerable.Range(0, Header.Count)).Shown;
        return mark ?? throw source.Refuse(
            $"The mark in {CellText.Quote(evidence.Doubt!.Value.Text)} could be for thousands or for decimals. "
                + "Write whole numbers without one, and fractions with other than three decimals.",
            evidence.Doubt.Value.Line);
    }

    private DecimalEvidence EvidenceIn(IEnumerable<int> columns)
    {
        var evidence = new DecimalEvidence();
        foreach (var column in columns)
        {
            foreach (var row in Rows.Where(row => !storedAsNumbers.Contains((row.Line, column))))
                evidence.Add(Encoding.UTF8.GetBytes(row.Cells[column]), row.Line, column);
        }

        return evidence;
    }

    private List<SampleRow> ReadAll()
    {
        using var rows = source.Open();
        var all = new List<SampleRow>();
        while (rows.Next())
        {
            if (rows.Texts() is not { Length: > 0 } cells)
                continue;
            if (all.Count > Limits.SideTableRows)
                throw source.Refuse($"A table that an option names may have at most {Limits.SideTableRows:N0} rows.", rows.Line);
            all.Add(new SampleRow(rows.Line, cells, rows.Count));
            for (var column = 0; column < cells.Length; column++)
            {
                if (rows.IsStoredAsNumber(column) && cells[column].Contains('.'))
                    storedAsNumbers.Add((rows.Line, column));
            }
        }

        return all;
    }
}
