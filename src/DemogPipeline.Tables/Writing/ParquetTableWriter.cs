using System.Diagnostics.CodeAnalysis;
using System.IO.Compression;
using Parquet;
using Parquet.Schema;

namespace DemogPipeline.Tables.Writing;

/// <summary>Flat Parquet with a row group for each block: optional strings, 64-bit integers and doubles, with statistics, compressed with Snappy.</summary>
[SuppressMessage("Design", "CA1001", Justification = "The writer holds nothing but the caller's stream, and must not be finished after a fault.")]
internal sealed class ParquetTableWriter : TableWriter
{
    private readonly TableShape shape;
    private readonly DataField[] fields;
    private readonly ParquetWriter writer;

    // Each column of a block is laid out in these in turn: the values that are there, and 1 or 0 for each row that has one or not.
    private ReadOnlyMemory<char>[] texts = [];
    private long[] integers = [];
    private double[] numbers = [];
    private int[] presence = [];

    public ParquetTableWriter(TableShape shape, Stream stream)
    {
        this.shape = shape;
        var header = shape.Header();
        fields = [.. header.Select(FieldOf)];
        var options = new ParquetOptions
        {
            CompressionMethod = CompressionMethod.Snappy,
            CompressionLevel = CompressionLevel.Fastest,
            DictionaryEncodingSampleSize = 1000,
        };
        foreach (var field in fields.Where((_, i) => header[i].Type == ColumnType.Text))
            options.ColumnEncodingHints[field.Path.ToString()] = EncodingHint.Dictionary;
        writer = ParquetWriter.CreateAsync(new ParquetSchema(fields), stream, options).GetAwaiter().GetResult();
    }

    public override void Write(RowBlock block)
    {
        Reserve(block.Count);
        using var group = writer.CreateRowGroup();
        void Send<T>(int column, T[] values, int count)
            where T : struct => group
                .WriteAllPartsAsync<T>(fields[column], values.AsMemory(0, count), presence.AsMemory(0, block.Count), null, default)
                .GetAwaiter()
                .GetResult();

        var identityColumns = shape.IdentityColumns.Count;
        for (var column = 0; column < identityColumns; column++)
            Send(column, texts, LayOutIdentity(block, column));

        var (label, number) = (0, 0);
        foreach (var (index, column) in shape.Columns.Index())
        {
            if (column.Type == ColumnType.Text)
                Send(identityColumns + index, texts, LayOutLabels(block, label++, texts, cell => ((string)cell).AsMemory()));
            else if (column.Type == ColumnType.Integer)
                Send(identityColumns + index, integers, LayOutLabels(block, label++, integers, cell => (long)cell));
            else
                Send(identityColumns + index, numbers, LayOutNumbers(block.Numbers(number++)));
        }
    }

    public override void Complete() => writer.DisposeAsync().AsTask().GetAwaiter().GetResult();

    private static DataField FieldOf(OutputColumn column) => column.Type switch
    {
        ColumnType.Text => new DataField<string>(column.Name, nullable: true),
        ColumnType.Integer => new DataField<long?>(column.Name),
        _ => new DataField<double?>(column.Name),
    };

    private void Reserve(int rows)
    {
        if (presence.Length >= rows)
            return;
        var size = rows + (rows / 16);
        (texts, integers, numbers, presence) = (new ReadOnlyMemory<char>[size], new long[size], new double[size], new int[size]);
    }

    private int LayOutIdentity(RowBlock block, int column)
    {
        var count = 0;
        foreach (var (identity, firstRow, rows) in block.Censuses)
        {
            var isThere = identity[column].Length > 0;
            presence.AsSpan(firstRow, rows).Fill(isThere ? 1 : 0);
            if (!isThere)
                continue;
            texts.AsSpan(count, rows).Fill(identity[column].AsMemory());
            count += rows;
        }

        return count;
    }

    private int LayOutLabels<T>(RowBlock block, int column, T[] values, Func<object, T> convert)
        where T : struct
    {
        T?[] byLabel = [.. block.Labels.Select(cells => cells[column] is { } cell and not "" ? convert(cell) : (T?)null)];
        var labels = block.LabelOfRow;
        var count = 0;
        for (var row = 0; row < labels.Length; row++)
        {
            ref readonly var value = ref byLabel[labels[row]];
            presence[row] = value.HasValue ? 1 : 0;
            if (value.HasValue)
                values[count++] = value.GetValueOrDefault();
        }

        return count;
    }

    private int LayOutNumbers(ReadOnlySpan<double> cells)
    {
        var count = 0;
        for (var row = 0; row < cells.Length; row++)
        {
            presence[row] = double.IsNaN(cells[row]) ? 0 : 1;
            if (presence[row] == 1)
                numbers[count++] = cells[row];
        }

        return count;
    }
}
