using DemogPipeline.Demography.Numerics;
using DemogPipeline.Demography.Reconstruction.Dynamics;
using DemogPipeline.Demography.Reconstruction.Estimation;
using DemogPipeline.Demography.Reconstruction.Model;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace DemogPipeline.Demography.Reconstruction;

/// <summary>A hypothesis, its posterior probability, and the posterior under it.</summary>
internal sealed record FittedHypothesis(Hypothesis Hypothesis, double Probability, Posterior Posterior)
{
    public double ErrorSize => Hypothesis.ErrorSize;
}

/// <summary>The model of one place, fitted to all its censuses and averaged over the sizes of their errors.</summary>
internal sealed class PlaceFit
{
    // A hypothesis with less than the first weight is left out of the mean. With less than the second probability,
    // it is not fitted again when the parameters change a little.
    private const double Negligible = 0.002;
    private const double Hopeless = 1e-4;

    // A census is tried as an outlier if its level is this far from the others', in the logarithm and in standard
    // errors.
    private const double LeastShift = 0.1;
    private const double LeastStandardErrors = 3;
    private const double OddsOfOutlier = 0.01;

    // The projection is made linear under this hypothesis, from which all others are a short step.
    private static readonly Hypothesis Usual = new(ErrorSize: 0.5, HasHighMigration: false);

    private PlaceFit(PlaceModel model, ModelParameters parameters, IReadOnlyList<int> outliers, PlaceFit? like)
    {
        (Model, Parameters, Outliers) = (model, parameters, outliers);
        Posterior? last = null;
        double[] Solve(LinearApproximation linear) =>
            (last = model.Under(linear, parameters, Usual, outliers).Fit(last)).Coefficients();
        (Linear, HasConverged) = like is null
            ? GaussNewton.Search(model.AtPrior, Solve)
            : (like.Linear, like.HasConverged);

        List<(Hypothesis Hypothesis, double PriorOdds)> all =
        [
            .. from errors in parameters.ErrorSizes
               from isHigh in (bool[])[false, true]
               let odds = errors.PriorOdds * (isHigh ? parameters.HighMigrationOdds : 1)
               select (new Hypothesis(errors.Size, isHigh), odds),
        ];
        Posterior Fit(Hypothesis hypothesis, FittedHypothesis? before) => before is { Probability: < Hopeless }
            ? before.Posterior
            : model.Under(Linear, parameters, hypothesis, outliers)
            .Fit(before?.Posterior ?? (hypothesis.HasHighMigration ? null : last));
        var posteriors = all.Select((each, i) => Fit(each.Hypothesis, like?.Hypotheses[i])).ToList();
        double LogOdds((Hypothesis Hypothesis, double PriorOdds) each, Posterior posterior) => Math.Log(each.PriorOdds)
            + HeapingEvidence.LogLikelihood(model.Counts.Censuses, each.Hypothesis.ErrorSize, parameters.SawtoothRate)
            + (parameters.EvidencePower * posterior.LogEvidence);
        var logOdds = all.Zip(posteriors, LogOdds).ToList();
        if (!logOdds.TrueForAll(double.IsFinite))
        {
            throw Refusal.NoSolution("No history of births, deaths and migration leads through these censuses. "
                + "Check that they are of one territory and in one unit.");
        }

        var logSum = logOdds.Max() + Math.Log(logOdds.Sum(each => Math.Exp(each - logOdds.Max())));
        LogEvidence = (logSum / parameters.EvidencePower) + (outliers.Count * Math.Log(OddsOfOutlier));
        double Probability(int i) => Math.Exp(logOdds[i] - logSum);
        Hypotheses = [.. all.Select((each, i) => new FittedHypothesis(each.Hypothesis, Probability(i), posteriors[i]))];
    }

    public PlaceModel Model { get; }

    public Observations Counts => Model.Counts;

    public ModelParameters Parameters { get; }

    /// <summary>The censuses that stand apart from the rest, as a partial count does.</summary>
    public IReadOnlyList<int> Outliers { get; }

    /// <summary>The projection, made linear near its posterior mode.</summary>
    public LinearApproximation Linear { get; }

    public bool HasConverged { get; }

    /// <summary>By rising size, from 0.</summary>
    public IReadOnlyList<FittedHypothesis> Hypotheses { get; }

    public Posterior Likeliest => Hypotheses.MaxBy(each => each.Probability)!.Posterior;

