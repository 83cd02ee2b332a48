using DemogPipeline.Demography.Numerics;

namespace DemogPipeline.Demography.Tests.Interpolation;

public class PointCurveTests
{
    private static readonly double[] Uneven = [1950, 1963, 1973, 1991, 2006, 2011];

    [Fact]
    public void Every_curve_passes_through_its_points()
    {
        double[] y = [30, 56, 80, 89, 140, 139];
        foreach (var kind in Enum.GetValues<CurveKind>())
        {
            for (var count = 2; count <= y.Length; count++)
            {
                var curve = PointCurve.Through(kind, Uneven[..count], y[..count]);
                Assert.All(Uneven[..count], (x, i) => Assert.Equal(y[i], curve(x), 1e-9));
            }
        }
    }

    [Theory]
    [InlineData(nameof(CurveKind.Linear), 1)]
    [InlineData(nameof(CurveKind.Spline), 1)]
    [InlineData(nameof(CurveKind.Osculatory), 2)]
    [InlineData(nameof(CurveKind.Monotone), 2)]
    [InlineData(nameof(CurveKind.Polynomial), 3)]
    [InlineData(nameof(CurveKind.Polynomial), 5)]
    public void A_curve_is_exact_on_polynomials_of_its_degree(string kind, int degree)
    {
        double Truth(double x) => Math.Pow((x - 1900) / 50, degree) + 2;

        var curve = PointCurve.Through(Enum.Parse<CurveKind>(kind), Uneven, [.. Uneven.Select(Truth)], degree);

        for (var x = 1950.0; x <= 2011; x += 0.7)
            Assert.Equal(Truth(x), curve(x), 1e-9);
    }

    [Fact]
    public void The_osculatory_curve_is_Karup_Kings()
    {
        // The formula's weights a fifth of the way into an interval: s(1-s)^2 / -2 = -0.064, 0.912, 0.168 and s^2(1-s) / -2 = -0.016.
        double[] y = [7, 3, 11, 5];

        var curve = PointCurve.Through(CurveKind.Osculatory, [0, 5, 10, 15], y);

        Assert.Equal((-0.064 * y[0]) + (0.912 * y[1]) + (0.168 * y[2]) - (0.016 * y[3]), curve(6), 1e-12);
    }

    [Fact]
    public void The_spline_is_the_natural_one()
    {
        // By hand: through (0, 0), (1, 1), (2, 0) with no curvature at the ends, the first piece is 1.5 x - 0.5 x^3.
        Assert.Equal(0.6875, PointCurve.Through(CurveKind.Spline, [0, 1, 2], [0, 1, 0])(0.5), 1e-12);
    }

    [Fact]
    public void The_monotone_curve_never_turns_where_a_spline_does()
    {
        double[] ages = [0, 1, 5, 10, 15];
        double[] survivors = [10000, 8368, 6811, 6795, 6316];
        bool Rises(CurveKind kind)
        {
            var curve = PointCurve.Through(kind, ages, survivors);
            return Enumerable.Range(0, 150).Any(i => curve((i + 1) / 10.0) > curve(i / 10.0));
        }

        Assert.True(Rises(CurveKind.Spline));
        Assert.False(Rises(CurveKind.Monotone));
    }

    [Fact]
    public void The_exponential_curve_gives_the_geometric_mean_and_refuses_zero()
    {
        Assert.Equal(6, PointCurve.Through(CurveKind.Exponential, [0, 10], [4, 9])(5), 1e-12);
        Assert.Throws<RefusalException>(() => PointCurve.Through(CurveKind.Exponential, [0, 10], [0, 9]));
    }
}
