using DemogPipeline.Demography.Numerics;

namespace DemogPipeline.Demography.Reconstruction.Dynamics;

/// <summary>
/// The rates of one step. An array by sex holds the males' values and then the females'. Each sex has a value for those
/// who enter each age group in the step, by birth or by ageing, and a last one for those who stay in the open group.
/// </summary>
/// <param name="LogitDying">By sex: the log odds of dying in the step.</param>
/// <param name="Fertility">Births a year for a woman of each group.</param>
/// <param name="Migration">By sex: the yearly rate of net migration.</param>
/// <param name="LogSexRatio">The logarithm of boys born for each girl.</param>
internal sealed record VitalRates(double[] LogitDying, double[] Fertility, double[] Migration, double LogSexRatio);

/// <summary>
/// A base population, and the rates of each step after it. A step is as long as an age group is wide.
/// </summary>
/// <param name="Start">In decimal years.</param>
/// <param name="Width">Of a step, in years.</param>
/// <param name="Base">By sex, with an open group last.</param>
/// <param name="Steps">In order.</param>
internal sealed record ProjectionInputs(double Start, int Width, double[] Base, IReadOnlyList<VitalRates> Steps)
{
    public int Groups => Base.Length / 2;

    /// <summary>The inputs with each basis function added, times its coefficient.</summary>
    public ProjectionInputs With(IReadOnlyList<BasisFunction> basis, double[] coefficients)
    {
        var logBase = new double[Base.Length];
        var dying = Steps.Select(rates => rates.LogitDying.ToArray()).ToList();
        var migration = Steps.Select(rates => rates.Migration.ToArray()).ToList();
        var logFertility = Steps.Select(_ => new double[Groups]).ToList();
        var logSexRatio = Steps.Select(rates => new[] { rates.LogSexRatio }).ToList();
        foreach (var (function, coefficient) in basis.Zip(coefficients).Where(each => each.Second != 0))
        {
            if (function.Quantity == Quantity.Base)
                Vectors.AddTo(logBase, function.ByAge, coefficient);
            var target = function.Quantity switch
            {
                Quantity.Mortality => dying,
                Quantity.Fertility => logFertility,
                Quantity.Migration => migration,
                _ => logSexRatio,
            };
            foreach (var (step, weight) in function.ByStep)
                Vectors.AddTo(target[step], function.ByAge, coefficient * weight);
        }

        VitalRates Changed(VitalRates rates, int step) =>
            new(dying[step], TimesExp(rates.Fertility, logFertility[step]), migration[step], logSexRatio[step][0]);
        return this with { Base = TimesExp(Base, logBase), Steps = [.. Steps.Select(Changed)] };
    }

    private static double[] TimesExp(double[] values, double[] logFactors) =>
        Vectors.Of(values.Length, i => values[i] == 0 ? 0 : values[i] * Math.Exp(logFactors[i]));
}
