using DemogPipeline.Demography.Intercensal;
using DemogPipeline.Demography.LifeTables;

namespace DemogPipeline.Demography.Migration;

/// <summary>The net migrants of an interval among the people of some ages at its end.</summary>
/// <param name="Ages">At the later census.</param>
/// <param name="Migrants">NaN where undefined.</param>
/// <param name="PersonYears">The years that those people lived in the place during the interval.</param>
/// <param name="IsFromMothers">Whether they are children, estimated from the migration of women.</param>
internal readonly record struct NetMigration(AgeGroup Ages, double Migrants, double PersonYears, bool IsFromMothers = false)
{
    public NetMigration Plus(NetMigration other) => this with { Migrants = Migrants + other.Migrants, PersonYears = PersonYears + other.PersonYears };
}

/// <summary>The cohorts of one sex between two censuses, each with the share of it that would have survived had nobody moved.</summary>
internal sealed class SurvivedCensus
{
    private readonly CensusPair pair;
    private readonly double[] survival;

    private SurvivedCensus(CensusPair pair, List<Cohort> cohorts, Func<AgeGroup, double> survival)
    {
        this.pair = pair;
        Cohorts = cohorts;
        this.survival = [.. cohorts.Select(cohort => survival(cohort.Ages))];
    }

    public IReadOnlyList<Cohort> Cohorts { get; }

    /// <summary>By a life table.</summary>
    public static SurvivedCensus By(CensusPair pair, SurvivalCurve mortality) => mortality.FirstAge <= pair.Ages.FirstAge
        ? new(pair, CohortSurvival.Follow(pair, mortality), ages => SurvivalMigration.Survival(pair, ages, mortality))
        : throw Refusal.NotApplicable(
            $"The life table starts at age {mortality.FirstAge}, but the censuses at {pair.Ages.FirstAge}. Give one that covers them.");

    /// <summary>By given ratios, for each cohort's ages at the later census.</summary>
    public static SurvivedCensus By(CensusPair pair, AgeDistribution ratios) => new(pair, CohortSurvival.Follow(pair), ages =>
        ratios.Ages.TryFind(ages, out var index, out var count) && count == 1
            ? ratios.Counts[index]
            : throw Refusal.BadInput(
                $"No survival ratio is given for ages {ages} at the later census. The ratios have ages {ratios.Ages}, and the censuses {pair.Ages}."));

    /// <summary>From the youngest group that can be estimated to the oldest.</summary>
    /// <param name="method">When the migrants are taken to have moved.</param>
    /// <param name="women">Gives the migration of children; without it they are left out.</param>
    public List<NetMigration> NetMigration(SurvivalMethod method, SurvivedCensus? women)
    {
        var estimates = Followed(method)
            .Select(each => new NetMigration(each.Cohort.Ages, each.NetMigrants, pair.Years * (each.Cohort.Earlier + each.Cohort.Later) / 2)).ToList();
        if (women is null || pair.Ages.FirstAge > 0)
            return estimates;

        var mothers = women.Followed(method).ToList();
        foreach (var ages in pair.Ages.TakeWhile(ages => ages.From < Cohorts[0].Ages.From).Reverse())
        {
            var children = pair.Later.Sum(ages);
            if (SurvivalMigration.Children(ages, children, pair.Years, mothers) is not { } migrants)
                break;
            estimates.Insert(0, new NetMigration(ages, migrants, children * pair.Years * SurvivalMigration.ShareAlive(ages, pair.Years), IsFromMothers: true));
        }

        return estimates;
    }

    private IEnumerable<(Cohort Cohort, double NetMigrants)> Followed(SurvivalMethod method) =>
        Cohorts.Select((cohort, i) => (cohort, SurvivalMigration.NetMigrants(cohort, survival[i], method) ?? double.NaN));
}
