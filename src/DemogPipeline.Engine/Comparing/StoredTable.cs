using System.Globalization;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Tables.Reading.Formats;
using DemogPipeline.Tables.Reading.Input;
using DemogPipeline.Tables.Reading.Rows;

namespace DemogPipeline.Engine.Comparing;

/// <summary>One of the tables of figures that a run writes. The columns before its own name the census.</summary>
/// <param name="Name">That of its file.</param>
/// <param name="Keys">Its columns that say which figure a row holds.</param>
/// <param name="Values">Those that hold the figures, which come last.</param>
internal sealed record TableKind(string Name, string[] Keys, string[] Values)
{
    public static IReadOnlyList<TableKind> All { get; } =
    [
        new("populations", ["series", "sex", "age_from", "age_to"], ["population"]),
        new("events", ["series", "measure", "sex", "age_from", "age_to"], ["value"]),
        new("indicators", ["series", "sex", "indicator", "method", "category", "age_from", "age_to"],
            ["value", "rating"]),
        new("life-tables", ["series", "sex", "age_from", "age_to"],
            ["nmx", "nqx", "nax", "lx", "ndx", "nLx", "Tx", "ex"]),
    ];

    public bool HoldsCounts => Name is "populations" or "events";

    public int Width => Keys.Length + Values.Length;

    /// <summary>The cell of a row in that key column; empty where the table has none.</summary>
    public string KeyIn(string[] row, string column) => Array.IndexOf(Keys, column) is >= 0 and var i ? row[i] : "";
}

/// <summary>The rows of one census in a table, without the columns that name it.</summary>
internal sealed record CensusRows(CensusIdentity Identity, List<string[]> Rows)
{
    public string Key { get; } = string.Join(CensusIdentity.Separator, Identity.Values);
}

/// <summary>Reads a stored table a census at a time, in whichever format it was written.</summary>
internal sealed class StoredTable(string folder, TableKind kind, CancellationToken token)
{
    // Parquet is the quickest to read, and a workbook the slowest.
    private static readonly string[] Formats = ["parquet", "csv", "xlsx"];

    private readonly string? path =
        Formats.Select(format => Path.Combine(folder, $"{kind.Name}.{format}")).FirstOrDefault(File.Exists);

    public bool Exists => path is not null;

    /// <exception cref="InputException">The file is not such a table.</exception>
    public IReadOnlyList<string> IdentityColumns() =>
        Rows().FirstOrDefault() is { } header ? Array.ConvertAll(header[..^kind.Width], OwnName) : [];

    /// <param name="columns">Those to name each census by. One that the table lacks is empty.</param>
    public IEnumerable<CensusRows> Censuses(IReadOnlyList<string> columns)
    {
        var own = IdentityColumns();
        int[] places = [.. columns.Select(column => CensusIdentity.IndexOf(own, column))];
        CensusRows? current = null;
        string[] last = [];
        foreach (var row in Rows().Skip(1))
        {
            if (current is null || !row.AsSpan(..^kind.Width).SequenceEqual(last.AsSpan(..^kind.Width)))
            {
                if (current is not null)
                    yield return current;
                current = new(new CensusIdentity(columns, [.. places.Select(place => place < 0 ? "" : row[place])]),
                    []);
            }

            current.Rows.Add(row[^kind.Width..]);
            last = row;
        }

        if (current is not null)
            yield return current;
    }

    public static double? Number(string cell) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    /// <summary>
    /// The header once, though each sheet of a long workbook repeats it, and then every row at its width.
    /// </summary>
    private IEnumerable<string[]> Rows()
    {
        if (path is null)
            yield break;
        string[]? header = null;
        var isGuarded = path.EndsWith(".csv", StringComparison.Ordinal);
        var options = new LoadOptions { Separator = ',', Encoding = "utf-8" };
        foreach (var sheet in FileFormats.TablesOf(new InputFile(path, path), options, token))
        {
            using var source = sheet;
            using var rows = source.Open();
            for (var isFirst = true; rows.Next(); isFirst = false)
            {
                token.ThrowIfCancellationRequested();
                var cells = rows.Texts();
                if (header is not null && isFirst)
                    continue;
                header ??= Checked(cells);
                Array.Resize(ref cells, header.Length);
                yield return Array.ConvertAll(cells,
                    cell => cell is null ? "" : isGuarded ? RowLabels.WithoutGuard(cell) : cell);
            }
        }
    }

    /// <summary>
    /// An identity column has a prefix only in the tables that have a column of their own by its name.
    /// </summary>
    private string OwnName(string column)
    {
        const string Prefix = "input_";
        var name = column.StartsWith(Prefix, StringComparison.Ordinal) ? column[Prefix.Length..] : column;
        return kind.Keys.Concat(kind.Values).Contains(name, StringComparer.OrdinalIgnoreCase) ? name : column;
    }

    private string[] Checked(string[] header) => header.AsSpan().EndsWith([.. kind.Keys, .. kind.Values])
        ? header
        : throw new InputException($"These are not the columns of a table of {kind.Name} that demog wrote.", path, 1);
}
