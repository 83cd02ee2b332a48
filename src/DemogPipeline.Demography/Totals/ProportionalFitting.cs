namespace DemogPipeline.Demography.Totals;

/// <summary>Makes the rows and columns of a table sum to given totals, which must have the same grand total.</summary>
internal static class ProportionalFitting
{
    private const int MostPasses = 5_000;
    private const double Tolerance = 1e-12;

    /// <summary>Iterative proportional fitting, in place: scales columns and rows in turn. Zeros stay zero, and cross-product ratios are kept.</summary>
    /// <returns>Whether the totals were reached.</returns>
    public static bool TryFit(double[][] cells, double[] rowTotals, double[] columnTotals)
    {
        for (var pass = 0; pass < MostPasses; pass++)
        {
            var sums = ColumnSums(cells);
            if (pass > 0 && sums.Zip(columnTotals).All(column => IsNear(column.First, column.Second)))
                return cells.Zip(rowTotals).All(row => IsNear(row.First.Sum(), row.Second));
            for (var r = 0; r < cells.Length; r++)
            {
                var row = cells[r];
                for (var c = 0; c < row.Length; c++)
                    row[c] = row[c] > 0 ? row[c] / sums[c] * columnTotals[c] : 0;
                var sum = row.Sum();
                for (var c = 0; c < row.Length; c++)
                    row[c] = row[c] > 0 ? row[c] / sum * rowTotals[r] : 0;
            }
        }

        return false;
    }

    /// <summary>
    /// Controlled rounding, in place, of a table whose rows and columns have whole totals: each cell goes to the whole number just
    /// below or above it, and the totals are kept. Such a rounding always exists, since it is a flow with whole capacities.
    /// </summary>
    public static void Round(double[][] cells)
    {
        var columnTotals = ColumnSums(cells);
        var exact = Array.ConvertAll(cells, row => row.ToArray());
        for (var r = 0; r < cells.Length; r++)
            cells[r] = Rounding.Apportion(exact[r], Math.Round(exact[r].Sum()));

        // The rows are now right. Moving a person along a row keeps them so, and a chain of such moves joins a column that has too many to
        // one that has too few.
        double[] excess = [.. ColumnSums(cells).Zip(columnTotals, (sum, total) => sum - Math.Round(total))];
        while (Array.FindIndex(excess, people => people > 0) is >= 0 and var source)
            MoveOnePerson(cells, exact, excess, source);
    }

    public static double[] ColumnSums(double[][] cells)
    {
        var sums = new double[cells[0].Length];
        foreach (var row in cells)
        {
            for (var c = 0; c < sums.Length; c++)
                sums[c] += row[c];
        }

        return sums;
    }

    private static bool IsNear(double sum, double total) => Math.Abs(sum - total) <= Tolerance * total;

    /// <summary>A breadth-first search over the columns.</summary>
    private static void MoveOnePerson(double[][] cells, double[][] exact, double[] excess, int source)
    {
        var reachedBy = new (int Row, int From)?[excess.Length];
        var queue = new Queue<int>([source]);
        while (queue.TryDequeue(out var from))
        {
            // The cells that were rounded up furthest give up their person first.
            var rows = Enumerable.Range(0, cells.Length).Where(r => cells[r][from] > exact[r][from]).OrderBy(r => exact[r][from] - cells[r][from]);
            foreach (var row in rows)
            {
                for (var to = 0; to < excess.Length; to++)
                {
                    if (to == source || reachedBy[to] is not null || cells[row][to] >= exact[row][to])
                        continue;
                    reachedBy[to] = (row, from);
                    queue.Enqueue(to);
                    if (excess[to] >= 0)
                        continue;
                    for (var column = to; reachedBy[column] is { } move; column = move.From)
                    {
                        cells[move.Row][column]++;
                        cells[move.Row][move.From]--;
                    }

                    excess[source]--;
                    excess[to]++;
                    return;
                }
            }
        }

        throw Refusal.NoSolution("The areas cannot be rounded to whole people with their totals kept.");
    }
}
