namespace DemogPipeline.Tables.Writing;

internal enum ColumnType
{
    Text,
    Integer,
    Number,
}

internal sealed record OutputColumn(string Name, ColumnType Type);

/// <summary>An output table: its identity columns, which hold text, and then its own.</summary>
internal sealed record TableShape(string Name, IReadOnlyList<string> IdentityColumns, IReadOnlyList<OutputColumn> Columns)
{
    /// <summary>The header. An identity column that has the name of one of the table's own is prefixed with <c>input_</c>.</summary>
    public IReadOnlyList<OutputColumn> Header()
    {
        var taken = Columns.Select(column => column.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        string Free(string name) => taken.Add(name) ? name : Free("input_" + name);
        return [.. IdentityColumns.Select(name => new OutputColumn(Free(name), ColumnType.Text)), .. Columns];
    }
}

/// <summary>
/// Rows waiting to be written. Every census repeats the same series, sexes and ages, so each distinct combination of text and
/// integer cells is held once, as a label, and a row is a label and its numbers. Writers then encode a label once, not once a row.
/// </summary>
internal sealed class RowBlock
{
    private readonly List<(IReadOnlyList<string> Identity, int FirstRow)> censuses = [];
    private readonly List<object?[]> labels = [];
    private readonly double[][] numbers;
    private int[] labelOfRow = new int[1024];

    public RowBlock(TableShape shape) =>
        numbers = [.. shape.Columns.Where(column => column.Type == ColumnType.Number).Select(_ => new double[labelOfRow.Length])];

    public int Count { get; private set; }

    /// <summary>Each has a string, a long or null for every text and integer column, in order.</summary>
    public IReadOnlyList<object?[]> Labels => labels;

    public ReadOnlySpan<int> LabelOfRow => labelOfRow.AsSpan(0, Count);

    /// <summary>The rows of each census that has any.</summary>
    public IEnumerable<(IReadOnlyList<string> Identity, int FirstRow, int Rows)> Censuses => censuses
        .Select((census, i) => (census.Identity, census.FirstRow, Rows: (i + 1 < censuses.Count ? censuses[i + 1].FirstRow : Count) - census.FirstRow))
        .Where(census => census.Rows > 0);

    /// <summary>The cells of a number column, counting those columns alone. NaN is an empty cell.</summary>
    public ReadOnlySpan<double> Numbers(int column) => numbers[column].AsSpan(0, Count);

    public void BeginCensus(IReadOnlyList<string> identity)
    {
        if (censuses.Count > 0 && censuses[^1].FirstRow == Count)
            censuses.RemoveAt(censuses.Count - 1);
        censuses.Add((identity, Count));
    }

    public int AddLabel(params object?[] cells)
    {
        labels.Add(cells);
        return labels.Count - 1;
    }

    public void AddRow(int label, params ReadOnlySpan<double> values)
    {
        AddRows(1, out var rowLabels, out _);
        rowLabels[0] = label;
        for (var column = 0; column < values.Length; column++)
            numbers[column][Count - 1] = values[column];
    }

    /// <summary>Adds rows for the caller to fill: their labels, and their cells in the first number column.</summary>
    public void AddRows(int rows, out Span<int> rowLabels, out Span<double> values)
    {
        if (Count + rows > labelOfRow.Length)
        {
            Array.Resize(ref labelOfRow, (Count + rows) * 3 / 2);
            for (var column = 0; column < numbers.Length; column++)
                Array.Resize(ref numbers[column], labelOfRow.Length);
        }

        rowLabels = labelOfRow.AsSpan(Count, rows);
        values = numbers.Length > 0 ? numbers[0].AsSpan(Count, rows) : [];
        Count += rows;
    }

    public void Clear()
    {
        censuses.Clear();
        labels.Clear();
        Count = 0;
    }
}
