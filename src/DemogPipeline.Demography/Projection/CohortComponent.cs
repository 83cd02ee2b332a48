using DemogPipeline.Demography.Fertility;
using DemogPipeline.Demography.Migration;

namespace DemogPipeline.Demography.Projection;

/// <summary>The assumptions of one step of a projection.</summary>
/// <param name="Fertility">The pattern by age of mother, with at least one rate above zero.</param>
/// <param name="TotalFertility">The level to which that pattern is scaled.</param>
/// <param name="Mortality">The life table of each sex, from birth.</param>
internal sealed record StepAssumptions(FertilitySchedule Fertility, double TotalFertility, Func<Sex, SurvivalCurve> Mortality)
{
    /// <summary>Boys born for each girl.</summary>
    public double SexRatioAtBirth { get; init; } = Demography.Mortality.LifeTableSet.SexRatioAtBirth;

    /// <summary>A year; negative where more leave than arrive.</summary>
    public double NetMigrants { get; init; }

    /// <summary>Shares out the migrants, in the population's own groups; null for the model schedule applied to the population.</summary>
    public AgeSexTable? MigrantPattern { get; init; }
}

/// <summary>What happened to one sex during a step, or to both.</summary>
internal readonly record struct Components(double Births, double Deaths, double NetMigrants);

/// <summary>The population at the end of a step, and the events that led to it.</summary>
internal sealed record ProjectedStep(AgeSexTable Population, IReadOnlyDictionary<Sex, Components> Components)
{
    /// <summary>The ages within each sex's open group, where that starts low enough for them to matter.</summary>
    public required IReadOnlyDictionary<Sex, OpenGroupAges?> Oldest { get; init; }
}

/// <summary>
/// The cohort-component method. A step is as long as the age groups are wide. Half of its migrants move at its start, and so
/// bear children and may die, and half at its end.
/// </summary>
internal static class CohortComponent
{
    /// <summary>The population in groups as wide as the step.</summary>
    public static AgeSexTable Base(AgeSexTable population, int step)
    {
        if (!population.Has(Sex.Female))
            throw Refusal.NotApplicable("A cohort-component projection needs the women, who bear the children, but the table does not show them apart.");
        var ages = population.Ages.Coarsened(step);
        var openAge = step * ages.TakeWhile(group => group.Width == step).Count();
        if (ages.FirstAge != 0 || !ages.HasOpenGroup || openAge < 50)
        {
            throw Refusal.NotApplicable($"A projection in {step}-year steps needs {step}-year age groups from 0 to at least 49 and an open group, "
                + $"but the table has ages {population.Ages}.{(step == 1 ? " Split it into single ages first." : "")}");
        }

        return population.Map(counts => counts.Regroup(AgeLayout.Uniform(0, openAge, step, open: true)));
    }

