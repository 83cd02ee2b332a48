using MathNet.Numerics.Interpolation;

namespace DemogPipeline.Demography.Numerics;

/// <summary>The kinds of curve that can be laid through given points.</summary>
internal enum CurveKind
{
    Linear,
    Exponential,
    Polynomial,
    Osculatory,
    Spline,
    Monotone,
}

/// <summary>Curves that pass exactly through points at any spacing. The x values must rise.</summary>
internal static class PointCurve
{
    /// <param name="kind">The curve.</param>
    /// <param name="x">At least two rising values.</param>
    /// <param name="y">One value for each x.</param>
    /// <param name="degree">Of the polynomial; lowered to what the points allow.</param>
    public static Func<double, double> Through(CurveKind kind, double[] x, double[] y, int degree = 3)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(x.Length, 2);
        ArgumentOutOfRangeException.ThrowIfNotEqual(y.Length, x.Length);
        return kind switch
        {
            CurveKind.Exponential => Exponential(x, y),
            _ when kind == CurveKind.Linear || x.Length == 2 => LinearSpline.InterpolateSorted(x, y).Interpolate,
            CurveKind.Polynomial => at => Polynomial(x, y, Math.Min(degree, x.Length - 1), at),
            CurveKind.Osculatory => CubicSpline.InterpolateHermiteSorted(x, y, ParabolaSlopes(x, y)).Interpolate,
            CurveKind.Spline => CubicSpline.InterpolateNaturalSorted(x, y).Interpolate,
            _ => CubicSpline.InterpolateHermiteSorted(x, y, MonotoneSlopes(x, y)).Interpolate,
        };
    }

    private static Func<double, double> Exponential(double[] x, double[] y)
    {
        if (y.Any(value => value <= 0))
            throw Refusal.NoSolution("An exponential curve cannot pass through a value of zero. Use a linear or monotone curve.");
        var logs = LinearSpline.InterpolateSorted(x, Array.ConvertAll(y, Math.Log));
        return at => Math.Exp(logs.Interpolate(at));
    }

    /// <summary>The polynomial through the points around the interval of <paramref name="at"/>; an odd one out lies after it.</summary>
    private static double Polynomial(double[] x, double[] y, int degree, double at)
    {
        var interval = Array.FindLastIndex(x, known => known <= at);
        var first = Math.Clamp(interval - ((degree - 1) / 2), 0, x.Length - 1 - degree);
        var points = first..(first + degree + 1);
        return NevillePolynomialInterpolation.InterpolateSorted(x[points], y[points]).Interpolate(at);
    }

    /// <summary>
    /// The slope at each point of the parabola through it and its two neighbours. Cubics that meet with these slopes are,
    /// at equal spacing, the Karup-King osculatory formula.
    /// </summary>
    private static double[] ParabolaSlopes(double[] x, double[] y)
    {
        var slopes = new double[x.Length];
        for (var i = 0; i < slopes.Length; i++)
        {
            var middle = Math.Clamp(i, 1, x.Length - 2);
            var before = Secant(x, y, middle - 1);
            var curvature = (Secant(x, y, middle) - before) / (x[middle + 1] - x[middle - 1]);
            slopes[i] = before + (curvature * ((2 * x[i]) - x[middle - 1] - x[middle]));
        }

        return slopes;
    }

    /// <summary>A spline's slopes, held within three times the secants beside them, which keeps each cubic between its two points.</summary>
    private static double[] MonotoneSlopes(double[] x, double[] y)
    {
        const SplineBoundaryCondition Ends = SplineBoundaryCondition.ParabolicallyTerminated;
        var spline = CubicSpline.InterpolateBoundariesSorted(x, y, Ends, 0, Ends, 0);
        var slopes = new double[x.Length];
        for (var i = 0; i < slopes.Length; i++)
        {
            var before = Secant(x, y, Math.Max(i - 1, 0));
            var after = Secant(x, y, Math.Min(i, x.Length - 2));
            if (before * after <= 0)
                continue;
            var direction = Math.Sign(after);
            var steepest = 3 * Math.Min(Math.Abs(before), Math.Abs(after));
            slopes[i] = direction * Math.Clamp(direction * spline.Differentiate(x[i]), 0, steepest);
        }

        return slopes;
    }

    private static double Secant(double[] x, double[] y, int interval) => (y[interval + 1] - y[interval]) / (x[interval + 1] - x[interval]);
}
