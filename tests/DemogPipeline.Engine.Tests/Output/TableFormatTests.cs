using DemogPipeline.Tables.Writing;
using ExcelDataReader;

namespace DemogPipeline.Engine.Tests;

/// <summary>The writers, read back by DuckDB, ExcelDataReader and the framework's CSV parser.</summary>
public sealed class TableFormatTests : IDisposable
{
    private static readonly TableShape Shape = new(
        "problems", ["area", "Line"], [new("text", ColumnType.Text), new("number", ColumnType.Number), new("line", ColumnType.Integer)]);

    private static readonly string[] AwkwardText = ["=1+1", "+44", "-2", "@SUM(A1)", " =x", "'=x", "a,\"b\"\nc", "<&>", "_x0041_", "\u0001", "Côte 😀", "007"];

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    // The sizes cross each width of dictionary index, and the eight rows of a byte of levels.
    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 1)]
    [InlineData(7, 3)]
    [InlineData(9, 9)]
    [InlineData(3000, 300)]
    [InlineData(200_000, 100_000)]
    public void Random_rows_come_back_from_Parquet(int rows, int distinct)
    {
        var random = new Random(rows);
        object OrNull(object value) => random.Next(9) == 0 ? null : value;
        List<object[]> table = [.. Enumerable.Range(0, rows).Select(row => new[]
        {
            $"area {row / 5}", "", OrNull($"é{row % distinct}"), OrNull(random.NextDouble() * 1e9), OrNull((long)(row % distinct) << 20),
        })];
        var path = Write(TableFormat.Parquet, table, rowsInBlock: 90_000);

        Assert.Equal(table.Select(row => string.Join('|', row)), Project.Query($"FROM '{path}'").Select(row => string.Join('|', row)));
        Assert.Equal(["area", "input_Line", "text", "number", "line"], Project.Query($"DESCRIBE FROM '{path}'").Select(column => column[0]));
    }

    [Fact]
    public void Text_that_a_spreadsheet_would_run_gets_an_apostrophe_in_CSV()
    {
        var rows = CsvRow.Read(Write(TableFormat.Csv, [.. AwkwardText.Select(text => new object[] { text, "", text, -0.1, null })]));
        string[] expected = ["'=1+1", "'+44", "'-2", "'@SUM(A1)", "' =x", "''=x", .. AwkwardText[6..]];

        Assert.Equal(expected, rows.Select(row => row["area"]));
        Assert.Equal(expected, rows.Select(row => row["text"]));
        Assert.All(rows, row => Assert.Equal(("-0.1", ""), (row["number"], row["line"])));
    }

    [Fact]
    public void A_workbook_holds_text_as_text_and_goes_on_to_further_sheets()
    {
        List<object[]> table = [.. AwkwardText.Select(text => new object[] { text, "x", text, 0.1 + 0.2, null })];
        System.Text.Encoding.RegisterProvider(System.Text.CodePagesEncodingProvider.Instance);
        using var workbook = ExcelReaderFactory.CreateOpenXmlReader(File.OpenRead(Write(TableFormat.Xlsx, table)));
        var rows = new List<object[]>();
        do
        {
            Assert.True(workbook.Read() && workbook.GetString(0) == "area");
            while (workbook.Read())
                rows.Add([.. Enumerable.Range(0, 5).Select(workbook.GetValue)]);
        }
        while (workbook.NextResult());

        Assert.Equal(3, workbook.ResultsCount);
        Assert.Equal(table, rows);
    }

    private string Write(TableFormat format, List<object[]> rows, int rowsInBlock = 4)
    {
        var path = folder[TableWriter.FileName("table", format)];
        using var file = File.Create(path);
        var writer = format == TableFormat.Xlsx ? new ExcelTableWriter(Shape, new Workbook(file), rowsInSheet: 6) : TableWriter.Create(format, Shape, file);
        var block = new RowBlock(Shape);
        foreach (var chunk in rows.Chunk(rowsInBlock))
        {
            foreach (var row in chunk)
            {
                block.BeginCensus([(string)row[0], (string)row[1]]);
                block.AddRow(block.AddLabel(row[2], row[4]), (double?)row[3] ?? double.NaN);
            }

            writer.Write(block);
            block.Clear();
        }

        writer.Complete();
        return path;
    }
}
