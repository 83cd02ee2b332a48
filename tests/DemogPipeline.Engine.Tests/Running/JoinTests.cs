using DemogPipeline.Demography;

namespace DemogPipeline.Engine.Tests;

public sealed class JoinTests : IDisposable
{
    private const string Yaml = "load: [census.csv, { path: other.csv, as: other }]\nwrite: { series: other, report: false }";

    private readonly Project project = new();

    public void Dispose() => project.Dispose();

    // The censuses are North 1991, North 2006 and South 2006.
    [Theory]
    [InlineData("year,place,age,population\n2006,SOUTH,0+,3\n1991,North,0+,1\n", "North 1991 1; South 2006 3")]
    [InlineData("year,age,population\n2006,0+,3\n1991,0+,1\n", "North 1991 1; North 2006 3; South 2006 3")]
    [InlineData("age,population\n0+,7\n", "North 1991 7; North 2006 7; South 2006 7")]
    public async Task A_further_series_joins_on_the_identity_that_it_shares(string other, string expected)
    {
        project.Write("other.csv", other);
        await project.Run(Yaml);

        Assert.Equal(expected, string.Join("; ", project.Table("populations").Select(row => $"{row["place"]} {row["year"]} {row["population"]}")));
    }

    [Fact]
    public async Task A_table_that_matches_no_census_is_a_warning()
    {
        project.Write("other.csv", "place,age,population\nNorth,0+,1\nSuoth,0+,3\n");

        var problems = (await project.Run(Yaml)).Problems;

        Assert.Equal(["South, 2006", ""], problems.Select(problem => problem.Census));
        Assert.All(problems, problem => Assert.Contains("'Suoth'", problem.Problem.Message));
    }

    [Fact]
    public async Task Two_tables_for_one_census_fail_it()
    {
        project.Write("other.csv", "place,source,age,population\nSouth,survey,0+,1\nSouth,register,0+,3\nNorth,survey,0+,1\n");
        var problem = Assert.Single((await project.Run(Yaml)).Problems);

        Assert.Equal(("South, 2006", Severity.Error), (problem.Census, problem.Problem.Severity));
        Assert.Contains("They differ in source", problem.Problem.Message);
    }

    [Fact]
    public async Task Tables_that_share_no_identity_are_refused()
    {
        project.Write("other.csv", "region,age,population\nNorth,0+,1\n");

        Assert.Contains("cannot be joined", (await Assert.ThrowsAsync<RunException>(() => project.Run(Yaml))).Message);
    }

    [Fact]
    public async Task Entries_of_one_name_follow_one_another_and_may_not_repeat_a_census()
    {
        const string Both = "load: [census.csv, other.csv]\nwrite: { report: false }";
        project.Write("other.csv", SimulatedCsv.Census(("East", 2006)));
        await project.Run(Both);
        Assert.Equal(["North", "South", "East"], project.Table("populations").Select(row => row["place"]).Distinct());

        project.Write("other.csv", SimulatedCsv.Census(("South", 2006)));
        Assert.Contains("loaded twice", (await Assert.ThrowsAsync<RunException>(() => project.Run(Both))).Message);
    }
}
