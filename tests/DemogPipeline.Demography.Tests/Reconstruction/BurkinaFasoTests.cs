using DemogPipeline.Demography.Numerics;
using DemogPipeline.Demography.Reconstruction.Dynamics;
using DemogPipeline.Demography.Reconstruction.Estimation;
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
        VitalRates RatesOf(int step) => new(
            Twice(Of("survival", step).Select(share => -SpecialFunctions.Logit(share))),
            Of("asfr", step),
            Twice(AlongCohorts(Of("migration_proportion", step))),
            Math.Log(1.05));
        var prior =
            new ProjectionInputs(1960, 5, Twice(Of("baseline", 0)), [.. Enumerable.Range(0, Steps).Select(RatesOf)]);
        List<(Headcount, double)> counted = [.. inputs["census"].Select(row => (Women(row), row.Number("value")))];
        var basis = EveryRate();

        var model = new LinearApproximation(prior, basis, new double[basis.Count], counted);
        var variances = Scales.ToArray();
        for (var round = 0; round < 3; round++)
        {
            model =
                GaussNewton.Search(model, linear => Under(linear, variances).Coefficients(), tolerance: 0.002).Linear;
            variances = Likeliest(model, variances);
        }

        var populations = medians["population"]
            .Select(row => Math.Abs((model.Population.Count(Women(row)) / row.Number("median")) - 1)).ToList();
        double TotalFertility(int step) => 5 * model.Population.Inputs.Steps[step].Fertility.Sum();
        var fertility = medians["tfr"]
            .Select((row, step) => Math.Abs((TotalFertility(step) / row.Number("median")) - 1))
            .ToList();
        TestContext.Current.TestOutputHelper.WriteLine(
            $"counts: mean {populations.Average():P2}, most {populations.Max():P2}; fertility: most {fertility.Max():P2}");
        Assert.Equal(Groups * Steps, populations.Count);
        Assert.InRange(populations.Average(), 0, 0.01);
        Assert.InRange(fertility.Max(), 0, 0.01);
    }

    // The men are a copy of the women, whom they do not affect.
    private static double[] Twice(IEnumerable<double> values) => [.. values, .. values];

    private static Headcount Women(CsvRow row) => new(row.Number("year"), Sex.Female, new AgeGroup((int)row.Number("age"), (int)row.Number("age") + 4));

    /// <summary>
    /// Their migrants are a share of each group in five years. A cohort spends half a step in each of two groups.
    /// </summary>
    private static double[] AlongCohorts(double[] shares) =>
        Vectors.Of(
            Groups + 1, group => (shares.ElementAtOrDefault(group - 1) + shares[Math.Min(group, Groups - 1)]) / 2 / 5);

    private static List<BasisFunction> EveryRate()
    {
        static double[] Unit(int length, int at) => [.. Enumerable.Range(0, length).Select(i => i == at ? 1.0 : 0)];
        static IEnumerable<BasisFunction> Each(Quantity of, int component, int count, Func<int, double[]> shape) =>
            from step in Enumerable.Range(0, Steps)
            from i in Enumerable.Range(0, count)
            select new BasisFunction(of, component, shape(i), [(step, 1)]);
        static BasisFunction OfBase(int i) => new(Quantity.Base, OfCounts, Unit(2 * Groups, Groups + i), []);
        return
        [
            .. Each(Quantity.Fertility, 0, 7, i => Unit(Groups, 3 + i)),
            .. Each(Quantity.Mortality, 1, Groups + 1, i => Unit(2 * (Groups + 1), Groups + 1 + i)),
            .. Each(Quantity.Migration, 2, Groups, i => [.. new double[Groups + 1], .. AlongCohorts(Unit(Groups, i))]),
            .. Enumerable.Range(0, Groups).Select(OfBase),
        ];
    }

    /// <summary>A prior of very many degrees of freedom holds each variance where it is.</summary>
    private static Posterior Under(LinearApproximation linear, double[] variances)
    {
        var effects =
            linear.GramMatrices.Select(each => new RandomEffect(each.Value, new(Math.Sqrt(variances[each.Key]), 1e12)));
        var counts = linear.Residuals.Length;
        var model =
            new MixedModel(linear, [.. effects], new double[counts], Vectors.Of(counts, _ => variances[OfCounts]));
        return model.AtPriorScales();
    }

    /// <summary>The mode of the variances' logarithms, one at a time.</summary>
    private static double[] Likeliest(LinearApproximation model, double[] start)
    {
        double Density(double[] variances) =>
            Under(model, variances).LogEvidence - variances.Zip(Scales)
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
