namespace DemogPipeline.Demography.Numerics;

/// <summary>A symmetric matrix, held as its lower triangle row by row, so that sums and Cholesky's factor are runs of vector arithmetic.</summary>
internal sealed class Covariance(int size)
{
    private readonly double[] cells = new double[size * (size + 1) / 2];

    public int Size => size;

    public ref double this[int row, int column] => ref cells[row >= column ? Start(row) + column : Start(column) + row];

    /// <summary>The products of those rows with one another, over some of their columns.</summary>
    public static Covariance OfRows(double[][] rows, Range columns)
    {
        var products = new Covariance(rows.Length);
        for (var row = 0; row < rows.Length; row++)
        {
            for (var column = 0; column <= row; column++)
                products[row, column] = Vectors.Dot(rows[row].AsSpan(columns), rows[column].AsSpan(columns));
        }

        return products;
    }

    public Covariance Add(Covariance other, double factor = 1)
    {
        Vectors.AddTo(cells, other.cells, factor);
        return this;
    }

    public double[] Row(int row) => Vectors.Of(size, column => this[row, column]);

    public double[] Times(double[] values)
    {
        var product = new double[size];
        for (var row = 0; row < size; row++)
        {
            var lower = cells.AsSpan(Start(row), row + 1);
            product[row] += Vectors.Dot(lower, values);
            Vectors.AddTo(product.AsSpan(0, row), lower, values[row]);
        }

        return product;
    }

    /// <summary>Replaces it by the lower triangular L for which it was LL'.</summary>
    /// <returns>The logarithm of its determinant; NaN where it was not positive definite.</returns>
    public double Factorise()
    {
        var logDeterminant = 0.0;
        for (var row = 0; row < size; row++)
        {
            var lower = cells.AsSpan(Start(row), row + 1);
            Whiten(lower[..row]);
            var pivot = lower[row] - Vectors.Dot(lower[..row], lower);
            lower[row] = Math.Sqrt(pivot);
            logDeterminant += Math.Log(pivot);
        }

        return logDeterminant;
    }

    /// <summary>After <see cref="Factorise"/>, replaces v by the solution of Lx = v.</summary>
    public void Whiten(Span<double> values)
    {
        for (var row = 0; row < values.Length; row++)
        {
            var lower = cells.AsSpan(Start(row), row + 1);
            values[row] = (values[row] - Vectors.Dot(lower[..row], values)) / lower[row];
        }
    }

    /// <summary>After <see cref="Factorise"/>, the inverse times those values.</summary>
    public double[] Solve(double[] values)
    {
        var solution = values.ToArray();
        Whiten(solution);
        for (var row = size - 1; row >= 0; row--)
        {
            solution[row] /= cells[Start(row) + row];
            Vectors.AddTo(solution.AsSpan(0, row), cells.AsSpan(Start(row), row), -solution[row]);
        }

        return solution;
    }

    /// <summary>After <see cref="Factorise"/>, v' times the inverse times v. It overwrites v.</summary>
    public double Explained(double[] values)
    {
        Whiten(values);
        return Vectors.Dot(values, values);
    }

    /// <summary>After <see cref="Factorise"/>, the inverse of the matrix that it was.</summary>
    public Covariance Inverse()
    {
        // The inverse is M'M, where M is the inverse of L. Row j here is column j of M, which is zero before j.
        var columns = new double[size][];
        var inverse = new Covariance(size);
        for (var j = 0; j < size; j++)
        {
            var column = columns[j] = new double[size];
            column[j] = 1 / cells[Start(j) + j];
            for (var row = j + 1; row < size; row++)
            {
                var known = Vectors.Dot(cells.AsSpan(Start(row) + j, row - j), column.AsSpan(j));
                column[row] = -known / cells[Start(row) + row];
            }

            for (var k = 0; k <= j; k++)
                inverse.cells[Start(j) + k] = Vectors.Dot(column.AsSpan(j), columns[k].AsSpan(j));
        }

        return inverse;
    }

    /// <summary>Adds vv' to its first rows and columns.</summary>
    public Covariance AddOuterProduct(ReadOnlySpan<double> values)
    {
        for (var row = 0; row < values.Length; row++)
            Vectors.AddTo(cells.AsSpan(Start(row), row + 1), values, values[row]);
        return this;
    }

    /// <summary>The trace of its product with another of its size.</summary>
    public double TraceOfProduct(Covariance other)
    {
        var diagonal = 0.0;
        for (var row = 0; row < size; row++)
            diagonal += cells[Start(row) + row] * other.cells[Start(row) + row];
        return (2 * Vectors.Dot(cells, other.cells)) - diagonal;
    }

    private static int Start(int row) => row * (row + 1) / 2;
}
