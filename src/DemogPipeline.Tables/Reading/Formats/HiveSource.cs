namespace DemogPipeline.Tables.Reading.Formats;

/// <summary>A Parquet file in folders such as <c>region=North/year=2011</c>, which stand for columns that the file leaves out.</summary>
internal sealed class HiveSource(TableSource inner, List<(string Name, string Value)> columns) : ReshapedSource(inner)
{
    // What Hive, Spark and Arrow call the folder of rows that have no value.
    private const string NoValue = "__HIVE_DEFAULT_PARTITION__";

    /// <summary>The source as it is where its name has no such folder, or it has those columns itself.</summary>
    public static TableSource Around(TableSource source)
    {
        var folders = (source.Content.Entry ?? source.File.Name).Split('/', '\\')[..^1]
            .Select(folder => folder.Split('=', 2))
            .Where(pair => pair is [[_, ..], _])
            .ToList();
        if (folders.Count == 0)
            return source;
        using var rows = source.Open();
        var own = rows.Next() ? rows.Texts() : [];
        var columns = folders.Select(pair => (Name: Uri.UnescapeDataString(pair[0]), Value: pair[1] == NoValue ? "" : Uri.UnescapeDataString(pair[1])));
        return new HiveSource(source, [.. columns.Where(column => !own.Contains(column.Name, StringComparer.OrdinalIgnoreCase))]);
    }

    protected override void Reshape(RowSource row, ReshapedRows reshaped)
    {
        foreach (var (name, value) in columns)
            reshaped.Append(row.Line == 1 ? name : value);
        reshaped.Copy(0, row.Count);
    }
}
