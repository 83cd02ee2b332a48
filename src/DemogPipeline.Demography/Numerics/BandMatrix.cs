namespace DemogPipeline.Demography.Numerics;

/// <summary>
/// A symmetric positive definite matrix that is zero away from its diagonal. Solving takes time in proportion to its
/// size, where MathNet's dense factorisations take the cube.
/// </summary>
internal sealed class BandMatrix(int size, int bandwidth)
{
    private readonly double[] lower = new double[size * (bandwidth + 1)];

    /// <summary>An entry on or below the diagonal, at most the bandwidth away from it.</summary>
    public ref double this[int row, int column] => ref lower[(row * (bandwidth + 1)) + row - column];

    /// <summary>
    /// Adds <paramref name="weight"/> times v v', where v holds <paramref name="values"/> from <paramref name="start"/> and is zero
    /// elsewhere.
    /// </summary>
    public void AddOuterProduct(int start, ReadOnlySpan<double> values, double weight)
    {
        for (var row = 0; row < values.Length; row++)
        {
            for (var column = 0; column <= row; column++)
                this[start + row, start + column] += weight * values[row] * values[column];
        }
    }

    /// <summary>Adds the matrix of the penalty "<paramref name="weight"/> times the sum of squared differences of that order".</summary>
    public void AddDifferencePenalty(int order, double weight)
    {
        Span<double> difference = stackalloc double[order + 1];
        difference[0] = 1;
        for (var k = 1; k <= order; k++)
            difference[k] = -difference[k - 1] * (order - k + 1) / k;
        for (var start = 0; start + order < size; start++)
            AddOuterProduct(start, difference, weight);
    }

    public void AddToDiagonal(double value)
    {
        for (var i = 0; i < size; i++)
            this[i, i] += value;
    }

    /// <summary>Replaces the matrix by its Cholesky factor, for <see cref="Solve"/>.</summary>
    /// <exception cref="RefusalException">Rounding has left the matrix singular.</exception>
    public void Factorise()
    {
        for (var row = 0; row < size; row++)
        {
            var first = Math.Max(0, row - bandwidth);
            for (var column = first; column <= row; column++)
            {
                var rest = this[row, column];
                for (var k = first; k < column; k++)
                    rest -= this[row, k] * this[column, k];
                if (column == row && !(rest > 0))
                    throw Refusal.NoSolution("The counts do not determine a smooth curve. Try another method, or another lambda.");
                this[row, column] = column == row ? Math.Sqrt(rest) : rest / this[column, column];
            }
        }
    }

    /// <summary>Replaces the right-hand side by the solution. Call <see cref="Factorise"/> first.</summary>
    public void Solve(Span<double> values)
    {
        for (var row = 0; row < size; row++)
        {
            for (var k = Math.Max(0, row - bandwidth); k < row; k++)
                values[row] -= this[row, k] * values[k];
            values[row] /= this[row, row];
        }

        for (var row = size - 1; row >= 0; row--)
        {
            for (var k = row + 1; k <= Math.Min(size - 1, row + bandwidth); k++)
                values[row] -= this[k, row] * values[k];
            values[row] /= this[row, row];
        }
    }
}
