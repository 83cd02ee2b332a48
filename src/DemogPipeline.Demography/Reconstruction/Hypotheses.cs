using DemogPipeline.Demography.Deheaping.Model;
using DemogPipeline.Demography.Numerics;

namespace DemogPipeline.Demography.Reconstruction;

/// <summary>What kind of place it may be.</summary>
/// <param name="Errors">The size of its censuses' errors, from 0 for none.</param>
/// <param name="Migration">The size of its unknown migration, from 0 for little.</param>
/// <param name="RatesAreWrong">Whether the rates given are far out.</param>
/// <param name="LevelsJump">Whether its censuses differ in coverage, or in territory, far more than is usual.</param>
internal readonly record struct Hypothesis(int Errors, int Migration, bool RatesAreWrong, bool LevelsJump);

/// <summary>A hypothesis, its posterior probability, and the posterior under it.</summary>
internal sealed record Weighed(Hypothesis Hypothesis, double Weight, Posterior Posterior);

/// <summary>The beliefs that go with each kind of place, and the weighing of them by their evidence.</summary>
internal sealed class Hypotheses
{
    private const double Negligible = 0.004;

    // These are set by hand: the censuses that were learnt from have too few such cases.
    private const double WrongRatesFactor = 5;
    private const double OddsOfWrongRates = 0.01;
    private const double JumpDeviation = 0.2;
    private const double OddsOfJump = 0.003;
    private const double DeviationBesideTrueTotal = 0.05;

    private static readonly string[] Sizes = ["none", "small", "usual", "large"];
    private static readonly double[] MigrationFactors = [0.4, 1, 2.5, 8];
    private static readonly double[] MigrationOdds = [1, 1, 0.3, 0.01];

    private readonly Constants constants;
    private readonly bool hasRates;
    private readonly double[] deviations;
    private readonly double[] chance;
    private readonly double[] usualBias;
    private readonly Covariance usualErrors;
    private readonly Covariance[] levels;

    /// <param name="counts">The censuses.</param>
    /// <param name="errors">What <see cref="Enumerations.Errors"/> gives.</param>
    /// <param name="constants">The fitted ones.</param>
    /// <param name="isKnown">Whether the rates given cover a family of departures.</param>
    public Hypotheses(Enumerations counts, (double[] Mean, Covariance OfPlace, Covariance OfCensus) errors, Constants constants, Func<Family, bool> isKnown)
    {
        this.constants = constants;
        hasRates = isKnown(Family.FertilityLevel) || isKnown(Family.AdultMortality);
        deviations = [.. Enum.GetValues<Family>().Select(family => constants[NameOf(family, isKnown(family))])];
        chance = counts.Chance(constants["errors.chance"]);
        usualBias = errors.Mean;
        usualErrors = new Covariance(chance.Length).Add(errors.OfPlace, constants["errors.of-place"]).Add(errors.OfCensus, constants["errors.of-census"]);
        levels =
        [
            counts.OfLevels(census => census.TrueTotal is null ? 0 : DeviationBesideTrueTotal),
            counts.OfLevels(_ => JumpDeviation),
        ];
    }

    /// <summary>The kind that a fit starts from.</summary>
    public static Hypothesis Usual => new(Errors: 2, Migration: 2, RatesAreWrong: false, LevelsJump: false);

    public static string NameOf(Family family, bool isKnown) => $"{(isKnown ? "given" : "guessed")}.{family}";

    public Belief BeliefIn(Hypothesis hypothesis)
    {
        var size = constants[$"size.{Sizes[hypothesis.Errors]}"];
        var errors = new Covariance(chance.Length).Add(usualErrors, size * size).Add(levels[hypothesis.LevelsJump ? 1 : 0]);
        return new Belief(DeviationsIn(hypothesis), Array.ConvertAll(usualBias, bias => bias * size * constants["errors.mean"]), errors, chance);
    }

    /// <summary>The likely hypotheses, the likeliest first. The rare ones are tried only beside the best of the others.</summary>
    public List<Weighed> Weigh(Linearisation model)
    {
        var tried = new List<(Hypothesis Hypothesis, double LogOdds, Posterior Posterior)>();
        void Try(Hypothesis kind)
        {
            var ofTruth = model.OfTruth(DeviationsIn(kind));
            foreach (var hypothesis in Enumerable.Range(0, Sizes.Length).Select(size => kind with { Errors = size }))
            {
                var posterior = model.Under(BeliefIn(hypothesis), ofTruth);
                if (double.IsFinite(posterior.LogEvidence))
                    tried.Add((hypothesis, (constants["evidence.trust"] * posterior.LogEvidence) + LogOdds(hypothesis), posterior));
            }
        }

        Hypothesis Best() => tried.Count > 0 ? tried.MaxBy(each => each.LogOdds).Hypothesis : throw Refusal.NoSolution("The censuses do not determine a fit.");
        for (var migration = 0; migration < MigrationFactors.Length; migration++)
            Try(Usual with { Migration = migration });
        var best = Best();
        for (var migration = Math.Max(0, best.Migration - 2); migration <= best.Migration; migration += 2)
        {
            Try(best with { Migration = migration, LevelsJump = true });
            if (hasRates)
                Try(best with { Migration = migration, RatesAreWrong = true });
        }

        var highest = tried.Max(each => each.LogOdds);
        var likely = tried.Select(each => new Weighed(each.Hypothesis, Math.Exp(each.LogOdds - highest), each.Posterior))
            .Where(each => each.Weight > Negligible)
            .ToList();
        var sum = likely.Sum(each => each.Weight);
        return [.. likely.Select(each => each with { Weight = each.Weight / sum }).OrderByDescending(each => each.Weight)];
    }

    private double LogOdds(Hypothesis hypothesis) => Math.Log(
        constants[$"odds.{Sizes[hypothesis.Errors]}"]
        * MigrationOdds[hypothesis.Migration]
        * (hypothesis.RatesAreWrong ? OddsOfWrongRates : 1)
        * (hypothesis.LevelsJump ? OddsOfJump : 1));

    private double[] DeviationsIn(Hypothesis hypothesis) => Vectors.Of(deviations.Length, family => deviations[family] * (Family)family switch
    {
        Family.GivenMigration => 1,
        var kind when Departures.AreOfMigration(kind) => MigrationFactors[hypothesis.Migration],
        var kind when hypothesis.RatesAreWrong && (Departures.AreOfRates(kind) || kind is Family.Tilt or Family.Generations) => WrongRatesFactor,
        _ => 1,
    });
}
