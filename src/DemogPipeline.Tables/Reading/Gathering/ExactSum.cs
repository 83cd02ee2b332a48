using System.Runtime.CompilerServices;
using DemogPipeline.Tables.Reading.Input;
using DemogPipeline.Tables.Reading.Rows;

namespace DemogPipeline.Tables.Reading.Gathering;

/// <summary>A sum of weights that does not depend on their order: each is taken to twelve decimals, and added as integers.</summary>
internal struct ExactSum
{
    public const long FractionUnits = 1_000_000_000_000;

    private long whole;
    private long fraction;

    public readonly double Whole => whole;

    /// <summary>In <see cref="FractionUnits"/>, and less than one.</summary>
    public readonly double Fraction => fraction;

    public readonly double Value => whole + ((double)fraction / FractionUnits);

    /// <summary>Adds a weight from 0 to <see cref="Limits.Count"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double weight)
    {
        var units = double.ConvertToIntegerNative<long>(weight);
        Add(units, double.ConvertToIntegerNative<long>(((weight - units) * FractionUnits) + 0.5));
    }

    public void Add(in ExactSum other) => Add(other.whole, other.fraction);

    public void Add(in Entry entry) => Add(entry.IsFraction ? 0 : (long)entry.Value, entry.IsFraction ? (long)entry.Value : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(long wholePart, long fractionPart)
    {
        // 1 where the fraction has reached a whole, found from a sign bit because a branch here could not be predicted.
        var carry = (FractionUnits - 1 - fraction - fractionPart) >>> 63;
        fraction += fractionPart - (carry * FractionUnits);

        // Weights are bounded, but their number is not.
        whole = Math.Min(whole + wholePart + carry, long.MaxValue / 4);
    }
}