    /// <summary>The probability that the censuses have errors by age and sex.</summary>
    public double ErrorProbability => Hypotheses.Where(each => each.ErrorSize > 0).Sum(each => each.Probability);

    /// <summary>
    /// The hypotheses that make the estimate, with their weights. Where the censuses are more probably right than
    /// wrong, that hypothesis has all the weight, as it would in a posterior median. From there its weight falls to 0.
    /// </summary>
    public IReadOnlyList<(FittedHypothesis Hypothesis, double Weight)> Weighted => field ??= Weigh();

    /// <summary>The projection with each coefficient at its posterior mean.</summary>
    public ProjectedPopulation Population => field ??=
        new ProjectedPopulation(Model.Prior.With(Linear.Basis, Mean(each => each.Posterior.Coefficients())));

    /// <summary>
    /// With the prior odds of its outliers, and without the power that the hypotheses are weighed by.
    /// </summary>
    public double LogEvidence { get; }

    /// <summary>
    /// Fits the model, and then takes censuses for outliers, one by one, while that is more probable.
    /// </summary>
    /// <exception cref="RefusalException">No projection comes near the censuses.</exception>
    public static PlaceFit Of(PlaceModel model, ModelParameters parameters)
    {
        var fit = new PlaceFit(model, parameters, outliers: [], like: null);
        while (fit.Suspect() is { } census
            && new PlaceFit(model, parameters, [.. fit.Outliers, census], like: null) is var other
            && other.LogEvidence > fit.LogEvidence
            && Math.Abs(other.LevelAgainstRest(census)) > LeastShift)
        {
            fit = other;
        }

        return fit;
    }

    /// <summary>
    /// The fit under other parameters, with the same outliers and linear approximation. Calibration uses it.
    /// </summary>
    public PlaceFit With(ModelParameters parameters) => new(Model, parameters, Outliers, like: this);

    /// <summary>Half the width of the 90% interval that goes with a posterior standard deviation.</summary>
    public double MarginOf(double deviation) => Normal.InvCDF(0, 1, 0.95) * Parameters.IntervalWidening * deviation;

    /// <summary>The mean of something over <see cref="Weighted"/>.</summary>
    public double[] Mean(Func<FittedHypothesis, double[]> values)
    {
        var each = Weighted.Select(weighted => (weighted.Weight, Values: values(weighted.Hypothesis))).ToList();
        var mean = new double[each[0].Values.Length];
        foreach (var (weight, own) in each)
            Vectors.AddTo(mean, own, weight);
        return mean;
    }

    /// <summary>The median error of a census's counts, less that of the other censuses.</summary>
    private double LevelAgainstRest(int census)
    {
        var errors = Likeliest.Errors;
        var levels = Vectors.Of(Counts.Censuses.Count, each => errors[Counts.RowsOf(each)].Median());
        return levels[census] - levels.Where((_, each) => !Outliers.Contains(each)).Average();
    }

    private List<(FittedHypothesis, double)> Weigh()
    {
        var factorWithErrors = ErrorProbability > 0.5 ? 2 - (1 / ErrorProbability) : 0;
        var factorWithout = ErrorProbability > 0.5 ? 2 : 1 / (1 - ErrorProbability);
        double WeightOf(FittedHypothesis each) =>
            each.Probability * (each.ErrorSize > 0 ? factorWithErrors : factorWithout);
        var kept = Hypotheses.Where(each => WeightOf(each) > Negligible).ToList();
        var sum = kept.Sum(WeightOf);
        return kept.ConvertAll(each => (each, WeightOf(each) / sum));
    }

    /// <summary>
    /// The census whose level departs most from usual migration. Most censuses must remain for it to depart from.
    /// </summary>
    private int? Suspect()
    {
        var censuses = Counts.Censuses.Count;
        if (2 * (Outliers.Count + 1) >= censuses)
            return null;
        var usual = Model.Under(Linear, Parameters, Usual, Outliers).AtPriorScales();
        var (census, (shift, error)) = Enumerable.Range(0, censuses)
            .Except(Outliers)
            .Select(census => (Census: census, Level: usual.ShiftOf(Counts.RowsOf(census))))
            .MaxBy(each => Math.Abs(each.Level.Shift) / each.Level.StandardError);
        return Math.Abs(shift) > Math.Max(LeastShift, LeastStandardErrors * error) ? census : null;
    }
}
