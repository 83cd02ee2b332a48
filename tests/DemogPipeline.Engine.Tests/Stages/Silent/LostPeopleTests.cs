using DemogPipeline.Demography;

namespace DemogPipeline.Engine.Tests.Stages.Silent;

/// <summary>The counts are invented, and what is kept is compared to rounding.</summary>
public sealed class LostPeopleTests : IDisposable
{
    private const string MoveAndRake = """
        stages: [{ use: sum-areas }, { use: move-to-date, date: 2019-01-01 }, { use: rake, totals: parent, as: adjusted }]
        write: { report: false }
        """;

    private readonly Project project = new();

    public LostPeopleTests() => project.Write("areas.csv", """
        census,age,population
        K 2009/Big,0-4,100
        K 2009/Big,5+,900
        K 2009/Trans-Nzoia,0-4,4
        K 2009/Trans-Nzoia,5+,30
        K 2019/Big,0-4,120
        K 2019/Big,5+,1100
        K 2019/Trans Nzoia,0-4,5
        K 2019/Trans Nzoia,5+,40
        """);

    public void Dispose() => project.Dispose();

    [Fact]
    public async Task An_area_spelt_two_ways_is_named_and_its_people_go_to_no_other()
    {
        var result = await project.Run($"load: areas.csv\n{MoveAndRake}");

        Assert.Contains(result.Problems, each => each.Problem.Message.Contains("rename: { Trans-Nzoia: Trans Nzoia }", StringComparison.Ordinal));
        Assert.Contains(
            result.Problems,
            each => each.Problem.Stage == "rake" && each.Problem.Message.Contains("'K 2019/Trans Nzoia'", StringComparison.Ordinal));
        Assert.DoesNotContain(project.Table("populations"), row => row["census"] == "K 2019/Big" && row["series"] == "adjusted");
    }

    [Fact]
    public async Task Rename_makes_it_one_place()
    {
        var result = await project.Run($"load: {{ path: areas.csv, rename: {{ Trans-Nzoia: Trans Nzoia }} }}\n{MoveAndRake}");

        double Total(Func<string, bool> isOf) =>
            project.Table("populations").Where(row => row["series"] == "adjusted" && isOf(row["census"])).Sum(row => row.Number("population"));
        Assert.Equal(0, result.Warnings);
        Assert.Equal(Total(name => name == "K 2019"), Total(name => name.StartsWith("K 2019/", StringComparison.Ordinal)), 1e-6);
        Assert.Equal(45, Total(name => name == "K 2019/Trans Nzoia"), 1.0);
    }

    [Fact]
    public async Task Areas_are_not_raked_to_a_loaded_parent_while_one_has_failed()
    {
        project.Write("areas.csv", "census,age,population\nK,0-4,104\nK,5+,930\nK/Big,0-4,100\nK/Big,5+,900\nK/Small,0-4,x\nK/Small,5+,30\n");

        await project.Run("load: areas.csv\nstages: { use: rake, totals: parent }\nwrite: { report: false }");

        Assert.DoesNotContain(project.Table("populations"), row => row["census"] == "K/Big" && row["series"] == "rake");
    }

    [Fact]
    public async Task A_census_that_a_stage_skips_while_others_get_its_series_is_named()
    {
        project.Write(
            "short.csv",
            SimulatedCsv.Census(("Long", 2000)) + "Short,2000,male,0-49,5\nShort,2000,male,50+,2\nShort,2000,female,0-49,6\nShort,2000,female,50+,3\n");

        var result = await project.Run("load: short.csv\nstages: [{ use: graduate }, { use: split }]\nwrite: { report: false }");

        Assert.StartsWith("There is no 'graduate' for 'Short, 2000'", Assert.Single(result.Problems).Problem.Message);
    }

    [Fact]
    public async Task A_census_from_two_files_gets_a_note()
    {
        project.Write("parts/a.csv", "year,age,male\n2001,0-4,1\n2001,5+,2\n");
        project.Write("parts/b.csv", "year,age,female\n2001,0-4,3\n2001,5+,4\n");

        await project.Run("load: parts/*.csv\nwrite: { report: false }");

        Assert.Contains("'parts/a.csv', 'parts/b.csv'", Assert.Single(project.Table("problems"))["message"]);
    }

    [Theory]
    [InlineData("")]
    [InlineData(", series: split")]
    public async Task Split_deaths_are_written(string series)
    {
        File.Copy($"{Awkward.Folder("split-deaths-not-written")}/deaths.csv", project["deaths.csv"]);

        await project.Run($"load: {{ path: deaths.csv, measure: deaths }}\nstages: {{ use: split, method: monotone }}\nwrite: {{ report: false{series} }}");

        var rows = project.Table("events");
        Assert.Equal(["census", "series", "measure", "sex", "age_from", "age_to", "value"], rows[0].Columns);
        Assert.Equal((86, "split", "deaths"), (rows.Count, rows[0]["series"], rows[0]["measure"]));
        Assert.Equal(10_000, rows.Sum(row => row.Number("value")), 1e-6);
    }

    [Theory]
    [InlineData("monotone")]
    [InlineData("pclm")]
    public async Task Known_single_ages_can_be_kept(string method)
    {
        var census = await Awkward.Last("split-overwrites-known-ages", "split.keep-known-ages=true", $"split.method={method}");

        Near.Counts([5, 30, 150, 400, 800], census.At("split", 15, 19), 1e-9);
        Assert.Equal(census.Table("reported").Everyone.Total, census.Table("split").Everyone.Total, 1e-6);
        Assert.Contains(
            (await Awkward.Last("split-overwrites-known-ages")).Problems,
            problem => problem.Message.Contains("keep-known-ages", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Infants_can_be_kept_through_graduate_and_split() =>
        Assert.Equal(77_667, (await Awkward.Last("graduate-drops-infants", "graduate.keep-infants=true")).At("split", 0, 0)[0], 1e-9);

    [Fact]
    public async Task An_empty_group_stays_empty()
    {
        var split = (await Awkward.Last("pclm-fills-empty-groups")).Table("split").Everyone;

        Assert.Equal(0, split.Sum(new AgeGroup(10, 14)) + split.Sum(new AgeGroup(75, 79)));
    }
}
