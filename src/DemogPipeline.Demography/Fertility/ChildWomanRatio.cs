using DemogPipeline.Demography.Rates;

namespace DemogPipeline.Demography.Fertility;

/// <summary>Children for each 1,000 women old enough to be their mothers. Each ratio is filed under the children's ages.</summary>
internal static class ChildWomanRatio
{
    private static readonly AgeGroup MothersFiveYearsOn = new(20, 54);

    /// <summary>Adds ages 0-4 over women 15-49, and ages 5-9 over women 20-54, which speaks of the five years before.</summary>
    public static void AddTo(AgeSexTable population, Estimates estimates)
    {
        estimates.WherePossible("child-woman ratio", () =>
        {
            estimates.Add(
                "child-woman-ratio",
                Sex.Both,
                Of(population, ReverseSurvival.UnderFive, FertilitySchedule.ChildbearingAges),
                ReverseSurvival.UnderFive);
            estimates.WherePossible("child-woman ratio for ages 5-9", () =>
                estimates.Add("older-child-woman-ratio", Sex.Both, Of(population, ReverseSurvival.FiveToNine, MothersFiveYearsOn), ReverseSurvival.FiveToNine));
        });
    }

    private static double Of(AgeSexTable population, AgeGroup children, AgeGroup women)
    {
        var mothers = population.Women().Sum(women);
        return 1_000 * population[Sex.Both].Sum(children) / mothers;
    }
}
