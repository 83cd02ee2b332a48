using DemogPipeline.Demography.Censuses;
using DemogPipeline.Demography.Rates;

namespace DemogPipeline.Demography.Mortality;

/// <summary>The death rate that a population would have with the age structure of a standard.</summary>
internal static class DirectStandardisation
{
    private const int WidestGroup = 20;
    private const int LowestOpenAge = 65;

    /// <param name="population">The people at risk.</param>
    /// <param name="deaths">Deaths by age, whose categories are causes.</param>
    /// <param name="standard">The weights. Its sexes are taken together, so that male and female rates can be compared.</param>
    /// <param name="basis">The period, the unit and the level of the limits.</param>
    public static Estimates Estimate(AgeSexTable population, Series deaths, AgeSexTable standard, RateBasis basis)
    {
        var estimates = new Estimates();
        var observed = Alignment.Common(deaths.Table.Ages, "deaths", population.Ages, "population");
        var groups = Alignment.Common(observed, "death rates", standard.Ages, "standard population");
        if (groups.Count == 1)
        {
            throw Refusal.NotApplicable(
                $"The direct method needs rates by age, but deaths have ages {deaths.Table.Ages}, "
                + $"the population {population.Ages} and the standard {standard.Ages}. "
                + "The indirect method needs only the total of deaths.");
        }

        if (groups != deaths.Table.Ages)
            estimates.Note($"Rates are standardised over ages {groups}, the groups that deaths, population and standard share.");
        if (groups.Where(group => group.Width > WidestGroup || group is { IsOpen: true, From: < LowestOpenAge }).ToList() is [_, ..] wide)
            estimates.Warn($"Age structure inside {string.Join(" and ", wide)} still affects the standardised rate. Give narrower groups if you have them.");

        var weights = standard.Everyone.In(groups);
        if (weights.Sum() == 0)
            throw Refusal.BadInput($"The standard population has nobody aged {groups.Range}.");
        foreach (var sex in Alignment.CommonSexes(deaths.Table, "deaths", population, "population"))
        {
            var people = population[sex].In(groups);
            var empty = groups.Where((_, i) => people[i] == 0 && weights[i] > 0).ToList();
            if (empty.Count > 0)
            {
                estimates.Warn(
                    $"No directly standardised rate for {sex.Plural()}: nobody is aged {string.Join(", ", empty)}, so there is no rate to weight. "
                    + "Use `group` to widen the groups or lower the open age, or use the indirect method.");
                continue;
            }

            Add(deaths.Table, cause: null);
            foreach (var cause in deaths.Categories.Where(cause => cause.Table.Has(sex)))
                Add(cause.Table, cause.Name);

            void Add(AgeSexTable table, string? cause)
            {
                var (rate, limits) = Rate(table[sex].In(groups), people, weights, basis.Confidence);
                var scale = basis.Per / basis.Years;
                var indicator = new Indicator("standardised-death-rate", sex, rate * scale, groups.Range) { Category = cause };
                estimates.Add(indicator, limits.Times(scale));
            }
        }

        return estimates;
    }

    /// <summary>The mean of the age-specific rates weighted by the standard, with Fay and Feuer's limits.</summary>
    public static (double Rate, ConfidenceLimits Limits) Rate(double[] deaths, double[] people, double[] standard, double confidence)
    {
        var standardTotal = standard.Sum();
        double rate = 0, variance = 0, largestWeight = 0;
        for (var i = 0; i < deaths.Length; i++)
        {
            var weightOfADeath = standard[i] == 0 ? 0 : standard[i] / standardTotal / people[i];
            rate += weightOfADeath * deaths[i];
            variance += weightOfADeath * weightOfADeath * deaths[i];
            largestWeight = Math.Max(largestWeight, weightOfADeath);
        }

        return (rate, ConfidenceLimits.OfWeightedSum(rate, variance, largestWeight, confidence));
    }
}

/// <summary>How a standardised rate is expressed.</summary>
/// <param name="Years">The length of the period in which the deaths occurred.</param>
/// <param name="Per">The number of people that the rate refers to.</param>
/// <param name="Confidence">The level of the limits.</param>
internal readonly record struct RateBasis(double Years, double Per, double Confidence);