    /// <summary>One step on from a <see cref="Base"/> or an earlier step. Not-stated ages are carried through unchanged.</summary>
    /// <exception cref="RefusalException">More people would leave an age group than it holds.</exception>
    public static ProjectedStep Step(AgeSexTable population, StepAssumptions assumed, ProjectedStep? previous = null)
    {
        var ages = population.Ages;
        var years = ages[0].Width!.Value;
        if (assumed.Fertility.Ages.ClosedEnd > ages.ClosedEnd)
            throw Refusal.NotApplicable($"Women bear children up to age {assumed.Fertility.Ages.Range.To}, which lies in the open group {ages[^1]}.");

        var halfOfMigrants = assumed.NetMigrants * years / 2;
        var start = Migrate(population, halfOfMigrants, assumed.MigrantPattern);
        var deaths = new Dictionary<Sex, double>();
        var oldest = new Dictionary<Sex, OpenGroupAges?>();
        var survivors = start.Sexes.ToDictionary(sex => sex, sex =>
        {
            var within = previous is null ? OpenGroupAges.Of(start[sex], assumed.Mortality(sex)) : previous.Oldest[sex];
            (var aged, deaths[sex], oldest[sex]) = Survive(start[sex], within, assumed.Mortality(sex), years);
            return aged;
        });

        var allBirths = Births(start[Sex.Female], survivors[Sex.Female], assumed, years);
        var births = new Dictionary<Sex, double>();
        foreach (var sex in start.Sexes)
        {
            births[sex] = allBirths * (sex == Sex.Male ? assumed.SexRatioAtBirth : 1) / (1 + assumed.SexRatioAtBirth);
            var survival = assumed.Mortality(sex).YearsLived(0, years) / years;
            survivors[sex][0] = births[sex] * survival;
            deaths[sex] += births[sex] * (1 - survival);
        }

        if (!double.IsFinite(survivors.Values.Sum(counts => counts.Sum())))
            throw Refusal.NoSolution("The population grows beyond any number. Check the fertility assumed.");
        var beforeLastMoves = start.Map((sex, counts) => counts.With(survivors[sex]));
        var end = Migrate(beforeLastMoves, halfOfMigrants, assumed.MigrantPattern);
        var components = start.Sexes.ToDictionary(sex => sex, sex =>
        {
            var moved = start[sex].StatedTotal - population[sex].StatedTotal + (end[sex].StatedTotal - beforeLastMoves[sex].StatedTotal);
            return new Components(births[sex], deaths[sex], moved);
        });
        if (end.IsSplitBySex)
            components[Sex.Both] = new Components(allBirths, deaths.Values.Sum(), 2 * halfOfMigrants);
        return new ProjectedStep(end, components) { Oldest = oldest };
    }

    /// <summary>Each group moves up one, and the last closed group joins the open one. The first group is left empty.</summary>
    private static (double[] Aged, double Deaths, OpenGroupAges? Oldest) Survive(AgeDistribution people, OpenGroupAges? oldest, SurvivalCurve mortality, int years)
    {
        var aged = new double[people.Ages.Count];
        var deaths = 0.0;
        for (var i = 0; i < aged.Length; i++)
        {
            var group = people.Ages[i];
            var survival = group.IsOpen && oldest is not null ? oldest.Survival(mortality, years) : mortality.Survival(group.From, group.To + 1, years);
            aged[Math.Min(i + 1, aged.Length - 1)] += people.Counts[i] * survival;
            deaths += people.Counts[i] * (1 - survival);
        }

        var last = people.Ages[^2];
        var entrants = people.Counts[^2] * mortality.Survival(last.From, last.To + 1, years);
        return (aged, deaths, oldest?.Aged(mortality, years, people.Counts[^1], entrants));
    }

    /// <summary>Each rate times the years lived by women of that age, from the mean of their numbers at the two ends of the step.</summary>
    private static double Births(AgeDistribution womenAtStart, double[] womenAtEnd, StepAssumptions assumed, int years)
    {
        var pattern = assumed.Fertility;
        var births = 0.0;
        for (var i = 0; i < pattern.Ages.Count; i++)
        {
            // A group holds as many ages as the step has years, so its mean size is the years lived at each of its ages.
            for (var age = pattern.Ages[i].From; age <= pattern.Ages[i].To; age++)
                births += pattern.Rates[i] * (womenAtStart.Counts[age / years] + womenAtEnd[age / years]) / 2;
        }

        return births * assumed.TotalFertility / pattern.Total;
    }

    private static AgeSexTable Migrate(AgeSexTable people, double migrants, AgeSexTable? pattern)
    {
        if (migrants == 0)
            return people;
        pattern ??= people.Map(MigrationSchedule.Standard);
        var patternTotal = people.Sexes.Sum(sex => pattern[sex].StatedTotal);
        if (patternTotal == 0)
            throw Refusal.NoSolution("The migrants cannot be shared out by age, because the population or the pattern given is empty.");

        return people.Map((sex, counts) =>
        {
            var moved = new double[counts.Ages.Count];
            for (var i = 0; i < moved.Length; i++)
            {
                moved[i] = counts.Counts[i] + (migrants * pattern[sex].Counts[i] / patternTotal);
                if (moved[i] < 0)
                    throw Refusal.NoSolution($"More {sex.Plural()} aged {counts.Ages[i]} would leave than there are. Assume less emigration.");
            }

            return counts.With(moved);
        });
    }
}
