namespace DemogPipeline.Demography.Mortality;

/// <summary>The usual weights of direct standardisation, in five-year groups from age 0. The same serve for each sex.</summary>
internal static class StandardPopulations
{
    /// <summary>The WHO world standard 2000-2025, to 100+. As published, it sums to 100,035.</summary>
    public static AgeSexTable Who { get; } =
        FiveYears([8860, 8690, 8600, 8470, 8220, 7930, 7610, 7150, 6590, 6040, 5370, 4550, 3720, 2960, 2210, 1520, 910, 440, 150, 40, 5]);

    /// <summary>Segi's world standard of 1960, to 85+.</summary>
    public static AgeSexTable Segi { get; } =
        FiveYears([12000, 10000, 9000, 9000, 8000, 8000, 6000, 6000, 6000, 6000, 5000, 4000, 4000, 3000, 2000, 1000, 500, 500]);

    /// <summary>The European standard of 2013, to 90+.</summary>
    public static AgeSexTable European { get; } =
        FiveYears([5000, 5500, 5500, 5500, 6000, 6000, 6500, 7000, 7000, 7000, 7000, 6500, 6000, 5500, 5000, 4000, 2500, 1500, 1000]);

    private static AgeSexTable FiveYears(ReadOnlySpan<double> weights) =>
        new(Sex.Both, new AgeDistribution(AgeLayout.Uniform(0, 5 * (weights.Length - 1), 5, open: true), weights));
}
