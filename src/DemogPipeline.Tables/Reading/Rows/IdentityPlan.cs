using System.Text;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Tables.Reading.Input;
using DemogPipeline.Tables.Reading.Labels;
using DemogPipeline.Tables.Reading.Layouts;

namespace DemogPipeline.Tables.Reading.Rows;

/// <summary>Where a part of an identity comes from.</summary>
internal enum IdentitySource
{
    /// <summary>This table does not have it.</summary>
    Nowhere,
    FileName,
    SheetName,
    Column,
    Section,
    Year,
    Group,

    /// <summary>The user gave it.</summary>
    Given,
}

/// <summary>The identity columns of all the tables of a <c>load</c> entry together.</summary>
internal sealed class IdentityPlan
{
    private readonly List<(string Name, IdentitySource Source)> parts = [];
    private readonly bool stemsDiffer;
    private readonly Dictionary<Table, List<(string Column, string Value)>> given =
        new(ReferenceEqualityComparer.Instance);

    /// <param name="tables">In the order that they are read.</param>
    /// <param name="overlap">Whether two tables hold censuses with the same labels, so that the file or sheet must tell them apart.</param>
    /// <param name="options">Those of the entry.</param>
    public IdentityPlan(IReadOnlyList<Table> tables, bool overlap, LoadOptions options)
    {
        var blocks = tables.SelectMany(table => table.Blocks).ToList();
        foreach (var name in blocks.SelectMany(NamesOfColumns).DistinctBy(Words.Fold))
            parts.Add((name, IdentitySource.Column));
        if (blocks.Exists(block => block.HasSections || block.Caption.Length > 0))
            Add(HeadingColumns.Section, IdentitySource.Section, parts.Count);
        if (blocks.Exists(block => block.Censuses.Any(census => census.Group.Length > 0)))
            Add(HeadingColumns.Group, IdentitySource.Group, parts.Count);
        if (blocks.Exists(block => block.Censuses.Any(census => census.Year.Length > 0)))
            Add(HeadingColumns.Year, IdentitySource.Year, parts.Count);

        var files = tables.Select(table => table.Source.File).Distinct().ToList();
        foreach (var table in tables)
            given[table] = [.. table.Identity, .. GivenIdentity.Of(table.Source.File, options)];
        foreach (var column in given.Values.SelectMany(own => own).Select(each => each.Column).Distinct())
        {
            // A year comes after the names of the place.
            var place = parts.FindIndex(part => Words.Fold(part.Name) == HeadingColumns.Year);
            if (!parts.Exists(part => Words.Fold(part.Name) == Words.Fold(column)))
                parts.Insert(place < 0 ? parts.Count : place, (column, IdentitySource.Given));
        }

        var sheets = tables.DistinctBy(table => (table.Source.File, table.Source.Sheet)).Count();
        var sheetsOverlap = overlap && (options.Ranges.Count > 0 ? sheets : tables.Count) > files.Count;
        if (sheetsOverlap)
            Add(HeadingColumns.Sheet, IdentitySource.SheetName, 0);
        HasIdentity = parts.Count > 0;
        TellsFilesApart = HasIdentity && overlap && files.Count > 1;
        if (!HasIdentity || TellsFilesApart)
            Add(CensusIdentity.DefaultColumn, IdentitySource.FileName, 0);
        stemsDiffer = files.DistinctBy(file => Stem(file.Name)).Count() == files.Count;
        Columns = parts.ConvertAll(part => part.Name);
        if (options.IdColumns?.FirstOrDefault(name =>
            HeadingColumns.Has(name) && !Columns.Any(own => Words.Fold(own) == Words.Fold(name))) is { } lacking)
        {
            throw tables[0]
                .Source.Refuse(
                    $"`columns` names {CellText.Quote(lacking)} as an id, but no column or heading gives it. "
                + $"Leave it out, or give its value as in `identity: {{ {lacking}: 2019 }}`.");
        }
    }

    public IReadOnlyList<string> Columns { get; }

    /// <summary>False where the file's name is all there is.</summary>
    public bool HasIdentity { get; }

    public bool TellsFilesApart { get; }

    /// <summary>
    /// For each identity column, its source in that block, and its place: for a column, among the block's identity
    /// columns, and else among all.
    /// </summary>
    public (IdentitySource Source, int Place)[] SourcesIn(Block block)
    {
        var names = NamesOfColumns(block).ConvertAll(Words.Fold);
        return [.. parts.Select((part, column) => part.Source != IdentitySource.Column ? (part.Source, column)
            : names.IndexOf(Words.Fold(part.Name)) is >= 0 and var place ? (IdentitySource.Column, place)
            : (IdentitySource.Nowhere, column))];
    }

    /// <summary>The value that the user gave a table for the identity column at that place; null for none.</summary>
    public string? GivenFor(Table table, int column) =>
        given[table].Find(each => Words.Fold(each.Column) == Words.Fold(Columns[column])).Value;

    public string NameOf(InputFile file) => stemsDiffer ? Stem(file.Name) : file.Name;

    /// <summary>The inverse of what <see cref="RowLabels"/> joins.</summary>
    public CensusIdentity Parse(ReadOnlySpan<byte> key) => new(Columns, Encoding.UTF8.GetString(key).Split(CensusIdentity.Separator));

    /// <summary>A file's name without its extension, or the two of a gzip file.</summary>
    public static string Stem(string name) => Path.GetFileNameWithoutExtension(name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? name[..^3] : name);

    private static List<string> NamesOfColumns(Block block)
    {
        var names = new List<string>();
        foreach (var column in block.IdentityColumns)
        {
            var name = block.IsOwnOutput ? RowLabels.WithoutGuard(block.Header.Names[column]) : block.Header.Names[column];
            names.Add(names.Contains(name, StringComparer.OrdinalIgnoreCase) ? $"{name} {column + 1}" : name);
        }

        return names;
    }

    private void Add(string name, IdentitySource source, int index)
    {
        var free = name;
        for (var i = 2; parts.Exists(part => Words.Fold(part.Name) == free); i++)
            free = $"{name} {i}";
        parts.Insert(index, (free, source));
    }
}
