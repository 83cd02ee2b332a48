using DemogPipeline.Demography;

namespace DemogPipeline.Engine.Tests;

public sealed class AfricanStandardTests
{
    private static readonly AgeSexTable People = FaultTrial.Table(FaultTrial.Pyramid, openAge: 85);

    [Theory]
    [InlineData("{ use: model-life-table, life-table: { family: brass-african } }")]
    [InlineData("{ use: brass-logit, standard: { family: brass-african }, alpha: 0 }")]
    public void It_has_the_published_survivors(string step)
    {
        var table = StageRun.On(step, People).LifeTables[0].Table;

        var published = File.ReadLines(Repository.File("tests/Reference/brass-african-standard.csv")).Skip(1)
            .Select(line => (Age: int.Parse(line.Split(',')[0]), Survivors: double.Parse(line.Split(',')[1])))
            .Where(row => table.Ages.IsBound(row.Age))
            .ToList();
        Assert.Equal(21, published.Count);
        Assert.All(published, row => Assert.Equal(row.Survivors, table.SurvivalTo(row.Age), 5e-5));
    }

    // In a stable population that does not grow, the birth rate is one over the expectation of life.
    [Fact]
    public void It_makes_a_stable_population()
    {
        var census = StageRun.On(
            "{ use: stable-population, life-table: { family: brass-african, female-e0: 50 }, growth-rate: 0 }", People);

        Assert.Equal(
            20,
            census.Indicators.First(
                row => row.Name.EndsWith("birth-rate", StringComparison.Ordinal) && row.Sex == Sex.Female).Value,
            0.01);
    }
}
