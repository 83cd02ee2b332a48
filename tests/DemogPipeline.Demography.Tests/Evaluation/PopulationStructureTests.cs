using DemogPipeline.Demography.Evaluation;
using DemogPipeline.Demography.Tests.Rates;
using static DemogPipeline.Demography.Tests.Rates.KnownTables;

namespace DemogPipeline.Demography.Tests.Structure;

// The counts are made up so that each expected figure can be checked by eye.
public class PopulationStructureTests
{
    [Fact]
    public void Dependency_is_per_hundred_aged_15_to_64()
    {
        var found = PopulationStructure.Describe(Split("0-14:30 15-64:50 65+:4", "0-14:20 15-64:50 65+:6"));

        Assert.Equal(50, found.Value("child-dependency-ratio"), 1e-12);
        Assert.Equal(10, found.Value("old-age-dependency-ratio"), 1e-12);
        Assert.Equal(60, found.Value("total-dependency-ratio", "15-64"), 1e-12);
        Assert.Equal(52.5, found.Value("sex-share", sex: Sex.Male), 1e-12);
        Assert.Equal(30, found.Value("median-age"), 1e-12);
    }

    [Fact]
    public void The_default_working_ages_shrink_but_those_asked_for_do_not()
    {
        var table = Both("0-14:40 15-59:50 60+:10");

        Assert.Equal(100, PopulationStructure.Describe(table).Value("total-dependency-ratio", "15-59"), 1e-12);
        Refuses(RefusalKind.BadInput, () => PopulationStructure.Describe(table, new AgeGroup(15, 64)), "15-64", "60+");
    }

    [Fact]
    public void A_median_in_the_open_group_is_not_guessed()
    {
        var found = PopulationStructure.Describe(Both("0-14:10 15-39:20 40+:70"));

        found.Lacks("median-age");
        found.Says("40+");
    }

    [Fact]
    public void A_table_of_adults_has_no_child_dependency_and_no_median()
    {
        var found = PopulationStructure.Describe(Both("15-64:80 65+:20"));

        Assert.Equal(25, found.Value("old-age-dependency-ratio"), 1e-12);
        found.Lacks("total-dependency-ratio");
        found.Lacks("median-age");
    }
}
