using DemogPipeline.Tables.Reading.Formats;
using DemogPipeline.Tables.Reading.Numbers;

namespace DemogPipeline.Tables.Reading.Layouts;

/// <summary>A row that is not blank.</summary>
/// <param name="Line">Its line or sheet row.</param>
/// <param name="Cells">Up to the last that is not blank.</param>
/// <param name="Width">The cells that it has in the file, blank ones too.</param>
internal sealed record SampleRow(long Line, string[] Cells, int Width)
{
    public string this[int column] => (uint)column < (uint)Cells.Length ? Cells[column] : "";

    public int Filled => Cells.Count(cell => cell.Length > 0);

    /// <summary>False for a title or a note, which has one cell.</summary>
    public bool HasSeveral => Array.FindIndex(Cells, cell => cell.Length > 0) < Cells.Length - 1;

    /// <summary>The cells as one line of prose.</summary>
    public string Text => string.Join(' ', Cells.Where(cell => cell.Length > 0));

    public CellKind KindOf(int column) => NumberText.KindOf(this[column]);

    public int Count(IEnumerable<int> columns, CellKind kind) => columns.Count(column => KindOf(column) == kind);

    public bool HasNumber(IEnumerable<int> columns) => columns.Any(column => KindOf(column) == CellKind.Number);
}

/// <summary>The rows that a layout is found from: all of a table of ordinary size, and the start of a larger one.</summary>
internal sealed record Sample(List<SampleRow> Rows, bool IsWhole)
{
    /// <summary>Sizes in rows. A table with headers or headings past the usual one is surveyed again with the large one.</summary>
    public const int Usual = 20_000, Large = 1_000_000;

    private const int CellsInRow = 25;

    /// <summary>The columns that a spreadsheet shows in thousands or millions, while it stores them in full.</summary>
    public Dictionary<int, double> ShownIn { get; private init; } = [];

    public static Sample Take(TableSource source, int size = Usual)
    {
        using var rows = source.Open();
        var taken = new List<SampleRow>();
        var shownIn = new Dictionary<int, double>();
        var cells = 0;
        var hasMore = rows.Next();
        for (; hasMore && taken.Count < size && cells <= size * CellsInRow; hasMore = rows.Next())
        {
            if (rows.Texts() is not { Length: > 0 } texts)
                continue;
            taken.Add(new SampleRow(rows.Line, texts, rows.Count));
            cells += texts.Length;
            for (var column = 0; column < texts.Length; column++)
            {
                if (rows.ShownIn(column) is > 1 and var unit)
                    shownIn[column] = unit;
            }
        }

        HeaderRepairs.Apply(taken, source);
        return new Sample(taken, IsWhole: !hasMore) { ShownIn = shownIn };
    }
}
