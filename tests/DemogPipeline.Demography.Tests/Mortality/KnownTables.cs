using DemogPipeline.Demography.LifeTables;
using DemogPipeline.Demography.Rates;

namespace DemogPipeline.Demography.Tests.Rates;

/// <summary>Tables whose true rates are known, and short ways to write and read others.</summary>
internal static class KnownTables
{
    public static AgeLayout Abridged { get; } = AgeLayout.FromBounds([0, 1, .. Enumerable.Range(1, 18).Select(i => 5 * i)], open: true);

    public static AgeSexTable Both(string pairs) => new(Sex.Both, ByAge.Parse(pairs));

    public static AgeSexTable Split(string male, string female) => new(ByAge.Parse(male), ByAge.Parse(female));

    /// <summary>The life table of one death rate at every age.</summary>
    public static LifeTable ConstantRisk(double rate, AgeLayout ages) => new(
        ages,
        [.. ages.Select(group => Math.Exp(-rate * group.From))],
        [.. ages.Select(group => Integral(rate, group))]);

    /// <summary>The stable population with 1,000 girls and 1,050 boys born a year at the census, in single ages to 90+.</summary>
    public static AgeSexTable Stable(double growthRate, double deathRate)
    {
        var ages = AgeLayout.Uniform(0, 90, 1, open: true);
        var females = new AgeDistribution(ages, [.. ages.Select(group => 1_000 * Integral(growthRate + deathRate, group))]);
        return new AgeSexTable(females.Times(1.05), females);
    }

    public static double Value(this Estimates estimates, string name, string ages = null, Sex sex = Sex.Both, string category = null) =>
        Assert.Single(
            estimates.Indicators,
            row => row.Name == name && row.Sex == sex && row.Category == category && (ages is null || $"{row.Ages}" == ages)).Value;

    public static void Lacks(this Estimates estimates, string name) => Assert.DoesNotContain(estimates.Indicators, row => row.Name == name);

    public static void Says(this Estimates estimates, string words) =>
        Assert.Contains(estimates.Remarks, remark => remark.Message.Contains(words, StringComparison.Ordinal));

    public static void Refuses(RefusalKind kind, Action method, params string[] words)
    {
        var refusal = Assert.Throws<RefusalException>(method);
        Assert.Equal(kind, refusal.Kind);
        Assert.All(words, word => Assert.Contains(word, refusal.Message, StringComparison.Ordinal));
    }

    private static double Integral(double rate, AgeGroup group) =>
        (Math.Exp(-rate * group.From) - (group.To is { } last ? Math.Exp(-rate * (last + 1)) : 0)) / rate;
}
