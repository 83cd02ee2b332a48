using DemogPipeline.Tables.Reading.Input;
using DemogPipeline.Tables.Reading.Labels;

namespace DemogPipeline.Tables.Reading.Formats;

/// <summary>A variable of a <see cref="Cube"/>.</summary>
/// <param name="Name">What its column is called.</param>
/// <param name="Labels">Its categories.</param>
/// <param name="Units">The unit of the numbers in each category, where the variable says what is measured.</param>
internal sealed record Dimension(string Name, IReadOnlyList<string> Labels, IReadOnlyList<string>? Units = null)
{
    /// <summary>Two places of one name stay two, as each then has its code beside it.</summary>
    public static List<string> Distinguished(List<string> labels, IReadOnlyList<string> codes)
    {
        var repeated =
            labels.CountBy(label => label).Where(label => label.Value > 1).Select(label => label.Key).ToHashSet();
        return [.. labels.Zip(codes, (label, code) => repeated.Contains(label) ? $"{label} ({code})" : label)];
    }
}

/// <summary>Numbers for every combination of some variables, with the last changing fastest, as PC-Axis and JSON-stat hold them.</summary>
internal sealed record Cube(string Title, string Unit, IReadOnlyList<Dimension> Dimensions, Func<long, object?> Value)
{
    private const int LinesAbove = 2;

    public double Cells => Dimensions.Aggregate(1.0, (cells, dimension) => cells * dimension.Labels.Count);

    public GridSource ToTable(Content content, string? sheet, string format, EncodingChoice encoding)
    {
        if (Cells > Limits.CubeCells)
        {
            throw content.Refuse(
                $"The table has {Cells:N0} cells, and the limit is {Limits.CubeCells:N0}. Download a part of it.");
        }
        content.CheckDeclaredCells(Cells);
        return new GridSource(content, sheet, format, Rows, LinesAbove + (long)Cells) { Encoding = encoding };
    }

    /// <summary>The title, a header, then a row for each number. Sexes and ages change fastest, so that each census's rows are together.</summary>
    private IEnumerable<GridRow> Rows()
    {
        var strides = new long[Dimensions.Count];
        for (var i = strides.Length - 1; i >= 0; i--)
            strides[i] = i == strides.Length - 1 ? 1 : strides[i + 1] * Dimensions[i + 1].Labels.Count;
        int[] order =
            [.. Enumerable.Range(0, Dimensions.Count).OrderBy(i => ColumnNames.IsAge(Dimensions[i].Name) ? 2 : ColumnNames.IsSex(Dimensions[i].Name) ? 1 : 0)];
        yield return new GridRow(1, [Title]);
        yield return new GridRow(2, [.. order.Select(i => Dimensions[i].Name), "unit", "value"]);

        var cells = new object?[order.Length + 2];
        var count = (long)Cells;
        for (var row = 0L; row < count; row++)
        {
            var rest = row;
            var place = 0L;
            cells[^2] = Unit;
            for (var column = order.Length - 1; column >= 0; column--)
            {
                var dimension = Dimensions[order[column]];
                rest = Math.DivRem(rest, dimension.Labels.Count, out var category);
                place += category * strides[order[column]];
                cells[column] = dimension.Labels[(int)category];
                cells[^2] = dimension.Units?[(int)category] is { Length: > 0 } unit ? unit : cells[^2];
            }

            cells[^1] = Value(place);
            yield return new GridRow(LinesAbove + row + 1, cells);
        }
    }
}
