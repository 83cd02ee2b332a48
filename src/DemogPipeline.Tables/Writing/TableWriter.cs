namespace DemogPipeline.Tables.Writing;

/// <summary>Each name is also the file's extension.</summary>
internal enum TableFormat
{
    Csv,
    Parquet,
    Xlsx,
}

/// <summary>Writes one table in one format, block by block, to a stream that the caller owns. The same blocks give the same bytes.</summary>
internal abstract class TableWriter
{
    /// <param name="format">Of the file.</param>
    /// <param name="shape">Of the table.</param>
    /// <param name="stream">Takes the file.</param>
    /// <param name="scratch">Opens a stream for a draft that may be as large. Default: memory.</param>
    public static TableWriter Create(TableFormat format, TableShape shape, Stream stream, Func<Stream>? scratch = null) => format switch
    {
        TableFormat.Csv => new CsvTableWriter(shape, stream),
        TableFormat.Parquet => new ParquetTableWriter(shape, stream),
        _ => new ExcelTableWriter(shape, new Workbook(stream, scratch?.Invoke())),
    };

    public static string FileName(string table, TableFormat format) => $"{table}.{format.ToString().ToLowerInvariant()}";

    public abstract void Write(RowBlock block);

    /// <summary>Ends the file. Until then it is not whole.</summary>
    public abstract void Complete();
}
