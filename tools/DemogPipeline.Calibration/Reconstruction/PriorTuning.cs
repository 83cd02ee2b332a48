using DemogPipeline.Demography.Assumptions;
using DemogPipeline.Demography.Deheaping.Model;
using DemogPipeline.Demography.Numerics;
using DemogPipeline.Demography.Reconstruction;

namespace DemogPipeline.Calibration.Reconstruction;

/// <summary>A place fitted with or without its rates, under errors that were learnt without its country.</summary>
internal sealed record Trial(KnownPlace Place, bool HasRates, PlaceFit Fit)
{
    public static List<Trial> Of(IEnumerable<KnownPlace> places, List<KnownPlace> countries, Func<KnownPlace, Constants> constants) =>
    [
        .. places.AsParallel().AsOrdered().SelectMany(place =>
        {
            var priors = new Priors(constants(place), ErrorLearning.Learn(countries.Where(country => country.Name != place.Country)));
            return (Trial[])
            [
                new(place, true, new PlaceFit(place.Censuses, new GivenRates(place.Rates), priors)),
                new(place, false, new PlaceFit(place.Censuses, null, priors)),
            ];
        }),
    ];

    public List<double> Scores(List<Weighed> likely)
    {
        var errors = PlaceFit.Mean(likely, posterior => posterior.Errors());
        return [.. Enumerable.Range(0, Place.Censuses.Count).Select(census => Place.Score(census, errors.AsSpan(Fit.Counts.Of(census))))];
    }

    /// <summary>For each count, how many standard deviations its estimate lies from the truth.</summary>
    public IEnumerable<double> Misses()
    {
        var errors = new CountErrors(Fit);
        return from census in Enumerable.Range(0, Place.Censuses.Count)
               from row in Enumerable.Range(0, Fit.Counts.Counts.Count).Take(Fit.Counts.Of(census))
               let count = Fit.Counts.Counts[row]
               let truth = Place.Truths[census][count.What.Sex].Sum(count.What.Ages)
               select Math.Abs(Math.Log(count.People / truth) - errors.Means[row]) / errors.Deviation(row..(row + 1));
    }
}

/// <summary>Chooses the constants one at a time, by the error on real and simulated places together.</summary>
internal static class PriorTuning
{
    // Each sweep tries every constant this many times larger and smaller.
    private static readonly double[] Sweeps = [1.8, 1.5, 1.25];

    // The cost of moving a constant by a factor of e from its start, in the loss's unit: the protocol's error. It stops a fit to noise.
    private const double Reluctance = 0.001;

    // Harm to a place that was counted right weighs this much beside the errors of all places.
    private const double WeightOfClean = 0.25;

    private const double NinetyPercent = 1.645;

    public static Constants Tune(Constants start, List<KnownPlace> places, List<KnownPlace> countries)
    {
        var constants = start = start.With(ErrorLearning.MortalityGuess(places.Where(place => !place.IsSimulated)));
        string[] free =
            [.. start.Values.Keys.Where(name => !name.StartsWith("guess.", StringComparison.Ordinal)
                && name is not ("given.Size" or "guessed.Size" or "guessed.GivenMigration" or "size.none" or "odds.usual" or "interval.widening"))];
        foreach (var factor in Sweeps)
        {
            var trials = Trial.Of(places, countries, _ => constants);
            var losses = new Dictionary<bool, double> { [true] = Loss(trials, true, constants), [false] = Loss(trials, false, constants) };
            foreach (var name in free)
            {
                bool[] modes = name.StartsWith("given.", StringComparison.Ordinal) ? [true]
                    : name.StartsWith("guessed.", StringComparison.Ordinal) ? [false]
                    : [true, false];
                double Cost(Constants some) => Reluctance * Vectors.Square(Math.Log(some[name] / start[name]));
                foreach (var moved in ((double[])[factor, 1 / factor]).Select(by => constants.With([new(name, constants[name] * by)])))
                {
                    var after = modes.ToDictionary(mode => mode, mode => Loss(trials, mode, moved));
                    if (after.Values.Sum() + Cost(moved) >= modes.Sum(mode => losses[mode]) + Cost(constants))
                        continue;
                    constants = moved;
                    Array.ForEach(modes, mode => losses[mode] = after[mode]);
                    break;
                }
            }

            Console.WriteLine($"  loss with rates {losses[true]:0.0000}, without {losses[false]:0.0000}");
        }

        var misses = Trial.Of(places.Where(place => place.IsSimulated), countries, _ => constants).SelectMany(trial => trial.Misses()).Order().ToList();
        return constants.With([new("interval.widening", misses[misses.Count * 9 / 10] / NinetyPercent)]);
    }

    public static void Print(List<Trial> trials, Func<KnownPlace, Constants> constants)
    {
        foreach (var kind in trials.GroupBy(trial => (Set: trial.Place.IsSimulated ? "simulated" : "real", trial.HasRates)))
        {
            var error = kind.SelectMany(trial => trial.Scores(trial.Fit.Likely)).Average();
            var clean = kind.Where(trial => trial.Place.IsClean).SelectMany(trial => trial.Scores(trial.Fit.Likely)).Average();
            var covered = kind.SelectMany(trial => trial.Misses().Select(miss => miss < NinetyPercent * constants(trial.Place)["interval.widening"] ? 1 : 0))
                .Average();
            var protocol = kind.SelectMany(trial => trial.Place.Protocol).Average();
            Console.WriteLine($"  {kind.Key.Set,-10} {(kind.Key.HasRates ? "with rates" : "without"),-11} error {error:0.000}  of "
                + $"the protocol's {error / protocol:0.000}  clean {clean:0.000}  covered {covered:0.0%}");
        }
    }

    private static double Loss(List<Trial> trials, bool withRates, Constants constants)
    {
        var scored = trials.Where(trial => trial.HasRates == withRates)
            .AsParallel()
            .AsOrdered()
            .Select(trial => (trial.Place, Scores: trial.Scores(trial.Fit.WeighedWith(constants))))
            .ToList();
        var bySet = scored.GroupBy(each => each.Place.IsSimulated)
            .Average(set => set.SelectMany(each => each.Scores).Sum() / set.SelectMany(each => each.Place.Protocol).Sum());
        return bySet + (WeightOfClean * scored
            .Where(each => each.Place is { IsSimulated: true, IsClean: true })
            .SelectMany(each => each.Scores)
            .DefaultIfEmpty()
            .Average());
    }
}
