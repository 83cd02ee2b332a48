using DemogPipeline.Demography.LifeTables;

namespace DemogPipeline.Demography.Tests.Models;

public class BrassLogitTests
{
    private static readonly LifeTableSet West = ModelLifeTables.AtLevel(ModelFamily.West, 15).Tables;

    [Fact]
    public void Alpha_0_and_beta_1_give_the_standard()
    {
        var standard = West[Sex.Male].OnAges(LifeTableAges.Regular(0, 75, 5, open: true));
        var same = BrassLogit.Generate(standard, 0, 1);
        for (var i = 0; i < standard.Ages.Count; i++)
            Assert.Equal(standard.PersonYears(i), same.PersonYears(i), 1e-5);
    }

    [Fact]
    public void A_generated_table_has_the_formulas_survivors_and_gives_its_line_back()
    {
        var table = BrassLogit.Generate(BrassLogit.GeneralStandard, -0.4, 1.2);
        Assert.Equal(1 / (1 + (Math.Exp(-0.8) * Math.Pow(0.2309 / 0.7691, 1.2))), table.SurvivalTo(5), 1e-12);

        var (line, ages) = BrassLogit.Fit(table, BrassLogit.GeneralStandard, new(0, 77));
        Assert.Equal(-0.4, line.Alpha, 1e-9);
        Assert.Equal(1.2, line.Beta, 1e-9);
        Assert.Equal(new(1, 75), ages);
    }

    [Theory]
    [InlineData(Sex.Female)]
    [InlineData(Sex.Both)]
    public void Child_and_adult_mortality_or_e0_are_met(Sex sex)
    {
        LifeTable Along(LogitLine line) => West.Map((_, standard) => BrassLogit.Generate(standard, line.Alpha, line.Beta))[sex];
        var paired = Along(BrassLogit.ThroughChildAndAdultMortality(West, sex, 0.08, 0.4));
        Assert.Equal(0.08, paired.ProbabilityOfDyingBetween(0, 5), 1e-9);
        Assert.Equal(0.4, paired.ProbabilityOfDyingBetween(15, 60), 1e-9);
        Assert.Equal(86, Along(BrassLogit.ThroughExpectation(West, sex, 86, 1.1)).Expectation(0), 1e-8);
    }

    [Fact]
    public void An_impossible_pair_is_refused() =>
        Assert.Equal(RefusalKind.NoSolution, Assert.Throws<RefusalException>(() => BrassLogit.ThroughChildAndAdultMortality(West, Sex.Male, 0.5, 0.002)).Kind);
}
