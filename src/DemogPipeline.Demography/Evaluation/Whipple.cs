using static DemogPipeline.Demography.Evaluation.IndexArithmetic;

namespace DemogPipeline.Demography.Evaluation;

/// <summary>Whipple's index of heaping on ages that end in 0 or 5: 100 for none, 500 where no other age is reported.</summary>
/// <param name="OnZero">The people at ages ending in 0.</param>
/// <param name="OnFive">The people at ages ending in 5.</param>
/// <param name="People">Everyone in the range.</param>
internal readonly record struct Whipple(double OnZero, double OnFive, double People)
{
    public static AgeGroup UsualAges { get; } = new(23, 62);

    public double? Index => Ratio(500 * (OnZero + OnFive), People);

    /// <summary>The index for ages ending in 0 alone, up to 1,000. It needs a range of whole decades.</summary>
    public double? ZeroIndex => Ratio(1000 * OnZero, People);

    /// <summary>The index for ages ending in 5 alone, up to 1,000. It needs a range of whole decades.</summary>
    public double? FiveIndex => Ratio(1000 * OnFive, People);

    /// <summary>Only the multiples of five need to stand apart; the ages between them may be grouped.</summary>
    public static Whipple Of(AgeDistribution counts, AgeGroup ages)
    {
        double onZero = 0, onFive = 0;
        for (var age = NextAge(ages.From, 0, 5); age < ages.End(); age += 5)
        {
            var people = counts.Sum(AgeGroup.Single(age));
            if (age % 10 == 0)
                onZero += people;
            else
                onFive += people;
        }

        return new Whipple(onZero, onFive, counts.Sum(ages));
    }

    public static bool Fits(AgeLayout layout, AgeGroup ages)
    {
        for (var age = NextAge(ages.From, 0, 5); age < ages.End(); age += 5)
        {
            if (!layout.IsBound(age) || !layout.IsBound(age + 1))
                return false;
        }

        return layout.TryFind(ages, out _, out _);
    }

    /// <summary>
    /// The United Nations' scale, by the distance from 100: an index below it shows that 0 and 5 are avoided.
    /// </summary>
    public static string Rating(double index) => (100 + Math.Abs(index - 100)) switch
    {
        < 105 => "highly accurate",
        < 110 => "fairly accurate",
        < 125 => "approximate",
        < 175 => "rough",
        _ => "very rough",
    };
}
