using DemogPipeline.Demography.Rates;

namespace DemogPipeline.Demography.Mortality;

/// <summary>Deaths in the first year of life for each 1,000 live births of the same period.</summary>
internal static class InfantMortality
{
    private static readonly AgeGroup Infancy = AgeGroup.Single(0);

    /// <summary>Any two of the three kinds of deaths give the third.</summary>
    /// <param name="births">Live births.</param>
    /// <param name="infant">Deaths by age, or infant deaths with no ages.</param>
    /// <param name="neonatal">Deaths under 28 days.</param>
    /// <param name="postNeonatal">Deaths from 28 days to the first birthday.</param>
    /// <param name="confidence">The level of the limits, or null for none.</param>
    public static Estimates Estimate(AgeSexTable births, AgeSexTable? infant, AgeSexTable? neonatal, AgeSexTable? postNeonatal, double? confidence = null)
    {
        var estimates = new Estimates();
        AgeSexTable[] given = [.. new[] { infant, neonatal, postNeonatal }.OfType<AgeSexTable>()];
        foreach (var sex in given.SelectMany(deaths => Alignment.CommonSexes(deaths, "deaths", births, "births")).Distinct().Order())
        {
            var all = InInfancy(infant, sex);
            var early = InInfancy(neonatal, sex);
            var late = InInfancy(postNeonatal, sex);
            if ((early ?? 0) + (late ?? 0) > all * (1 + 1e-9) || early + late < all * (1 - 1e-9))
            {
                throw Refusal.BadInput(
                    $"For {sex.Plural()} there are {all:#,0.##} infant deaths, "
                    + $"but the neonatal and post-neonatal deaths given come to {(early ?? 0) + (late ?? 0):#,0.##}. "
                    + "Check that the tables cover the same period.");
            }

            AddRate("infant-mortality-rate", all ?? (early + late));
            AddRate("neonatal-mortality-rate", early ?? (all - late));
            AddRate("post-neonatal-mortality-rate", late ?? (all - early));

            void AddRate(string name, double? deaths)
            {
                if (deaths is not { } count)
                    return;
                if (count > births[sex].Total)
                    estimates.Warn($"For {sex.Plural()} there are more infant deaths than births. Check that the tables cover the same period and area.");
                estimates.AddRate(new Indicator(name, sex, Math.Max(count, 0), Infancy), births[sex].Total / 1_000, confidence);
            }
        }

        return estimates;
    }

    /// <summary>The infants among deaths of all ages. A total with no ages is refused here, so that it is never read as infants.</summary>
    public static AgeSexTable AtAgeZero(AgeSexTable deaths) => deaths.Map(table => new AgeDistribution(AgeLayout.AllAges, [table.Sum(Infancy)]));

    private static double? InInfancy(AgeSexTable? deaths, Sex sex) =>
        deaths is null || !deaths.Has(sex) ? null
        : deaths.Ages == AgeLayout.AllAges ? deaths[sex].Total
        : deaths[sex].Sum(Infancy);
}
