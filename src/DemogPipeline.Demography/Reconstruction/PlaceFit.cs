using DemogPipeline.Demography.Assumptions;
using DemogPipeline.Demography.Deheaping.Model;
using DemogPipeline.Demography.Numerics;

namespace DemogPipeline.Demography.Reconstruction;

/// <summary>The cohort-component model of one place, fitted to all its censuses. docs/methods/reconstruction.md describes it.</summary>
internal sealed class PlaceFit
{
    // The hypotheses are weighed again so many times, each time about the mode of the last one's best.
    private const int Weighings = 3;

    private readonly (double[] Mean, Covariance OfPlace, Covariance OfCensus) errors;

    /// <param name="censuses">Oldest first. At least one shows ages.</param>
    /// <param name="given">Null where there are no rates.</param>
    /// <param name="priors">What was learnt.</param>
    /// <exception cref="RefusalException">The fit does not converge.</exception>
    public PlaceFit(IReadOnlyList<Enumeration> censuses, GivenRates? given, Priors priors)
    {
        Given = given;
        Counts = new Enumerations(censuses);
        var guess = PriorCourse.Guess(censuses, priors.Constants);
        Prior = PriorCourse.Of(
            censuses,
            IsKnown(Family.FertilityLevel) ? given!.History : guess,
            IsKnown(Family.AdultMortality) ? given!.History : guess,
            IsKnown(Family.MigrationLevel) ? given!.History : null);
        Departures = Reconstruction.Departures.From(Prior);
        Linearisation About(double[] amounts) => new(Prior, Departures, amounts, Counts.Counts);

        var first = About(new double[Departures.Count]);
        errors = Counts.Errors(priors.Errors, first.Path);
        var hypotheses = new Hypotheses(Counts, errors, priors.Constants, IsKnown);
        var best = Hypotheses.Usual;
        Model = first;
        Likely = [];
        for (var weighing = 0; weighing < Weighings && (weighing == 0 || best != Likely[0].Hypothesis); weighing++)
        {
            best = weighing == 0 ? best : Likely[0].Hypothesis;
            var belief = hypotheses.BeliefIn(best);
            Model = ModeSearch.Find(About, Model, model => model.Under(belief).Amounts());
            Likely = hypotheses.Weigh(Model);
        }
    }

    public GivenRates? Given { get; }

    public Enumerations Counts { get; }

    public Course Prior { get; }

    public IReadOnlyList<Departure> Departures { get; }

    /// <summary>Made linear about the mode.</summary>
    public Linearisation Model { get; }

    /// <summary>The likeliest first.</summary>
    public List<Weighed> Likely { get; }

    /// <summary>The projection with each departure at its mean over the hypotheses; the mode's, where that would empty a group.</summary>
    public CohortPath MeanPath => field ??=
        new CohortPath(Prior.With(Departures, Mean(Likely, posterior => posterior.Amounts())), [], []) is { IsPossible: true } path ? path : Model.Path;

    /// <summary>The posterior mean of something, over the hypotheses.</summary>
    public static double[] Mean(List<Weighed> likely, Func<Posterior, double[]> values)
    {
        var each = likely.ConvertAll(weighed => values(weighed.Posterior));
        var mean = new double[each[0].Length];
        foreach (var (weighed, own) in likely.Zip(each))
            Vectors.AddTo(mean, own, weighed.Weight);
        return mean;
    }

    public double Probability(Func<Hypothesis, bool> test) => Likely.Where(each => test(each.Hypothesis)).Sum(each => each.Weight);

    /// <summary>The weighing under other constants, about the same mode. Tuning uses it.</summary>
    public List<Weighed> WeighedWith(Constants constants) => new Hypotheses(Counts, errors, constants, IsKnown).Weigh(Model);

    public bool IsKnown(Family family) => Given is { History: var rates } && family switch
    {
        >= Family.GivenMigration => Given.AreOfWholePlace && rates.At(VitalFigure.NetMigrants, 0) is not null,
        >= Family.ChildMortality => rates.HasMortality,
        >= Family.FertilityLevel => rates.HasFertility,
        _ => rates.HasFertility && rates.HasMortality,
    };
}
