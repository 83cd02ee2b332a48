using DemogPipeline.Demography.Assumptions;
using DemogPipeline.Demography.Coverage;
using DemogPipeline.Demography.Deheaping;
using DemogPipeline.Demography.Deheaping.Model;
using DemogPipeline.Demography.Numerics;
using DemogPipeline.Demography.Rates;

namespace DemogPipeline.Demography.Reconstruction;

/// <summary>Counts with the ends of a 90% interval for each.</summary>
internal sealed record BoundedCounts(AgeSexTable Counts, AgeSexTable Lower, AgeSexTable Upper);

/// <summary>The true population at each census of a place: the census less the error that the model finds in it.</summary>
internal sealed class PlaceEstimate
{
    /// <summary>The time that a fit takes grows with the cube of their number.</summary>
    public const int MostCensuses = 20;

    // The 95th centile of the standard normal distribution.
    private const double NinetyPercent = 1.6448536269514722;

    private readonly IReadOnlyList<Enumeration> reported;
    private readonly List<BoundedCounts> details;
    private readonly CountErrors errors;

    /// <param name="censuses">Oldest first, as reported.</param>
    /// <param name="given">Null where there are no rates.</param>
    /// <exception cref="RefusalException">The censuses are too few, too many or too coarse, or the fit does not converge.</exception>
    public PlaceEstimate(IReadOnlyList<Enumeration> censuses, GivenRates? given)
    {
        if (censuses.Count > MostCensuses)
        {
            throw Refusal.NoSolution(
                $"This place has {censuses.Count} dates, and the model takes {MostCensuses} at most. Keep the censuses alone, with 'where' in 'load'.");
        }

        if (!censuses.Any(PriorCourse.ShowsAges))
            throw Refusal.NotApplicable("At least one census of the place must have groups of ten years or less from age 0 to 49.");
        if (censuses.Count == 1 && given is not { History: { HasFertility: true, HasMortality: true } })
            throw Refusal.NotApplicable("This place has one census, so 'rates' with fertility and mortality are needed.");

        reported = censuses;
        details = [.. censuses.Select(census => WithoutHeaping(census.People))];
        Fit = new PlaceFit(
            [.. censuses.Zip(details, (census, detail) => census with { People = detail.Counts, IsDeheaped = detail.Counts != census.People })],
            given,
            Priors.Fitted);
        errors = new CountErrors(Fit);
        Populations = [.. Enumerable.Range(0, censuses.Count).Select(Corrected)];
    }

    /// <summary>The standard deviations of the model in half of a 90% interval. The model alone is too sure, so this is fitted.</summary>
    public static double Reach => NinetyPercent * Priors.Fitted.Constants["interval.widening"];

    public PlaceFit Fit { get; }

    /// <summary>One for each census, in its own age groups.</summary>
    public IReadOnlyList<AgeSexTable> Populations { get; }

    /// <summary>An age has the doubt of its five-year group, and that of its heaping besides.</summary>
    public BoundedCounts Bounded(int census)
    {
        var counts = Populations[census];
        var detail = details[census];
        var groups = Groups(census);
        var margins = counts.Sexes.ToDictionary(sex => sex, sex => Vectors.Of(groups.Count, group => Margin(census, sex, group)));
        AgeSexTable End(int side) => counts.Map((sex, people) => people.With(Vectors.Of(people.Ages.Count, i =>
        {
            var ofGroup = margins[sex][groups.Index().First(group => group.Item.Contains(people.Ages[i])).Index];
            var ofHeaping = detail.Counts[sex].Counts[i] is > 0 and var count ? (detail.Upper[sex].Counts[i] / count) - 1 : 0;
            return people.Counts[i] * Math.Exp(side * double.Hypot(ofGroup, Math.Log(1 + ofHeaping)));
        })));
        return new BoundedCounts(counts, End(-1), End(1));
    }

    /// <summary>Adds <c>coverage</c> by age and sex, <c>net-undercount</c> and <c>total-population</c>, each with its limits.</summary>
    public void AddCoverage(int census, Estimates estimates)
    {
        var counted = reported[census].People;
        var estimate = Populations[census];
        foreach (var sex in estimate.Sexes)
        {
            foreach (var (group, ages) in Groups(census).Index().Where(each => estimate[sex].Sum(each.Item) > 0))
            {
                var coverage = counted[sex].Sum(ages) / estimate[sex].Sum(ages);
                estimates.Add(new Indicator("coverage", sex, coverage, ages), Around(coverage, Margin(census, sex, group)));
            }
        }

        foreach (var sex in estimate.SexesAndBoth)
        {
            var first = Row(census, sex == Sex.Both ? estimate.Sexes[0] : sex, 0);
            var rows = sex == Sex.Both ? Fit.Counts.Of(census) : first..(first + Groups(census).Count);
            var total = Around(estimate[sex].Total, Reach * errors.Deviation(rows));
            double Missed(double people) => 100 * (1 - (counted[sex].Total / people));
            estimates.Add(new Indicator("total-population", sex, estimate[sex].Total), total);
            estimates.Add(new Indicator("net-undercount", sex, Missed(estimate[sex].Total)), new ConfidenceLimits(Missed(total.Lower), Missed(total.Upper)));
        }
    }

    private static ConfidenceLimits Around(double value, double margin) => new(value * Math.Exp(-margin), value * Math.Exp(margin));

    /// <summary>The sawtooth of five-year groups is one of the errors that the model has learnt, so only single ages are deheaped.</summary>
    private static BoundedCounts WithoutHeaping(AgeSexTable people)
    {
        try
        {
            if (people.Ages.LongestRun(1).Count > 0 && AgeWindow.Of(people.Everyone).ShowsDigits && Deheaper.Estimate(people) is var estimate)
                return new BoundedCounts(estimate.Counts, estimate.Lower, estimate.Upper);
        }
        catch (RefusalException refusal) when (refusal.Kind == RefusalKind.NotApplicable)
        {
            // Too few ages to show heaping.
        }

        return new BoundedCounts(people, people, people);
    }

    private AgeLayout Groups(int census) => Fit.Counts.Censuses[census].Groups;

    private int Row(int census, Sex sex, int group) =>
        Fit.Counts.Of(census).Start.Value + (reported[census].People.IsSplitBySex ? (int)sex * Groups(census).Count : 0) + group;

    private double Margin(int census, Sex sex, int group) => Reach * errors.Deviation(Row(census, sex, group)..(Row(census, sex, group) + 1));

    private AgeSexTable Corrected(int census)
    {
        var detail = details[census].Counts;
        var groups = Groups(census);
        var factors = detail.Map((sex, _) => new AgeDistribution(groups, Vectors.Of(groups.Count, group => Math.Exp(-errors.Means[Row(census, sex, group)]))));
        var corrected = CoverageCorrection.Apply(detail, factors, smooth: true);
        var level = reported[census].TrueTotal / corrected.Everyone.Total ?? 1;
        return corrected.Map(people => people.Times(level));
    }
}
