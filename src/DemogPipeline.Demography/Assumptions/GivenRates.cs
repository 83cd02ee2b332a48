using DemogPipeline.Demography.Rates;

namespace DemogPipeline.Demography.Assumptions;

/// <summary>What is known of a place besides its censuses.</summary>
/// <param name="History">Its rates, or its nation's.</param>
/// <param name="Share">
/// Its share of the people whom those rates cover: 1 for the whole, and null where it is not known.
/// </param>
internal sealed record GivenRates(RatesHistory History, double? Share = 1)
{
    // Reverse survival looks back fifteen years.
    private const double YearsBack = 7.5;

    public bool AreOfWholePlace => Share == 1;

    /// <summary>The yearly growth that the rates of the years before a census give a population of its shape.</summary>
    /// <exception cref="RefusalException">The table does not have all ages, or the rates lack fertility or mortality.</exception>
    public double GrowthOf(AgeSexTable population, double date)
    {
        if (population.Ages.Range != AgeGroup.AllAges || population.Everyone.StatedTotal == 0)
            throw Refusal.NotApplicable($"A growth rate from 'rates' needs people of all ages, but the table has {population.Ages}. Give 'growth-rate'.");
        var people = population.Everyone;
        var fertility = History.Fertility(date - YearsBack);
        var women = population.WomenOrHalf();
        var births = women.Ages.Select((ages, i) => ages.IsOpen ? 0 : women.Counts[i] * fertility.MeanRate(ages)).Sum();
        var tables = History.Mortality(date - YearsBack);
        var mortality = tables[tables.SexesAndBoth[^1]].OnAges(people.Ages);
        var deaths = people.Ages.Select((_, i) => mortality.PersonYears(i) > 0 ? people.Counts[i] * mortality.DeathRate(i) : 0).Sum();
        var everyone = people.StatedTotal * (population.Has(Sex.Both) ? 1 : 2);
        var migrants = Share is { } share ? share * History.NetMigrants(date - YearsBack) ?? 0 : 0;
        return ((births + migrants) / everyone) - (deaths / people.StatedTotal);
    }
}
