using DemogPipeline.Demography;

namespace DemogPipeline.Engine.Tests;

public class IndiaPipelineTests
{
    [Fact]
    public async Task The_whole_chain_runs_on_real_single_ages()
    {
        var india = Assert.Single(await PipelineRuns.File("pipelines/india.yaml"));

        Assert.Contains("fertility has been falling", Assert.Single(india.Problems, problem => problem.Severity != Severity.Note).Message);

        // The United Nations' ratings: above 125 is rough, within 5 of 100 highly accurate; a joint score under 20 is accurate.
        Assert.InRange(india.Value("whipple", series: "reported"), 125, 175);
        Assert.Equal(100, india.Value("whipple", series: "single-year"), 5.0);
        Assert.InRange(india.Value("joint-score", series: "reported"), 20, 40);
        Assert.InRange(india.Value("joint-score", series: "adjusted"), 0, 20);

        var (reported, adjusted) = (india.Table("reported"), india.Table("adjusted"));
        foreach (var series in new[] { "cumulated", "single-year", "carrier-farrag", "newton" })
            Assert.All(reported.Sexes, sex => Assert.Equal(1, india.Table(series)[sex].Total / reported[sex].Total, 1e-9));
        var factor = india.Value("birth-rate", series: "reported", ages: "0-14")
            / india.Value("birth-rate", series: "reported", ages: "0-4");
        Assert.Equal(reported[Sex.Male].Sum(new(0, 4)) * factor, adjusted[Sex.Male].Sum(new(0, 4)), 1e-3);
        Assert.Equal(
            1_000 * adjusted.Everyone.Sum(new(0, 4)) / india.Table("carrier-farrag")[Sex.Female].Sum(new(15, 49)),
            india.Value("child-woman-ratio", series: "adjusted"),
            1e-9);
    }

    [Fact]
    public void The_sample_agrees_with_a_second_copy_of_the_census()
    {
        static string Cell(CsvRow row) => $"{row["sex"]} {row["age"]} {row["population"]}";
        var other = CsvRow.Read(Repository.Shared("data/censuses/national.csv")).Where(row => row["census"] == "India 2011" && row["age"] != "unknown");

        Assert.Equal(other.Select(Cell), CsvRow.Read(Repository.File("sample-data/india.csv")).Select(Cell));
    }
}
