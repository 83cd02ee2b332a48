using DemogPipeline.Demography.Censuses;
using DemogPipeline.Demography.Mortality;
using static DemogPipeline.Demography.Tests.Rates.KnownTables;

namespace DemogPipeline.Demography.Tests.Rates;

// The counts are made up so that each expected rate can be checked by eye.
public class DeathRatesTests
{
    private static readonly AgeSexTable People = Split("0:100 1-4:400 5-9:500 10+:1000", "0:100 1-4:400 5-9:500 10+:2000");

    [Fact]
    public void Tables_are_summed_into_the_groups_that_they_share()
    {
        var rates = DeathRates.Estimate(People, Deaths(Both("0-4:20 5-9:2 10-59:10 60+:50")), years: 2);

        Assert.Equal(8.2, rates.Value("crude-death-rate"), 1e-12);
        Assert.Equal(10, rates.Value("age-specific-death-rate", "0-4"), 1e-12);
        Assert.Equal(10, rates.Value("age-specific-death-rate", "10+"), 1e-12);
        rates.Says("0-4, 5-9, 10+");
    }

    [Fact]
    public void Groups_that_cut_across_one_another_are_refused_with_both_layouts() =>
        Refuses(RefusalKind.BadInput, () => DeathRates.Estimate(People, Deaths(Both("0-2:1 3-7:1 8+:1"))), "0-2, 3-7, 8+", "0, 1-4, 5-9, 10+");

    [Fact]
    public void Deaths_at_some_ages_give_no_crude_rate()
    {
        var rates = DeathRates.Estimate(People, Deaths(Both("0:10 1-4:4")));

        rates.Lacks("crude-death-rate");
        Assert.Equal(5, rates.Value("age-specific-death-rate", "1-4"), 1e-12);
    }

    [Fact]
    public void A_total_of_deaths_needs_the_whole_population()
    {
        Assert.Equal(20, DeathRates.Estimate(Both("0-39:600 40-79:400"), Deaths(Both("0+:20"))).Value("crude-death-rate"), 1e-12);
        Refuses(RefusalKind.NotApplicable, () => DeathRates.Estimate(Both("15-49:600"), Deaths(Both("0+:20"))), "15-49");
    }

    [Fact]
    public void Not_stated_ages_count_in_the_crude_rate_alone()
    {
        var deaths = new AgeSexTable(Sex.Both, ByAge.Groups(5, [10, 0, 30], notStated: 10));
        var rates = DeathRates.Estimate(People, Deaths(deaths));

        Assert.Equal(10, rates.Value("crude-death-rate"), 1e-12);
        Assert.Equal(10, rates.Value("age-specific-death-rate", "0-4"), 1e-12);
        Assert.Equal(0, rates.Value("age-specific-death-rate", "5-9"));
    }

    [Fact]
    public void Two_kinds_of_infant_deaths_give_the_third()
    {
        var fromInfant = InfantMortality.Estimate(Both("0+:2000"), Both("0:100 1+:900"), Both("0+:60"), null);
        var fromParts = InfantMortality.Estimate(Both("0+:2000"), null, Both("0+:60"), Both("0:40"));

        Assert.Equal(fromInfant.Indicators, fromParts.Indicators);
        Assert.Equal(50, fromParts.Value("infant-mortality-rate"), 1e-12);
        Assert.Equal(30, fromParts.Value("neonatal-mortality-rate"), 1e-12);
        Assert.Equal(20, fromParts.Value("post-neonatal-mortality-rate"), 1e-12);
    }

    [Fact]
    public void Infant_deaths_that_disagree_or_are_not_apart_are_refused()
    {
        Refuses(RefusalKind.BadInput, () => InfantMortality.Estimate(Both("0+:2000"), Both("0:50"), Both("0:60"), null), "50", "60");
        Refuses(RefusalKind.NotApplicable, () => InfantMortality.Estimate(Both("0+:2000"), Both("0-4:50 5+:9"), null, null), "0-4");
    }

    [Fact]
    public void The_maternal_ratio_is_over_births_and_the_rate_over_women()
    {
        var deaths = Deaths(Split("0+:50", "0+:46")) with { Categories = [new("Maternal", Split("0+:0", "0+:6")), new("Other", Split("0+:50", "0+:40"))] };
        var rates =
            MaternalMortality.Estimate(deaths, ["maternal"], Both("0+:3000"), new Series("reported", Measure.Population, Split("15-49:1", "15-49:20000")));

        Assert.Equal(200, rates.Value("maternal-mortality-ratio", sex: Sex.Female), 1e-9);
        Assert.Equal(30, rates.Value("maternal-mortality-rate", sex: Sex.Female), 1e-9);
        Refuses(RefusalKind.BadInput, () => MaternalMortality.Estimate(deaths, [], Both("0+:3000"), null), "males");
        Refuses(RefusalKind.BadInput, () => MaternalMortality.Estimate(deaths, ["sepsis"], Both("0+:3000"), null), "Maternal, Other");
    }

    private static Series Deaths(AgeSexTable table) => new("deaths", Measure.Deaths, table);
}
