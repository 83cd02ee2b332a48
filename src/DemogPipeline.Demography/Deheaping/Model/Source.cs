using DemogPipeline.Demography.Deheaping.Estimation;
using DemogPipeline.Demography.Numerics;

namespace DemogPipeline.Demography.Deheaping.Model;

/// <summary>A source of variation as one explanation expects it, in the rows of one window.</summary>
/// <param name="Kind">What it stands for.</param>
/// <param name="Shape">How it ties rows together.</param>
/// <param name="Sizes">Its standard deviation in each row, at the typical strength of heaping.</param>
/// <param name="Power">The power of the strength by which those grow. Where it is negative, belief in the source weakens as heaping grows.</param>
/// <param name="Contrast">For errors: 0 where a heap and a trough err by as many people, and 1 where they err by the same share.</param>
/// <param name="Mean">For a given pattern, the multiple of it that is expected.</param>
/// <param name="Firmness">How far the sizes follow the data.</param>
internal sealed record Source(SourceKind Kind, Shape Shape, double[] Sizes, double Power, double Contrast, double Mean, Firmness Firmness)
{
    /// <summary>The strength of heaping at which sizes are stated.</summary>
    public const double TypicalStrength = 0.25;

    // The trend is a Matérn curve so long that it is in effect a cubic spline with a free level and slope.
    private const double TrendLength = 300;

    private const double ReferenceAge = 40;
    private const double RiseOffset = 8;

    // Children's own excess of error fades by a factor of e in so many years.
    private const double Childhood = 4;

    /// <summary>The measure of age by whose powers sizes rise. It is 1 at the age at which they are stated.</summary>
    public static double Seniority(double age) => (age + RiseOffset) / (ReferenceAge + RiseOffset);

    /// <summary>The source at every single age, from the constants whose names start with <paramref name="name"/>.</summary>
    public static Source AtSingleAges(SourceKind kind, string name, Constants constants, LearntPattern pattern)
    {
        double Get(string key) => constants.OrZero($"{name}.{key}");
        var size = Get("size");
        var rise = Get("rise");
        var young = Get("young");
        var sizes = Vectors.Of(AgeWindow.ModelledAges, age =>
            size * Math.Pow(Seniority(age), rise) * Math.Exp(young * Math.Exp(-age / Childhood)));
        var spread = Get("spread");
        var firmness = new Firmness(Get("firmness"), Get("local"), spread / (1 + spread), Get("skew"));
        return new Source(kind, ShapeOf(kind, Get, pattern), sizes, Get("power"), Get("contrast"), Get("mean"), firmness);
    }

    /// <summary>The source, given at single ages, as it shows in a table's groups.</summary>
    public Source In(AgeWindow window)
    {
        // Noise is sized by the count of the whole group, so it must not be averaged as well.
        var isNoise = Kind is SourceKind.Chance or SourceKind.Sampling;
        var shape = isNoise ? Shape : window.IsSingleYears ? Shape.From(window.Seen.From) : Shape.Averaged(window.Bounds.ToArray());
        var spill = Math.Pow(Firmness.Spill, (double)window.Seen.Width!.Value / window.Groups);
        return this with { Shape = shape, Sizes = window.Means(Sizes), Firmness = Firmness with { Spill = spill } };
    }

    private static Shape ShapeOf(SourceKind kind, Func<string, double> get, LearntPattern pattern)
    {
        var length = get("length");
        switch (kind)
        {
            case SourceKind.Trend:
                return Shape.ByDistance(years => Smooth(years / TrendLength));
            case SourceKind.Decline or SourceKind.Waves:
            case var _ when kind.ScalesPattern():
                return Shape.ByDistance(years => Smooth(years / length));
            case SourceKind.Shocks:
                return Shape.ByDistance(years => Math.Exp(-years / length));
            case SourceKind.Learnt:
                // A few dozen countries cannot show how far ages are tied, so ties fade with distance.
                var taper = Vectors.Of(AgeWindow.ModelledAges, years => Math.Exp(-years / length));
                return Shape.Of(AgeWindow.ModelledAges, (age, other) => pattern.Covariance(age, other) * taper[age - other]);
            case SourceKind.Digits:
                var tens = get("tens");
                return Shape.ByDistance(years => Smooth(years / length) * SameDigit(years, tens));
            case SourceKind.Quirks:
                // Independent ages less a local mean, so that each row sums to nothing: people are moved, not made.
                var decay = Math.Exp(-1 / length);
                return Shape.ByDistance(years => (years == 0 ? 1 : 0) - ((1 - decay) / (1 + decay) * Math.Pow(decay, years)));
            case SourceKind.Transfers:
                // Ricker's wavelet, which also sums to nothing.
                return Shape.ByDistance(years => (1 - Vectors.Square(years / length)) * Math.Exp(-Vectors.Square(years / length) / 2));
            default:
                return Shape.Independent;
        }
    }

    /// <summary>The Matérn correlation of order 3/2.</summary>
    private static double Smooth(double distance) => (1 + distance) * Math.Exp(-distance);

    /// <summary>The waves that repeat every ten years. The longest has its own weight, as it alone is easily confused with history.</summary>
    private static double SameDigit(int years, double tens)
    {
        double Wave(int cycles) => Math.Cos(2 * Math.PI * cycles * years / 10);
        return ((tens * Wave(1)) + Wave(2) + Wave(3) + Wave(4) + Wave(5)) / 5;
    }
}
