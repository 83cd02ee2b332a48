using DemogPipeline.Demography.Numerics;
using MathNet.Numerics;

namespace DemogPipeline.Demography.Tests.Deheaping.Simulation;

/// <summary>Judges an estimate by the same cohorts in another census, which is the only truth that real misreporting has.</summary>
internal static class CohortCheck
{
    // The degree of the polynomial that stands for survival, migration and coverage.
    private const int Degree = 5;

    /// <summary>The percentage of people at the wrong age, among cohorts aged 10 to 69 in the estimate and 10 to 79 in the judge.</summary>
    public static double Error(AgeDistribution estimate, AgeDistribution judge, double yearsLater)
    {
        var first = Math.Max(10, (int)Math.Ceiling(10 + yearsLater));
        var last = Math.Min(Math.Min((int)(69 + yearsLater), 79), judge.Ages[^1].From - 2);
        var people = judge.Counts[first..(last + 1)].ToArray();
        var logs = Vectors.Of(people.Length, i =>
        {
            var age = first + i - yearsLater;
            return Math.Log(people[i] / double.Lerp(estimate.Counts[(int)age], estimate.Counts[(int)age + 1], age - (int)age));
        });
        var positions = Generate.LinearSpaced(people.Length, -1, 1);
        var smooth = Fit.PolynomialWeighted(positions, logs, people, Degree);
        var gaps = Vectors.Of(people.Length, i => Math.Abs(Math.Exp(Polynomial.Evaluate(positions[i], smooth) - logs[i]) - 1));
        return 50 * Vectors.Dot(people, gaps) / people.Sum();
    }
}
