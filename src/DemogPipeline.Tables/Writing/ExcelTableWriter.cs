using SpreadCheetah;
using SpreadCheetah.Worksheets;

namespace DemogPipeline.Tables.Writing;

/// <summary>A workbook with one table, continued on further sheets past Excel's limit of rows.</summary>
internal sealed class ExcelTableWriter : TableWriter
{
    private readonly TableShape shape;
    private readonly Workbook workbook;
    private readonly int rowsInSheet;
    private int sheets;
    private int rows;

    public ExcelTableWriter(TableShape shape, Workbook workbook, int rowsInSheet = 1_048_576)
    {
        this.shape = shape;
        this.workbook = workbook;
        this.rowsInSheet = rowsInSheet;
        BeginSheet();
    }

    public override void Write(RowBlock block)
    {
        var labels = block.Labels.Select(label => Array.ConvertAll(label, CellOf)).ToArray();
        var cells = new Cell[shape.IdentityColumns.Count + shape.Columns.Count];
        foreach (var (identity, firstRow, count) in block.Censuses)
        {
            for (var column = 0; column < identity.Count; column++)
                cells[column] = CellOf(identity[column]);
            for (var row = firstRow; row < firstRow + count; row++)
            {
                var (label, number) = (0, 0);
                for (var column = 0; column < shape.Columns.Count; column++)
                {
                    cells[identity.Count + column] = shape.Columns[column].Type == ColumnType.Number
                        ? Workbook.Number(block.Numbers(number++)[row])
                        : labels[block.LabelOfRow[row]][label++];
                }

                AddRow(cells);
            }
        }
    }

    public override void Complete() => workbook.Complete();

    private static Cell CellOf(object? value) => value is long integer ? new Cell(integer) : Workbook.Text(value as string);

    private void AddRow(Cell[] cells)
    {
        if (rows == rowsInSheet)
            BeginSheet();
        workbook.AddRow(cells);
        rows++;
    }

    private void BeginSheet()
    {
        workbook.BeginSheet(++sheets > 1 ? $"{shape.Name} {sheets}" : shape.Name, new WorksheetOptions { FrozenRows = 1, DefaultColumnWidth = 16 });
        workbook.AddRow([.. shape.Header().Select(column => Workbook.Text(column.Name))]);
        rows = 1;
    }
}
