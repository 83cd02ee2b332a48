using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static DemogPipeline.Demography.Numerics.Vectors;

namespace DemogPipeline.Demography.Numerics;

/// <summary>
/// Room for a matrix of up to <see cref="Capacity"/> rows, with Cholesky's inversion worked in tiles that stay in the
/// processor's registers. Inversion is most of deheap's time, and this way it allocates nothing.
/// </summary>
internal sealed class SquareMatrix
{
    public const int Capacity = 112;

    private const int TileRows = 4;

    // Rows start on a cache line, and are not a power of two apart, which would make them evict each other.
    private const int Stride = 120;
    private const int CacheLine = 64;

    private readonly double[] cells = GC.AllocateArray<double>((Capacity * Stride) + CacheLine, pinned: true);
    private readonly int origin;

    public SquareMatrix() => origin = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(cells, 0) & (CacheLine - 1)) / sizeof(double);

    /// <summary>The number of rows in use, rounded up to whole tiles.</summary>
    public int Size { get; private set; }

    private static int TileColumns => 2 * Vector<double>.Count;

    public Span<double> this[int row] => cells.AsSpan(origin + (row * Stride), Size);

    /// <summary>The length of a row that holds so many numbers in whole tiles.</summary>
    public static int Padded(int length) => (length + TileColumns - 1) / TileColumns * TileColumns;

    public void Clear(int rows)
    {
        Size = Padded(rows);
        cells.AsSpan(origin, Size * Stride).Clear();
    }

    /// <summary>Replaces a symmetric positive definite matrix, given by its upper triangle, by its whole inverse.</summary>
    /// <param name="root">Receives the lower triangular X for which the inverse is X'X.</param>
    /// <returns>The logarithm of the determinant before the inversion.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Invert(SquareMatrix root)
    {
        var logDeterminant = Factorise();
        InvertFactor(root);
        Clear(Size);
        for (var row = 0; row < Size; row += TileRows)
        {
            for (var column = 0; column <= row; column += TileColumns)
                AddProducts(row, column, root, root, row, Size, 1);
        }

        var all = cells.AsSpan(origin);
        for (var row = 0; row < Size; row++)
        {
            for (var column = 0; column < row; column++)
                all[(column * Stride) + row] = all[(row * Stride) + column];
        }

        return logDeterminant;
    }

    /// <summary>The diagonal of outer × this × outer, where both are symmetric. It leaves this matrix spoilt.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] DiagonalBetween(SquareMatrix outer, SquareMatrix scratch)
    {
        // A quadratic form needs only one triangle, with half its diagonal, which halves the work.
        for (var row = 0; row < Size; row++)
        {
            this[row][(row - (row % TileColumns))..row].Clear();
            this[row][row] /= 2;
        }

        scratch.Clear(Size);
        for (var row = 0; row < Size; row += TileRows)
        {
            for (var column = 0; column < Size; column += TileColumns)
                scratch.AddProducts(row, column, outer, this, 0, column + TileColumns, 2);
        }

        return Of(Size, row => Dot(scratch[row], outer[row]));
    }

    /// <summary>Leaves in the upper triangle the U for which the matrix was U'U.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Factorise()
    {
        var logDeterminant = 0.0;
        for (var first = 0; first < Size; first += TileRows)
        {
            var start = first - (first % TileColumns);
            for (var column = start; column < Size; column += TileColumns)
                AddProducts(first, column, this, this, 0, first, -1);
            var pivots = 1.0;
            for (var row = first; row < first + TileRows; row++)
            {
                var rest = this[row][first..];
                for (var above = first; above < row; above++)
                    AddTo(rest, this[above][first..], -this[above][row]);
                pivots *= this[row][row];
                Scale(rest, 1 / Math.Sqrt(this[row][row]));
            }

            logDeterminant += Math.Log(pivots);
        }

        return logDeterminant;
    }

    /// <summary>Solves U'X = I by forward substitution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void InvertFactor(SquareMatrix root)
    {
        root.Clear(Size);
        for (var first = 0; first < Size; first += TileRows)
        {
            for (var column = 0; column < first; column += TileColumns)
                root.AddProducts(first, column, this, root, column, first, -1);
            for (var row = first; row < first + TileRows; row++)
            {
                var filled = root[row][..(first + TileRows)];
                filled[row] = 1;
                for (var above = first; above < row; above++)
                    AddTo(filled, root[above], -this[above][row]);
                Scale(filled, 1 / this[row][row]);
            }
        }
    }

    /// <summary>
    /// Adds to one tile the sum of factor × left[k, row] × right[k, column], for k from <paramref name="start"/> up to
    /// <paramref name="end"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddProducts(int row, int column, SquareMatrix left, SquareMatrix right, int start, int end, double factor)
    {
        Vector<double> low0 = default, low1 = default, low2 = default, low3 = default;
        Vector<double> high0 = default, high1 = default, high2 = default, high3 = default;
        ref var multipliers = ref left.cells[left.origin + (start * Stride) + row];
        ref var values = ref right.cells[right.origin + (start * Stride) + column];
        for (var k = start; k < end; k++)
        {
            var low = Vector.LoadUnsafe(ref values);
            var high = Vector.LoadUnsafe(ref values, (nuint)Vector<double>.Count);
            Accumulate(ref low0, ref high0, multipliers, low, high);
            Accumulate(ref low1, ref high1, Unsafe.Add(ref multipliers, 1), low, high);
            Accumulate(ref low2, ref high2, Unsafe.Add(ref multipliers, 2), low, high);
            Accumulate(ref low3, ref high3, Unsafe.Add(ref multipliers, 3), low, high);
            multipliers = ref Unsafe.Add(ref multipliers, Stride);
            values = ref Unsafe.Add(ref values, Stride);
        }

        var tile = cells.AsSpan(origin + (row * Stride) + column, (3 * Stride) + TileColumns);
        AddToRow(tile, 0, factor * low0, factor * high0);
        AddToRow(tile, Stride, factor * low1, factor * high1);
        AddToRow(tile, 2 * Stride, factor * low2, factor * high2);
        AddToRow(tile, 3 * Stride, factor * low3, factor * high3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(ref Vector<double> lowSum, ref Vector<double> highSum, double factor, Vector<double> low, Vector<double> high)
    {
        var factors = new Vector<double>(factor);
        lowSum = Vector.MultiplyAddEstimate(factors, low, lowSum);
        highSum = Vector.MultiplyAddEstimate(factors, high, highSum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddToRow(Span<double> tile, int start, Vector<double> low, Vector<double> high)
    {
        Store(Load(tile, start) + low, tile, start);
        Store(Load(tile, start + Vector<double>.Count) + high, tile, start + Vector<double>.Count);
    }
}
