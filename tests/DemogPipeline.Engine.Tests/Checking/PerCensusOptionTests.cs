using DemogPipeline.Demography;

namespace DemogPipeline.Engine.Tests;

public sealed class PerCensusOptionTests : IDisposable
{
    private readonly Project project = new();

    public void Dispose() => project.Dispose();

    // The censuses are North 1991, North 2006 and South 2006.
    [Theory]
    [InlineData("'0,5'", "0.5 0.5 0.5")]
    [InlineData("{ by: year, values: { 1991: 1, 2006: 2 } }", "1 2 2")]
    [InlineData("{ by: Place, values: { north: { by: year, values: { 1991: 1 }, default: 2 } }, default: 3 }", "1 2 3")]
    [InlineData("{ file: rates.csv, column: r }", "4 4 5")]
    public async Task A_number_can_differ_by_census(string value, string expected)
    {
        project.Write("rates.csv", "place,r\nSouth,5\nNorth,4\n");
        await Run($"{{ use: echo, number: {value} }}");

        Assert.Equal(expected, string.Join(' ', project.Table("indicators").Select(row => row["value"])));
    }

    [Fact]
    public async Task A_number_can_come_from_an_earlier_indicator()
    {
        await Run(
            "{ use: group }, { use: echo, from: reported, number: { by: year, values: { 1991: 1, 2006: 2 } } }, { use: echo, number: { indicator: echo } }");

        Assert.Equal(["1", "2", "2"], project.Table("indicators").Where(row => row["series"] == "group").Select(row => row["value"]));
    }

    [Theory]
    [InlineData("{ by: year, values: { 2006: 2 } }", "no value for year '1991'")]
    [InlineData("{ file: rates.csv }", "no row for this census")]
    public async Task A_census_without_a_value_fails_alone(string value, string expected)
    {
        project.Write("rates.csv", "year,number\n2006,5\n");
        var result = await Run($"{{ use: echo, number: {value} }}");

        Assert.Equal("North, 1991", Assert.Single(result.Problems, each => each.Problem.Message.Contains(expected, StringComparison.Ordinal)).Census);
        Assert.Equal(1, result.FailedCensuses);
    }

    [Fact]
    public async Task A_value_from_a_file_must_be_in_range()
    {
        project.Write("rates.csv", "year,number\n1991,11\n2006,5\n");

        Assert.Contains(
            "from 0 to 10, but for this census it is 11",
            Assert.Single((await Run("{ use: echo, number: { file: rates.csv } }")).Problems).Problem.Message);
    }

    [Fact]
    public async Task A_misspelt_key_hidden_by_a_default_is_a_warning() =>
        Assert.Contains(
            "place Nrth, which no census used",
            Assert.Single((await Run("{ use: echo, number: { by: place, values: { Nrth: 1 }, default: 2 } }")).Problems).Problem.Message);

    [Fact]
    public async Task A_column_that_the_input_lacks_is_a_mistake_and_nothing_is_written()
    {
        var error = await Assert.ThrowsAsync<PipelineException>(() => Run("{ use: echo, number: { by: plaice, values: { North: 1 } } }"));

        Assert.Equal("Did you mean 'place'?", Assert.Single(error.Mistakes).Suggestion);
        Assert.False(Directory.Exists(project["out"]));
    }

    private Task<RunResult> Run(string stages) =>
        project.Run(
            $"load: census.csv\nstages: [{stages}]\nwrite: {{ report: false }}",
            options: new PipelineOptions { Stages = StageCatalog.BuiltIn.With(new Echo()) });

    private sealed class Echo() : CensusStage(new StageSpec("echo", "Writes its number.") { Options = [Number] })
    {
        private static readonly Option<double> Number = Option.Number("number", "Any.", 0, 10).Required();

        public override void Run(StageContext context) => context.AddIndicator(new Indicator("echo", Sex.Both, context.Get(Number)));
    }
}
