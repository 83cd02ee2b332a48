using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Demography.Tests.Deheaping.Simulation;

namespace DemogPipeline.Engine.Tests;

/// <summary>deheap on third-party censuses and cases. The bounds are the product's targets, not its past results.</summary>
public class DeheapRealCensusTests
{
    [Fact]
    public async Task Real_censuses_lose_their_heaping_and_keep_their_war()
    {
        var path = Repository.Shared("data/censuses/national.csv");
        var censuses = await PipelineRuns.Text($"{{ version: 1, load: [{{ path: '{path}' }}], stages: [{{ use: deheap }}, {{ use: evaluate }}] }}");
        Census Named(string name) => censuses.Single(census => census.Identity.ToString() == name);
        static double Dent(AgeDistribution counts) =>
            1 - (2 * counts.Sum(new AgeGroup(43, 46)) / (counts.Sum(new AgeGroup(39, 42)) + counts.Sum(new AgeGroup(47, 50))));

        foreach (var name in new[] { "India 2011", "Egypt 2006", "Uganda 1991" })
            Assert.All(new[] { Sex.Male, Sex.Female }, sex => Assert.InRange(Named(name).Value("whipple", sex, "deheap"), 95, 105));
        var russia = Named("Russian Federation 1989");
        Assert.Equal(1, Dent(russia.Table("deheap").Everyone) / Dent(russia.Table("reported").Everyone), 0.05);
    }

    // The peers' errors come with the cases, whose misreporting is simulated.
    [Fact]
    public async Task It_recovers_known_ages_better_than_every_peer()
    {
        var estimates = await PipelineRuns.Text($"{{ load: {{ path: '{Repository.Shared("recovery/reported.csv")}' }}, stages: [{{ use: deheap }}] }}");
        var truths = (await PipelineRuns.Text($"load: {{ path: '{Repository.Shared("recovery/truth.csv")}' }}")).ToDictionary(census => $"{census.Identity}");
        var peers = CsvRow.Read(Repository.Shared("recovery/peer-errors.csv"));
        static string Grade(string census) => census.Split('-')[^1];
        var ours = estimates.GroupBy(census => Grade($"{census.Identity}")).ToDictionary(grade => grade.Key, grade => grade.Average(census =>
            new Trial(truths[$"{census.Identity}"].Table("reported"), census.Table("reported")).Error(census.Table("deheap"))));

        Assert.InRange(ours["clean"], 0, 0.10);
        Assert.InRange(ours.Values.Average(), 0, 0.65 * peers.Average(row => row.Number("un-protocol")));
        foreach (var grade in new[] { "mild", "moderate", "severe" })
        {
            Assert.InRange(
                ours[grade],
                0,
                peers[0].Columns.Skip(1).Min(peer => peers.Where(row => Grade(row["census"]) == grade).Average(row => row.Number(peer))));
        }
    }

    // The shipped pattern has seen these countries, so this guards the code. The claim of accuracy rests on the cross-validation.
    [Fact]
    public async Task It_beats_the_UN_protocol_on_real_misreporting()
    {
        var estimates = await Deheaped("recovery/real/reported.csv");
        var truths =
            (await PipelineRuns.Text($"load: {{ path: '{Repository.Shared("recovery/real/truth.csv")}' }}")).ToDictionary(census => $"{census.Identity}");
        var cases = CsvRow.Read(Repository.Shared("recovery/real/cases.csv")).ToLookup(row => row["group"]);
        Trial TrialOf(CsvRow row) => new(truths[row["census"]].Table("reported"), estimates[row["census"]].Table("reported"));
        double Error(CsvRow row) => row["years"] == ""
            ? TrialOf(row).Error(estimates[row["census"]].Table("deheap"))
            : CohortCheck.Error(estimates[row["census"]].Table("deheap").Everyone, TrialOf(row).Truth.Everyone, row.Number("years"));
        double Covered(CsvRow row)
        {
            var ends = estimates[row["census"]].Indicators.ToLookup(each => (each.Name, each.Sex, each.Ages?.From), each => each.Value);
            return TrialOf(row).Cells().Average(cell =>
                ends[("population-lower", cell.Sex, cell.Group)].Single() <= cell.People
                    && cell.People <= ends[("population-upper", cell.Sex, cell.Group)].Single() ? 1 : 0);
        }

        foreach (var (group, target) in new[] { ("pattern", 0.70), ("heaped", 1.00), ("light", 0.90), ("clean", 0.45) })
            Assert.InRange(cases[group].Average(Error), 0, target * cases[group].Average(row => row.Number("un-protocol")));
        Assert.InRange(cases["pattern"].Average(Covered), 0.85, 0.95);
    }

    // Each had a spike, a hole or a zigzag of a fifth or more. No real run of births is 8% from its neighbours' mean year after year.
    [Theory]
    [InlineData("kenya-2019-counties", "Kenya 2019/Wajir")]
    [InlineData("national", "Egypt 2006")]
    [InlineData("ipums-samples", "Sierra Leone 2004")]
    [InlineData("ipums-samples", "Pakistan 1981")]
    public async Task Children_are_repaired(string file, string name)
    {
        var census = (await Deheaped($"data/censuses/{file}.csv"))[name];
        static double Roughest(AgeDistribution counts) =>
            Enumerable.Range(1, 9).Max(age => Math.Abs((2 * counts.Counts[age] / (counts.Counts[age - 1] + counts.Counts[age + 1])) - 1));

        Assert.InRange(Roughest(census.Table("reported").Everyone), 0.2, 2);
        Assert.InRange(Roughest(census.Table("deheap").Everyone), 0, 0.08);
    }

    [Fact]
    public async Task Heaping_on_year_of_birth_is_seen()
    {
        var turkey = (await Deheaped("data/censuses/world-both-sexes.csv"))["Turkey 2011"];

        Assert.InRange(turkey.Value("heaping-probability"), 0.9, 1);
        Assert.InRange(turkey.Value("digit-preference", category: "1"), 102, 120);
    }

    [Theory]
    [InlineData("data/censuses/national.csv", "Russian Federation 1989")]
    [InlineData("recovery/real/clean-five-year-cohorts.csv", "clean-five-year-cohorts")]
    public async Task A_clean_table_is_returned_as_it_came(string file, string name)
    {
        var census = (await Deheaped(file))[name];

        Near.Counts(census.Table("reported").Everyone.Counts, census.Table("deheap").Everyone.Counts, tolerance: 0);
    }

    private static async Task<Dictionary<string, Census>> Deheaped(string file) =>
        (await PipelineRuns.Text($"{{ load: {{ path: '{Repository.Shared(file)}' }}, stages: [{{ use: deheap }}] }}")).ToDictionary(
            census => $"{census.Identity}");
}
