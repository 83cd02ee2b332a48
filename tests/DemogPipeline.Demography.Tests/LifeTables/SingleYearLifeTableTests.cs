using DemogPipeline.Demography.LifeTables;

namespace DemogPipeline.Demography.Tests.Mortality;

public class SingleYearLifeTableTests
{
    [Fact]
    public void Single_years_and_a_higher_open_age_sum_back_to_the_abridged_table()
    {
        foreach (var family in Enum.GetValues<ModelFamily>())
        {
            foreach (var (level, ages) in new[]
            {
                (1, ModelLifeTables.Ages),
                (14, AgeLayout.Uniform(0, 70, 5, true)),
                (25, AgeLayout.Uniform(20, 80, 10, true)),
            })
            {
                var table = ModelLifeTables.AtLevel(family, level).Tables[Sex.Male].OnAges(ages);
                var whole = table.WholeLife();
                var back = whole.OnAges(ages);
                for (var i = 0; i < ages.Count; i++)
                {
                    Assert.Equal(table.Survivors(i), back.Survivors(i), 1e-12);
                    Assert.Equal(table.PersonYears(i), back.PersonYears(i), 1e-5);
                }

                // Where a model's nax is at odds with the slope of its rates, the single years' ax takes up the difference, by at most 0.3.
                Assert.All(Enumerable.Range(0, 100 - ages.FirstAge), i => Assert.InRange(whole.YearsLivedByTheDying(i), 0.02, 0.8 + 1e-9));
            }
        }
    }

    [Fact]
    public void The_single_years_of_a_Makeham_table_are_recovered()
    {
        var law = new MakehamLaw(80, 0.09, 0.1, 0.002);
        var ages = AgeLayout.Uniform(20, 85, 5, open: true);
        var survivors = new double[ages.Count];
        survivors[0] = 1;
        var whole = law.Complete(ages, 0, survivors, new double[ages.Count]).WholeLife();
        for (var age = 20; age <= 110; age++)
            Assert.Equal(law.Survival(20, age), whole.SurvivalTo(age), 0.0005);
    }

    // The published l2 and l3 are those that the model tables' own test checks.
    [Theory]
    [InlineData("North")]
    [InlineData("South")]
    [InlineData("East")]
    [InlineData("West")]
    public void Ages_1_to_4_come_near_Coale_and_Demenys_own_single_years(string family)
    {
        var model = ModelLifeTables.AtLevel(Enum.Parse<ModelFamily>(family), 13);
        foreach (var age in new[] { 2, 3 })
            Assert.Equal(1 - model.DyingBy(Sex.Female, age), model.Tables[Sex.Female].InSingleYears().SurvivalTo(age), 0.003);
    }

    [Fact]
    public void A_table_is_not_carried_below_its_first_age()
    {
        var adults = ModelLifeTables.AtLevel(ModelFamily.West, 15).Tables[Sex.Male].OnAges(AgeLayout.Uniform(15, 80, 5, true));
        Assert.Throws<RefusalException>(() => adults.OnAges(ModelLifeTables.Ages));
    }
}
