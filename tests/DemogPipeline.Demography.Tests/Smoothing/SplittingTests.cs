using DemogPipeline.Demography.Smoothing;

namespace DemogPipeline.Demography.Tests.Splitting;

public class SplittingTests
{
    // Nigeria 1963, males aged 10-64 (Nwogu and Okoro 2017, Table 1, differenced).
    private static readonly AgeDistribution Nigeria = ByAge.Groups(5,
        [3434600, 3097759, 2863790, 2585285, 2032258, 1471192, 1059945, 754981, 530965, 392081, 298648], firstAge: 10, open: false);

    public static TheoryData<string> Methods => [.. Enum.GetNames<SplitMethod>()];

    // Appendix A prints 720,451 at age 10 and 72,757 at 55, each within 3 people.
    [Fact]
    public void Blocks_give_the_papers_false_dip_with_a_warning_and_sliding_panels_do_not()
    {
        var blocks = GroupSplitting.Split(Nigeria, new(SplitMethod.KarupKing) { Panels = Panels.Blocks });
        var sliding = GroupSplitting.Split(Nigeria, new(SplitMethod.KarupKing));

        Assert.Equal(720451, blocks.Counts.Counts[0], 3.5);
        Assert.Equal(72757, blocks.Counts.Sum(AgeGroup.Single(55)), 3.5);
        Assert.Contains("65-69", Assert.Single(blocks.Remarks, remark => remark.Severity == Severity.Warning).Message, StringComparison.Ordinal);
        Assert.Equal((0.064 * 530965) + (0.152 * 392081) - (0.016 * 298648), sliding.Counts.Sum(AgeGroup.Single(55)), 1e-6);
        Assert.Empty(sliding.Remarks);
    }

    // These identities also prove the published multipliers free of typing errors. Grabill's are rounded to four
    // decimals, so they miss a line by 0.0001 of the step between groups, which is 2.5 here, times two groups.
    [Theory]
    [InlineData("KarupKing", 1)]
    [InlineData("Sprague", 3)]
    [InlineData("Beers", 3)]
    [InlineData("BeersModified", 2)]
    [InlineData("Grabill", 1, 0.0006)]
    [InlineData("Lagrange", 2)]
    [InlineData("Monotone", 0)]
    [InlineData("Uniform", 0)]
    public void A_polynomial_of_the_formulas_degree_is_recovered(string method, int degree, double tolerance = 1e-8)
    {
        var truth = ByAge.Single(80, age => 500 + Math.Pow(10 - (age / 10.0), degree), open: 9000);

        Near.Counts(truth.Counts, Split(truth.InFiveYears(), method).Counts, tolerance);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(10.0)]
    public void Pclm_recovers_an_exponential_from_groups_of_any_width(double? lambda)
    {
        var truth = ByAge.Single(80, age => 1e5 * Math.Exp(-0.04 * age), open: 1e5);
        var groups = truth.Regroup(AgeLayout.FromBounds([0, 5, 15, 18, 25, 45, 65, 80], open: true));

        Near.Counts(truth.Counts, GroupSplitting.Split(groups, new(SplitMethod.Pclm) { Lambda = lambda }).Counts.Counts, 0.01);
    }

    // Simulated: survivors under Gompertz mortality, who fall by a third each year in their nineties. No method is exact here.
    [Theory]
    [InlineData("Pclm", 0.05)]
    [InlineData("Monotone", 0.25)]
    public void A_steep_tail_is_followed(string method, double relativeTolerance)
    {
        var truth = ByAge.Single(100, age => 1e7 * Math.Exp(-0.0005 * Math.Exp(0.095 * age)));

        var split = Split(truth.InFiveYears(), method);

        Assert.All(Enumerable.Range(0, 95), age => Assert.Equal(1, split.Counts[age] / truth.Counts[age], relativeTolerance));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Age_zero_is_kept_and_the_ages_from_five_do_not_depend_on_it(string method)
    {
        var abridged = ByAge.Parse("0:150 1-4:850 5-9:900 10-14:820 15-19:700 20-24:640 25-29:500 30+:2000");

        var split = Split(abridged, method);

        Assert.Equal(150, split.Counts[0]);
        Assert.Equal(abridged.Total, split.Total, 1e-9);
        Near.Counts(Split(abridged.InFiveYears(), method).Counts[5..], split.Counts[5..], 0);
    }

    [Fact]
    public void A_negative_tail_is_repaired_inside_its_group_with_a_note()
    {
        var groups = ByAge.Groups(5, [9000, 5000, 2400, 700, 60, 3, 0], firstAge: 70);

        var (counts, remarks) = GroupSplitting.Split(groups, new(SplitMethod.Sprague));

        Near.Counts(groups.Counts, counts.InFiveYears().Counts, 1e-9);
        Assert.Contains(remarks, remark => remark.Message.Contains("95-99", StringComparison.Ordinal));
        Assert.All(Enumerable.Range(25, 4), i => Assert.InRange(counts.Counts[i + 1], 0.01, counts.Counts[i]));
    }

    [Fact]
    public void Groups_that_the_multipliers_do_not_fit_are_split_another_way_with_a_note()
    {
        var groups = ByAge.Parse("18-19:410 20-24:1000 25-29:900 30-34:800 35-39:700 40-49:1100 50+:900");

        var (counts, remarks) = GroupSplitting.Split(groups, new(SplitMethod.KarupKing));

        Assert.Equal("18 ... 49, 50+", counts.Ages.ToString());
        Near.Counts(groups.Counts, counts.Regroup(groups.Ages).Counts, 1e-9);
        Assert.Contains("20-39", Assert.Single(remarks).Message, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Totals_hold_on_any_counts(string method)
    {
        var random = new Random(3);
        for (var trial = 0; trial < 60; trial++)
        {
            var reported = RandomCounts.SingleAges(random, shortest: 25);

            var split = Split(reported, method);

            Assert.Equal(reported.Total, split.Total, 1e-11 * reported.Total);
            Assert.Equal(reported.Counts[0], split.Counts[0]);
            if (method is not ("BeersModified" or "Grabill" or "Pclm"))
                Near.Counts(reported.InFiveYears().Counts, split.InFiveYears().Counts, 1e-11 * reported.Total);
        }
    }

    private static AgeDistribution Split(AgeDistribution counts, string method) => GroupSplitting.Split(counts, new(Enum.Parse<SplitMethod>(method))).Counts;
}
