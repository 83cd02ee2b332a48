using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DemogPipeline.Demography.Numerics;

/// <summary>Arithmetic on rows of numbers. The loops over spans use vector instructions, and are optimised from their first call.</summary>
internal static class Vectors
{
    public static double Square(double value) => value * value;

    public static double[] Of(int length, Func<int, double> value)
    {
        var values = new double[length];
        for (var i = 0; i < length; i++)
            values[i] = value(i);
        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        right = right[..left.Length];
        var (i, step) = (0, Vector<double>.Count);

        // With one running sum, each addition would wait for the one before it.
        Vector<double> first = default, second = default, third = default, fourth = default;
        for (; i <= left.Length - (4 * step); i += 4 * step)
        {
            first = Vector.MultiplyAddEstimate(Load(left, i), Load(right, i), first);
            second = Vector.MultiplyAddEstimate(Load(left, i + step), Load(right, i + step), second);
            third = Vector.MultiplyAddEstimate(Load(left, i + (2 * step)), Load(right, i + (2 * step)), third);
            fourth = Vector.MultiplyAddEstimate(Load(left, i + (3 * step)), Load(right, i + (3 * step)), fourth);
        }

        for (; i <= left.Length - step; i += step)
            first = Vector.MultiplyAddEstimate(Load(left, i), Load(right, i), first);
        var sum = Vector.Sum(first + second + (third + fourth));
        for (; i < left.Length; i++)
            sum += left[i] * right[i];
        return sum;
    }

    /// <summary>target += factor × values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddTo(Span<double> target, ReadOnlySpan<double> values, double factor = 1)
    {
        values = values[..target.Length];
        var i = 0;
        for (; i <= target.Length - Vector<double>.Count; i += Vector<double>.Count)
            Store(Vector.MultiplyAddEstimate(Load(values, i), new Vector<double>(factor), Load(target, i)), target, i);
        for (; i < target.Length; i++)
            target[i] += factor * values[i];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scale(Span<double> target, double factor)
    {
        var i = 0;
        for (; i <= target.Length - Vector<double>.Count; i += Vector<double>.Count)
            Store(Load(target, i) * factor, target, i);
        for (; i < target.Length; i++)
            target[i] *= factor;
    }

    /// <summary>The bounds are not checked: the caller keeps a whole vector inside the span.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Load(ReadOnlySpan<double> values, int start) => Vector.LoadUnsafe(ref MemoryMarshal.GetReference(values), (nuint)start);

    /// <summary>The bounds are not checked, as in <see cref="Load"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Vector<double> value, Span<double> target, int start) => value.StoreUnsafe(ref MemoryMarshal.GetReference(target), (nuint)start);
}
