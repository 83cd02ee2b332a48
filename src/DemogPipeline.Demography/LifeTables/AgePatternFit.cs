using MathNet.Numerics.LinearAlgebra;

namespace DemogPipeline.Demography.LifeTables;

/// <summary>
/// Meets a life expectancy that child and adult mortality leave unmet, by the most probable change in the age pattern.
/// It minimises the sum of the squared changes, each over its variance, subject to the figures. Each Gauss-Newton step
/// is z = V J' (J V J')⁻¹ (J z - g), where V holds the variances, g the gaps from the figures and J their Jacobian.
/// </summary>
internal sealed class AgePatternFit
{
    private const int MostSteps = 40;
    private const double DifferenceStep = 1e-5;
    private const double LongestStep = 0.5;

    // Keeps J V J' invertible once every parameter that could close a gap is at its bound.
    private const double Ridge = 1e-12;

    // k is set by adult mortality, so it is as good as free.
    private static readonly Parameter Adult =
        new(at => at.Adult, (at, value) => at with { Adult = value }, Deviation: 100, Low: -8, High: 10);

    // The first two deviations are those of the UN's life tables about the model. The third keeps the peak near 45.
    private static readonly Parameter[] OfAgePattern =
    [
        new(at => at.Old, (at, value) => at with { Old = value }, Deviation: 0.17, Low: -1.5, High: 1.5),
        new(at => at.Young, (at, value) => at with { Young = value }, Deviation: 0.25, Low: -1.5, High: 1.5),
        new(at => at.HumpShift, (at, value) => at with { HumpShift = value }, Deviation: 0.05, Low: -0.3, High: 0.3),
    ];

    private readonly MortalityLevels[] levels;
    private readonly MortalityFigure[] figures;
    private readonly Func<MortalityFigure, double> gap;
    private readonly List<(Parameter Parameter, Sex Sex)> free;

    /// <param name="levels">Of males and females. They are changed in place.</param>
    /// <param name="adults">The figures of adult mortality, which stay met.</param>
    /// <param name="lives">The life expectancies.</param>
    /// <param name="gap">By what share the tables of those levels miss a figure.</param>
    public AgePatternFit(
        MortalityLevels[] levels,
        List<MortalityFigure> adults,
        List<MortalityFigure> lives,
        Func<MortalityFigure, double> gap)
    {
        this.levels = levels;
        this.gap = gap;
        figures = [.. adults, .. lives];
        static IEnumerable<Sex> SexesOf(List<MortalityFigure> some) =>
            some.Select(figure => some.Count == 1 ? Sex.Both : figure.Sex);
        free =
        [
            .. SexesOf(adults).Select(sex => (Adult, sex)),
            .. SexesOf(lives).SelectMany(sex => OfAgePattern.Select(parameter => (parameter, sex))),
        ];
    }

    public static (double Low, double High) AdultRange => (Adult.Low, Adult.High);

    /// <summary>Stops when every gap is within the tolerance, or no parameter is left within its bounds.</summary>
    public void Solve(double tolerance)
    {
        for (var step = 0; step < MostSteps && free.Count > 0; step++)
        {
            var gaps = Gaps();
            if (gaps.InfinityNorm() < tolerance)
                return;
            var values = Vector<double>.Build.Dense(free.Count, i => ValueOf(free[i]));
            var jacobian = Matrix<double>.Build.DenseOfColumnVectors(free.Select(each => Derivative(each, gaps)));
            var gain = jacobian.Transpose().MapIndexed((i, _, slope) => slope * free[i].Parameter.Variance);
            var normal = (jacobian * gain) + Matrix<double>.Build.DenseDiagonal(gaps.Count, Ridge);
            var change = (gain * normal.Solve((jacobian * values) - gaps)) - values;
            var length = Math.Min(1, LongestStep / change.InfinityNorm());
            foreach (var (i, each) in free.Index())
                Set(each, Math.Clamp(values[i] + (length * change[i]), each.Parameter.Low, each.Parameter.High));
            free.RemoveAll(each => ValueOf(each) == each.Parameter.Low || ValueOf(each) == each.Parameter.High);
        }
    }

    private Vector<double> Gaps() => Vector<double>.Build.Dense(figures.Length, i => gap(figures[i]));

    private Vector<double> Derivative((Parameter Parameter, Sex Sex) each, Vector<double> gaps)
    {
        var value = ValueOf(each);
        Set(each, value + DifferenceStep);
        double OfFigure(int i) => Overlap(each.Sex, figures[i].Sex) ? (gap(figures[i]) - gaps[i]) / DifferenceStep : 0;
        var derivative = Vector<double>.Build.Dense(figures.Length, OfFigure);
        Set(each, value);
        return derivative;
    }

    private static bool Overlap(Sex first, Sex second) => first == second || first == Sex.Both || second == Sex.Both;

    private double ValueOf((Parameter Parameter, Sex Sex) each) =>
        each.Parameter.Get(levels[each.Sex == Sex.Female ? 1 : 0]);

    private void Set((Parameter Parameter, Sex Sex) each, double value)
    {
        for (var sex = 0; sex < levels.Length; sex++)
            levels[sex] = Overlap(each.Sex, (Sex)sex) ? each.Parameter.With(levels[sex], value) : levels[sex];
    }

    private sealed record Parameter(
        Func<MortalityLevels, double> Get,
        Func<MortalityLevels, double, MortalityLevels> With,
        double Deviation,
        double Low,
        double High)
    {
        public double Variance => Deviation * Deviation;
    }
}
