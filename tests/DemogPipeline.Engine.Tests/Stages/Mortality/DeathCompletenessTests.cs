using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;

namespace DemogPipeline.Engine.Tests;

public sealed class DeathCompletenessTests
{
    private static readonly string[] Methods = ["ggb", "seg", "ggb-seg"];

    // Origin: the simulation, whose births stop growing in 1985. The tolerance was set beforehand.
    [Theory]
    [InlineData("yearly-mean", 0.65, 0)]
    [InlineData("interval", 0.9, 0)]
    [InlineData("year", 0.8, 0)]
    [InlineData("yearly-mean", 0.8, 0.01)]
    public void A_known_completeness_is_found(string cover, double completeness, double migration)
    {
        var place = new SimulatedPlace { Births = date => SimulatedPlace.Growing(0.025)(Math.Min(date, 1985)), YouthMigration = migration };
        var ages = place.Census(2000).Ages;
        double Hazard(double age) => Math.Log(place.Survival(age - 0.025) / place.Survival(age + 0.025)) / 0.05;
        double DeathsIn(double date, AgeGroup group) =>
            SimulatedPlace.Integral(age => Hazard(age) * place.People(date, age - 0.025, age + 0.025) / 0.05, group.From, group.To + 1 ?? 110);
        Census At(int year, double[] dates, double factor) => StageRun.Census(new AgeSexTable(Sex.Female, place.Census(year + 0.5)), year: $"{year}")
            .With(
                "deaths",
                new AgeSexTable(Sex.Female, new(ages, [.. ages.Select(group => factor * dates.Average(date => DeathsIn(date, group)))])),
                Measure.Deaths);
        double[] between = [2001.5, 2003.5, 2005.5, 2007.5, 2009.5];
        var migrants = string.Join(
            ", ",
            new[] { 15, 20, 25, 30 }.Select(age => $"{age}-{age + 4}: {migration * between.Average(date => place.People(date, age, age + 5))}"));

        var earlier = At(2000, [2000.5], completeness);
        earlier.Series.RemoveAll(series => series.Measure == Measure.Deaths && cover != "year");

        var later = StageRun.On(
            $"{{ use: death-completeness, events-cover: {cover}{(migration > 0 ? $", migrants: {{ {migrants} }}" : "")} }}",
            [earlier, At(2010, cover == "year" ? [2010.5] : between,
                completeness * (cover == "interval" ? 10 : 1))])[1];

        Assert.All(Methods, method => Assert.Equal(completeness, later.Value("completeness", Sex.Female, method: method), 0.02));
        Assert.DoesNotContain(later.Problems, problem => problem.Severity != Severity.Note);
    }

    // Origin: the example's own simulation.
    [Fact]
    public async Task The_example_finds_the_coverage_and_gives_a_true_life_table()
    {
        var later = (await PipelineRuns.File("pipelines/examples/death-completeness.yaml"))[1];

        Assert.Equal(0.97, later.Value("relative-coverage", Sex.Female), 0.01);
        Assert.Equal(0.7, later.Value("completeness", Sex.Female, method: "ggb-seg"), 0.02);
        Assert.Equal(0.8, later.Value("completeness", Sex.Male, method: "ggb"), 0.02);
        Assert.Equal(0.254, later.Value("adult-mortality", Sex.Female), 0.005);
    }

    [Fact]
    public async Task Deaths_of_the_wrong_span_are_a_warning() =>
        (await PipelineRuns.File("pipelines/examples/death-completeness.yaml", "corrected.events-cover=interval"))[1].AssertSays(
            Severity.Warning, "Check 'events-cover'");

    // Origin: DDM 1.3-21. The tolerance was set beforehand. docs/methods/mortality.md says why its extinct generations of Brazil's men are left out.
    [Theory]
    [InlineData("Moz", "events-cover: yearly-mean, ages: 15-69", 3)]
    [InlineData("BrasilFemales", "events-cover: yearly-mean, ages: 15-69", 3)]
    [InlineData("BrasilMales", "events-cover: yearly-mean, ages: 15-69", 1)]
    [InlineData("ZA", "events-cover: interval, ages: 25-64, ggb-ages: 5-84, migrants: { file: PATH, column: mig }", 3)]
    public void The_results_are_DDMs(string dataset, string keys, int methods)
    {
        var path = Repository.Shared($"data/indirect/ddm/input_{dataset}.csv");
        var published = CsvRow.Read(Repository.Shared("data/indirect/ddm/results.csv"))
            .Where(row => row["dataset"] == dataset && row["version"] == "1.3-21" && row["settings"] is "fixed ages" or "fixed ages; oldschool")
            .ToDictionary(row => (row["id"], row["method"]), row => row.Number("completeness"));

        foreach (var area in CsvRow.Read(path).GroupBy(row => row["id"]))
        {
            var sex = area.First()["sex"] == "m" ? Sex.Male : Sex.Female;
            var ages = AgeLayout.FromBounds([.. area.Select(row => (int)row.Number("age"))], open: true);
            AgeSexTable Column(string name) => new(sex, new(ages, [.. area.Select(row => row.Number(name))]));

            var later = StageRun.On(
                $"{{ use: death-completeness, {keys.Replace("PATH", path, StringComparison.Ordinal)} }}",
                [
                    StageRun.Census(Column("pop1"), year: area.First()["date1"]),
                    StageRun.Census(Column("pop2"), year: area.First()["date2"]).With("deaths", Column("deaths"), Measure.Deaths),
                ])[1];

            Assert.All(Methods.Take(methods), method =>
                Assert.Equal(published[(area.Key, method.Replace("-", "", StringComparison.Ordinal))], later.Value("completeness", sex, method: method), 0.01));
        }
    }
}
