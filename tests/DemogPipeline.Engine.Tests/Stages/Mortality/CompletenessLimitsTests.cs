using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using MathNet.Numerics.Distributions;

namespace DemogPipeline.Engine.Tests;

/// <summary>
/// The limits of `death-completeness`, on small simulated populations that record 80% of their deaths.
/// </summary>
public sealed class CompletenessLimitsTests
{
    private const double Truth = 0.8;
    private const string Step = "{ use: death-completeness, events-cover: interval, open-age: 75, confidence: 0.9 }";
    private static readonly SimulatedCountry Country = new() { Size = 1 };

    // With 40 trials of two sexes, limits of 90% cover fewer than 82% about once in a hundred seeds.
    // They are cautious where both censuses count the same people, so only samples have an upper bound.
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_limits_cover_the_truth(bool censusesAreSamples)
    {
        var random = new Random(5);
        var limits =
            Enumerable.Range(0, 40).SelectMany(_ => LimitsOf(Run(200_000, censusesAreSamples, random))).ToList();

        Assert.InRange(limits.Average(each => each.Lower <= Truth && Truth <= each.Upper ? 1.0 : 0), 0.82,
            censusesAreSamples ? 0.99 : 1);
    }

    [Fact]
    public void A_small_population_has_wider_limits_and_a_warning()
    {
        var random = new Random(6);
        var (small, large) = (Run(20_000, true, random), Run(5_000_000, true, random));

        static double Width(Census census) => LimitsOf(census).Average(each => each.Upper - each.Lower);
        Assert.True(Width(small) > 5 * Width(large));
        Assert.Contains(small.Problems, problem => problem.Message.Contains("chance alone", StringComparison.Ordinal));
        Assert.DoesNotContain(large.Problems, problem => problem.Severity != Severity.Note);
    }

    private static IEnumerable<(double Lower, double Upper)> LimitsOf(
        Census census) => new[] { Sex.Male, Sex.Female }.Select(
        sex => (census.Value("completeness-lower", sex, method: "ggb-seg"),
            census.Value("completeness-upper", sex, method: "ggb-seg")));

    private static Census Run(double size, bool censusesAreSamples, Random random)
    {
        AgeSexTable Counted(AgeSexTable table, double share, bool isRandom) => table.Map(own => own.With(
            [.. own.Counts.ToArray().Select(count => size * share * count)
                .Select(mean => isRandom ? Poisson.Sample(random, mean) : mean)]));
        Census At(int year) =>
            StageRun.Census(Counted(Country.Census(year + 0.5), 1, censusesAreSamples), year: $"{year}");

        var later = At(2010).With("deaths", Counted(Country.Deaths(2000.5, 2010.5), Truth, true), Measure.Deaths);
        return StageRun.On(Step, [At(2000), later])[1];
    }
}
