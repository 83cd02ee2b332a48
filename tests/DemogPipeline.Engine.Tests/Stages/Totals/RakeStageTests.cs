using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Demography.Totals;

namespace DemogPipeline.Engine.Tests;

// The small tables are simulated. A nation of 400 has two states of 200, each with two districts of 100.
public class RakeStageTests
{
    private const string Districts = "North,Hill,0-14,50\nNorth,Hill,15+,50\nNorth,Lake,0-14,30\nNorth,Lake,15+,70\n"
        + "South,Port,0-14,20\nSouth,Port,15+,80\nSouth,Sand,0-14,40\nSouth,Sand,15+,60\n";

    private const string States = "state,age,population\nNorth,0-14,90\nNorth,15+,110\nSouth,0-14,70\nSouth,15+,130\n";

    [Fact]
    public async Task Districts_meet_their_state_after_it_has_met_the_nation()
    {
        var censuses = await Run(
            "[{ path: districts.csv }, { path: states.csv }]", "{ use: rake, levels: [state, district] }", "Total,Total,0-14,150\nTotal,Total,15+,250\n");

        double Children(params string[] names) => names.Sum(name => censuses.Single(census => $"{census.Identity}" == name).Table("rake").Everyone.Counts[0]);
        Assert.Equal(150, Children("North", "South"), 1e-9);
        Assert.Equal(Children("North"), Children("North, Hill", "North, Lake"), 1e-9);
        Assert.InRange(Children("North"), 80, 89);
        Assert.All(censuses, census => Assert.Equal(census.Table("reported").Everyone.Total, census.Table("rake").Everyone.Total, 1e-9));
    }

    [Fact]
    public async Task A_parent_may_be_a_series_joined_to_its_areas()
    {
        var censuses = await Run("[{ path: districts.csv }, { path: states.csv, as: state }]", "{ use: rake, to: state }");

        Assert.Equal(90, censuses.Take(2).Sum(census => census.Table("rake").Everyone.Counts[0]), 1e-9);
        Assert.Equal(70, censuses.Skip(2).Sum(census => census.Table("rake").Everyone.Counts[0]), 1e-9);
    }

    [Fact]
    public async Task Areas_with_no_parent_are_skipped_with_the_ways_to_give_one()
    {
        var censuses = await Run("[{ path: districts.csv }]", "{ use: rake, levels: [state, district] }");

        Assert.All(censuses, census => Assert.Contains("sum-areas", Assert.Single(census.Problems).Message, StringComparison.Ordinal));
    }

    [Fact]
    public async Task Parents_are_made_from_their_areas_and_stand_before_them()
    {
        var censuses = await Run("[{ path: districts.csv }, { path: states.csv, as: state }]", "{ use: sum-areas, levels: [state, district] }");

        Assert.Equal(
            ["Total", "North, Total", "North, Hill", "North, Lake", "South, Total", "South, Port", "South, Sand"],
            censuses.Select(census => $"{census.Identity}"));
        Assert.Equal([140.0, 260], censuses[0].Table("reported").Everyone.Counts.ToArray());
        Assert.Equal(50, censuses[2].Value("share-of-parent"), 1e-12);
        Assert.Equal([160.0, 240], censuses[0].Table("state").Everyone.Counts.ToArray());
    }

    [Fact]
    public async Task A_sum_that_lacks_a_failed_area_says_so_at_every_level()
    {
        var censuses = await Run("[{ path: districts.csv }]", "{ use: sum-areas, levels: [state, district] }", "South,Bad,0-14,-5\nSouth,Bad,15+,9\n");

        var warned = censuses.Where(census => census.Problems.Exists(problem => problem.Severity == Severity.Warning && problem.Stage == "sum-areas"));
        Assert.Equal(["Total", "South, Total"], warned.Select(census => $"{census.Identity}"));
    }

    [Fact]
    public async Task Indias_smoothed_districts_add_up_in_whole_people()
    {
        var censuses = await PipelineRuns.Text($$"""
            version: 1
            load: [{ path: '{{Repository.Shared("data/censuses/india-2011-districts.csv")}}' }]
            stages:
              - use: sum-areas
              - use: graduate
              - { use: rake, whole-people: true }
            """);

        var areasOf = censuses.Skip(1).ToLookup(census => census.Identity.Values[0][..census.Identity.Values[0].LastIndexOf('/')]);
        Assert.Equal(1 + 35, areasOf.Count);
        Assert.All(censuses, census => Assert.Equal(census.Table("reported")[Sex.Female].Total, census.Table("rake")[Sex.Female].Total));
        foreach (var parent in censuses.Where(census => areasOf.Contains(census.Identity.Values[0])))
        {
            var sum = Areas.Sum([.. areasOf[parent.Identity.Values[0]].Select(area => area.Table("rake"))]);
            Assert.All(sum.Sexes, sex => Assert.Equal(parent.Table("rake")[sex].Counts, sum[sex].Counts));
        }
    }

    private static async Task<IReadOnlyList<Census>> Run(string load, string stage, string moreRows = "")
    {
        using var folder = new TempFolder();
        folder.Write("districts.csv", "state,district,age,population\n" + Districts + moreRows);
        folder.Write("states.csv", States);
        return await PipelineRuns.Text($"version: 1\nload: {load}\nstages: [{stage}]", folder.Root);
    }
}
