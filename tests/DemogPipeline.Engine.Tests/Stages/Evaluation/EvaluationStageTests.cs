using DemogPipeline.Demography;

namespace DemogPipeline.Engine.Tests;

public class EvaluationStageTests
{
    private static readonly AgeSexTable Heaped = FaultTrial.Table(FaultTrial.Heaped, openAge: 100);

    [Theory]
    [InlineData("whipple-ages: 18-47", "whipple", "18-47")]
    [InlineData("myers-ages: 10-59", "myers", "10-59")]
    [InlineData("bachi-ages: 23-67", "bachi", "23-67")]
    [InlineData("noumbissi-ages: 30-79, digits: 2", "noumbissi", "32-72")]
    [InlineData("spoorenberg-ages: 23-62", "spoorenberg", "23-62")]
    [InlineData("coale-li-ages: 65-94, digits: [0]", "coale-li", "70-90")]
    [InlineData("kannisto-age: 80", "kannisto", "80")]
    [InlineData("joint-ages: 10-69", "age-ratio-score", "10-69")]
    [InlineData("sawtooth-ages: 30-69", "sawtooth", "30-69")]
    [InlineData("roughness-ages: 10-69", "roughness", "10-69")]
    public void A_range_that_is_asked_for_is_used_and_fails_a_table_that_lacks_it(string keys, string indicator, string ages)
    {
        var step = $"{{ use: evaluate, {keys} }}";

        var value = StageRun.On(step, Heaped).Value(indicator, Sex.Male, ages: ages);
        var tooShort = StageRun.On(step, FaultTrial.Table(FaultTrial.Heaped, openAge: 45));

        Assert.DoesNotContain(StageRun.On("use: evaluate", Heaped).Indicators, row => row.Name == indicator && row.Value == value);
        Assert.True(tooShort.Failed);
        Assert.Contains(keys.Split(',')[0], tooShort.Problems[0].Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Default_ranges_shrink_to_the_table_and_show_it()
    {
        var census = StageRun.On("use: evaluate", FaultTrial.Table(FaultTrial.Heaped, openAge: 60));

        string AgesOf(string name) => $"{census.Indicators.Find(row => row.Name == name).Ages}";
        Assert.Equal(
            ["23-52", "10-59", "23-57", "20-57", "0-59", ""],
            new[] { "whipple", "myers", "bachi", "spoorenberg", "joint-score", "kannisto" }.Select(AgesOf));
        Assert.Empty(census.Problems);
    }

    [Fact]
    public void A_grouped_table_gets_a_note_only_for_a_single_age_index_that_was_named()
    {
        var grouped = Heaped.InFiveYearGroups();

        var named = StageRun.On("{ use: evaluate, indices: [myers, joint-score], chance-below: 0 }", grouped);

        Assert.Equal("joint-score", Assert.Single(named.Indicators).Name);
        Assert.Contains("myers", Assert.Single(named.Problems).Message, StringComparison.Ordinal);
        Assert.Empty(StageRun.On("{ use: evaluate, myers-ages: 10-59 }", grouped).Problems);
    }

    [Theory]
    [InlineData("myers-ages: 10-64", "whole decades")]
    [InlineData("joint-ages: 10+", "five-year groups")]
    [InlineData("indices: [whipple], myers-method: classic", "applies only with")]
    public void An_option_that_cannot_work_is_a_mistake_in_the_pipeline(string keys, string words) =>
        Assert.Contains(words, Assert.Throws<PipelineException>(() => StageRun.On($"{{ use: evaluate, {keys} }}", Heaped)).Message, StringComparison.Ordinal);

    // From the definition: 'shifted' moves 10 of 100 people from the first group to the second, and 'doubled' moves nobody.
    [Fact]
    public void Compare_gives_the_share_moved_the_change_in_total_and_the_range()
    {
        static AgeSexTable Both(string counts) => new(Sex.Both, ByAge.Parse(counts));
        var census = StageRun.Census(Both("0:10 1-4:30 5-9:30 10-14:20 15+:10"))
            .With("shifted", Both("0-4:30 5-9:40 10-14:20 15+:10"))
            .With("doubled", Both("0-4:80 5-9:60 10-14:40 15-19:15 20+:5"));

        StageRun.On("- { use: evaluate, from: reported }\n- { use: compare, from: [shifted, doubled] }", [census]);

        Assert.Equal(10, census.Value("share-moved", series: "shifted"), 1e-12);
        Assert.Equal(0, census.Value("share-moved", series: "doubled"), 1e-12);
        Assert.Equal(100, census.Value("total-change", series: "doubled"), 1e-12);
        Assert.Equal(30, census.Value("range-low", ages: "0-4", category: "shifted"));
        Assert.Equal(20, census.Value("range-high", ages: "15+", category: "doubled"));
        Assert.Equal(60, census.Value("age-ratio-score", series: "shifted"), 1e-12);
        Assert.Equal(0, census.Value("age-ratio-score", series: "reported"), 1e-12);
    }

    [Fact]
    public void Compare_says_so_where_there_is_no_candidate() =>
        Assert.Contains("nothing to compare", Assert.Single(StageRun.On("use: compare", Heaped).Problems).Message, StringComparison.Ordinal);
}
