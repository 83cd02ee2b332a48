using DemogPipeline.Demography.Numerics;
using DemogPipeline.Demography.Reconstruction;
using MathNet.Numerics;

namespace DemogPipeline.Demography.Tests;

/// <summary>
/// The fitting method, given the model and priors of Wheldon and others (2013) in place of ours: no bias, and an independent error in every
/// rate.
/// </summary>
public class BurkinaFasoTests
{
    private const int Groups = 17;
    private const int Steps = 9;
    private const int OfCounts = 3;

    // The scales of the inverse gamma priors, of shape 1, on the variances of fertility, survival, migration and counts.
    private static readonly double[] Scales = [0.0109, 0.0109, 0.0436, 0.0109];

    // Origin: the medians of popReconstruct's Markov chain. A mode is not a median, and the chain has its own noise.
    [Fact]
    public void The_mode_is_within_one_percent_of_Wheldons_medians()
    {
        var inputs = CsvRow.Read(Repository.Shared("data/indirect/popreconstruct/burkina_inputs.csv")).ToLookup(row => row["quantity"]);
        var medians = CsvRow.Read(Repository.Shared("data/indirect/popreconstruct/burkina_posterior.csv")).ToLookup(row => row["quantity"]);
        double[] Of(string quantity, int step) =>
            [.. inputs[quantity].Where(row => row.Number("year") == 1960 + (5 * step)).Select(row => row.Number("value"))];
        StepRates RatesOf(int step) => new(
            Twice(Of("survival", step).Select(share => -SpecialFunctions.Logit(share))),
            Of("asfr", step),
            Twice(Of("migration_proportion", step).Select(share => share / 5)),
            Math.Log(1.05));
        var prior = new Course(1960, 5, Twice(Of("baseline", 0)), [.. Enumerable.Range(0, Steps).Select(RatesOf)]);
        List<(Headcount, double)> counted = [.. inputs["census"].Select(row => (Women(row), row.Number("value")))];
        var departures = EveryRate();

        Linearisation About(double[] amounts) => new(prior, departures, amounts, counted);
        var model = About(new double[departures.Count]);
        var variances = Scales.ToArray();
        for (var round = 0; round < 3; round++)
        {
            model = ModeSearch.Find(About, model, linear => linear.Under(BeliefIn(variances, counted.Count)).Amounts());
            variances = Likeliest(model, variances);
        }

        var populations = medians["population"].Select(row => Math.Abs((model.Path.Count(Women(row)) / row.Number("median")) - 1)).ToList();
        var fertility = medians["tfr"].Select((row, step) => Math.Abs((5 * model.Path.Course.Steps[step].Fertility.Sum() / row.Number("median")) - 1)).ToList();
        TestContext.Current.TestOutputHelper.WriteLine(
            $"counts: mean {populations.Average():P2}, most {populations.Max():P2}; fertility: most {fertility.Max():P2}");
        Assert.Equal(Groups * Steps, populations.Count);
        Assert.InRange(populations.Average(), 0, 0.01);
        Assert.InRange(fertility.Max(), 0, 0.01);
    }

    // The men are a copy of the women, whom they do not affect.
    private static double[] Twice(IEnumerable<double> values) => [.. values, .. values];

    private static Headcount Women(CsvRow row) => new(row.Number("year"), Sex.Female, new AgeGroup((int)row.Number("age"), (int)row.Number("age") + 4));

    private static List<Departure> EveryRate()
    {
        static double[] Unit(int length, int at, double size = 1) => [.. Enumerable.Range(0, length).Select(i => i == at ? size : 0)];
        static IEnumerable<Departure> Each(Quantity of, int family, int count, Func<int, double[]> shape) =>
            from step in Enumerable.Range(0, Steps) from i in Enumerable.Range(0, count) select new Departure(of, family, shape(i), [(step, 1)]);
        return
        [
            .. Each(Quantity.Fertility, 0, 7, i => Unit(Groups, 3 + i)),
            .. Each(Quantity.Mortality, 1, Groups + 1, i => Unit(2 * (Groups + 1), Groups + 1 + i)),
            .. Each(Quantity.Migration, 2, Groups, i => Unit(2 * Groups, Groups + i, 1 / 5.0)),
            .. Enumerable.Range(0, Groups).Select(i => new Departure(Quantity.Base, OfCounts, Unit(2 * Groups, Groups + i), [])),
        ];
    }

    private static Belief BeliefIn(double[] variances, int counts) =>
        new([.. variances.Select(Math.Sqrt)], new double[counts], new Covariance(counts), [.. Enumerable.Repeat(variances[OfCounts], counts)]);

    /// <summary>The mode of the variances' logarithms, one at a time.</summary>
    private static double[] Likeliest(Linearisation model, double[] start)
    {
        double Density(double[] variances) =>
            model.Under(BeliefIn(variances, model.Residuals.Length)).LogEvidence - variances.Zip(Scales)
                .Sum(each => Math.Log(each.First) + (each.Second / each.First));
        var best = start;
        for (var family = 0; family < start.Length; family++)
        {
            best = Enumerable.Range(-20, 41)
                .Select(power => best.Select((variance, i) => i == family ? variance * Math.Pow(1.1, power) : variance).ToArray())
                .MaxBy(Density);
        }

        return best;
    }
}
