using DemogPipeline.Demography.Coverage;
using DemogPipeline.Demography.Fertility;
using DemogPipeline.Demography.LifeTables;
using DemogPipeline.Demography.Rates;
using DemogPipeline.Demography.Tests.Rates;
using static DemogPipeline.Demography.Tests.Rates.KnownTables;

namespace DemogPipeline.Demography.Tests.Adjustment;

public class ChildrenTests
{
    private const double Growth = 0.02;
    private const double Risk = 0.01;
    private static readonly LifeTableSet Mortality = LifeTableSet.Of([Sex.Male, Sex.Female], _ => ConstantRisk(Risk, Abridged));
    private static readonly AgeSexTable Truth = Stable(Growth, Risk);

    // A tenth of those under 5 are reported five years too old.
    private static readonly AgeSexTable Misreported = Truth.Map(people => ByAge.Single(
        90, age => people.Counts[age] + (age < 5 ? -0.1 * people.Counts[age] : age < 10 ? 0.1 * people.Counts[age - 5] : 0), people.Counts[^1]));

    [Fact]
    public void Reverse_survival_recovers_a_stable_population()
    {
        var estimates = new Estimates();
        var adjusted = ChildAdjustment.Adjust(Misreported, Growth, Mortality, estimates);

        // The birth rate is growth plus deaths. Taking 7.5 as the mean age of those under 15 is worth 0.8%.
        Assert.Equal(30, estimates.Value("birth-rate", "0-14"), 0.3);
        Assert.Equal(27, estimates.Value("birth-rate", "0-4"), 0.05);
        Assert.Equal(1, adjusted.Everyone.Sum(new(0, 4)) / Truth.Everyone.Sum(new(0, 4)), 0.01);
        Assert.Equal(1, adjusted.Everyone.Sum(new(5, 9)) / Truth.Everyone.Sum(new(5, 9)), 0.01);
        Assert.Equal(Misreported[Sex.Male].Counts[10..], adjusted[Sex.Male].Counts[10..]);
    }

    [Fact]
    public void Every_form_of_a_table_gives_the_same_children()
    {
        AgeSexTable Adjust(AgeSexTable table) => ChildAdjustment.Adjust(table, Growth, Mortality, new Estimates());
        AgeSexTable Rebuild(AgeSexTable table) => Rebuilding(0.1).Rebuild(table, new Estimates());

        foreach (var method in new[] { Adjust, Rebuild })
        {
            foreach (var form in new[] { Abridged, Abridged.FiveYears })
                AssertSameChildren(method(Misreported), method(Misreported.Map(people => people.Regroup(form))), 1e-12);
        }

        AssertSameChildren(Adjust(Misreported), Adjust(new AgeSexTable(Sex.Both, Misreported.Everyone)), 1e-12);
    }

    [Fact]
    public void An_empty_group_stays_empty_with_a_warning()
    {
        var estimates = new Estimates();
        var adjusted = ChildAdjustment.Adjust(Both("0-4:0 5-9:3 10-14:4 15+:20"), Growth, Mortality, estimates);

        Assert.Equal(0, adjusted.Everyone.Counts[0]);
        estimates.Says("Nobody is aged 0-4");
    }

    [Fact]
    public void A_table_without_children_is_not_adjusted() =>
        Refuses(RefusalKind.NotApplicable, () => ChildAdjustment.Adjust(Both("10-14:4 15+:20"), Growth, Mortality, new Estimates()), "10-14, 15+");

    [Fact]
    public void Rebuilding_recovers_the_children_of_a_stable_population()
    {
        // The level rate that gives the stable population its 2,050 births a year.
        var rate = 2_050 / Truth[Sex.Female].Sum(FertilitySchedule.ChildbearingAges);

        var rebuilt = Rebuilding(rate).Rebuild(Misreported, new Estimates());

        // Women are interpolated in a straight line over five years, which is worth about 0.1%.
        foreach (var sex in Truth.Sexes)
            Assert.All(Enumerable.Range(0, 10), age => Assert.Equal(1, rebuilt[sex].Counts[age] / Truth[sex].Counts[age], 0.002));
    }

    // The example of the Census Bureau's BASEPOP workbook, with the inputs and results that the tests of DemoTools record.
    // It has no 5L10, which plays no part. BASEPOP takes births at three dates and we at ten, hence the 1%.
    [Fact]
    public void Rebuilding_agrees_with_BASEPOP()
    {
        var ages = AgeLayout.FromBounds([0, 1, .. Enumerable.Range(1, 12).Select(i => 5 * i)], open: false);
        var women = new AgeDistribution(ages, [11673, 46693, 55812, 35268, 33672, 31352, 33038, 24029, 16120, 14679, 8831, 9289, 4172]);
        double[] adults1977 = [363000, 353053, 340650, 326588, 311481, 295396, 278646, 261260, 241395, 217419];
        double[] adults1986 = [373000, 364776, 353538, 340687, 326701, 311573, 295501, 278494, 258748, 234587];
        var mortality = new ScheduleHistory<LifeTableSet>(
            new(new(Table([88451, 310605, 370362, .. adults1986]), Table([90478, 320755, 382531, .. adults1986])), 1986.21 - 1986.50),
            new(new(Table([87732, 304435, 361064, .. adults1977]), Table([89842, 314521, 372681, .. adults1977])), 1986.21 - 1977.31));
        var fertility = new ScheduleHistory<FertilitySchedule>(
            new(Schedule([0.15, 0.2, 0.275, 0.225, 0.175, 0.125, 0.05]), 1986.21 - 1985.71),
            new(Schedule([0.2, 0.3, 0.3, 0.25, 0.2, 0.15, 0.05]), 1986.21 - 1977.81));

        var rebuilt = new ChildRebuilding(fertility, mortality, 1.03).Rebuild(new AgeSexTable(women, women), new Estimates());

        Assert.All(rebuilt[Sex.Male].Counts.ToArray().Zip([13679.0, 47967, 55721]), pair => Assert.Equal(1, pair.First / pair.Second, 0.01));
        Assert.All(rebuilt[Sex.Female].Counts.ToArray().Zip([13587.0, 48101, 55882]), pair => Assert.Equal(1, pair.First / pair.Second, 0.01));

        // The example gives nLx alone, so lx is put midway between the groups on either side.
        LifeTable Table(double[] years)
        {
            double[] mean = [.. years.Select((lived, i) => lived / ages[i].Width.Value)];
            return new LifeTable(ages, [100_000, .. mean.Zip(mean.Skip(1), (before, after) => (before + after) / 2), 0.95 * mean[^1]], years);
        }
    }

    private static FertilitySchedule Schedule(double[] rates) =>
        FertilitySchedule.FromRates(ByAge.Groups(5, rates, firstAge: 15, open: false), new Estimates());

    private static ChildRebuilding Rebuilding(double rate) => new(
        new ScheduleHistory<FertilitySchedule>(new(Schedule([.. Enumerable.Repeat(rate, 7)]), 0)), new ScheduleHistory<LifeTableSet>(new(Mortality, 0)), 1.05);

    private static void AssertSameChildren(AgeSexTable expected, AgeSexTable actual, double tolerance) =>
        Assert.All(new AgeGroup[] { new(0, 4), new(5, 9) }, ages => Assert.Equal(1, actual.Everyone.Sum(ages) / expected.Everyone.Sum(ages), tolerance));
}
