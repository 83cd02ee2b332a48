using DemogPipeline.Demography;

namespace DemogPipeline.Engine.Tests;

/// <summary>Reverse survival from five-year groups and from girls alone, against the simulated truth.</summary>
public sealed class ReverseSurvivalFormTests
{
    [Theory]
    [InlineData(5, "")]
    [InlineData(1, ", children: girls")]
    [InlineData(5, ", children: girls, sex-ratio-at-birth: 1.05")]
    public void Falling_fertility_is_found(int width, string keys)
    {
        var input = LawInput.Named(
            "falling fertility") with
        { Name = $"falling fertility in groups of {width}", Width = width };
        var steps =
            $"[{{ use: life-table, deaths: deaths, as: own }}, {{ use: reverse-survival, life-table: own{keys} }}]";

        var census = StageRun.On(steps, input.Censuses())[1];

        foreach (var age in new[] { 0, 5, 10 })
        {
            var truth = input.Country.TotalFertility(LawInput.LaterDate - age - 2.5);
            Near.Relative(truth, census.Value("mean-total-fertility", ages: $"{age}-{age + 4}"), 0.03);
        }
    }

    [Fact]
    public void A_table_of_females_is_taken_back_as_the_girls_of_a_whole_table_are()
    {
        const string Step = "use: reverse-survival\nlife-table: { family: west, e0: 55 }\n";
        var whole = LawInput.Steady.Censuses()[1].Table("reported");

        var alone = StageRun.On(Step, new AgeSexTable(Sex.Female, whole[Sex.Female]));

        var expected = StageRun.On(Step + "children: girls", whole).Value("births", ages: "3");
        Assert.Equal(expected, alone.Value("births", ages: "3"), 1e-6);
    }
}
