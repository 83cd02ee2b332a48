using DemogPipeline.Demography.LifeTables;

namespace DemogPipeline.Demography.Tests.Models;

public class ModelLifeTableTests
{
    public static TheoryData<string> Families => [.. Enum.GetNames<ModelFamily>()];

    [Fact]
    public void Coale_Demeny_agrees_with_the_reference_tables()
    {
        var rows = CsvRow.Read(Repository.File("tests/Reference/coale-demeny.csv"));
        Assert.Equal(56, rows.Count);
        foreach (var row in rows)
        {
            var table = ModelLifeTables.AtLevel(Enum.Parse<ModelFamily>(row["family"], true), row.Number("level")).Tables[Enum.Parse<Sex>(row["sex"], true)];
            foreach (var age in new[] { 1, 5, 15, 30, 45, 60, 80 })
                Assert.Equal(row.Number($"l{age}"), table.SurvivalTo(age), 0.0001);
            Assert.Equal(row.Number("e0"), table.Expectation(0), 0.01);
        }
    }

    // Nwogu and Okoro (2017), table 2.
    [Theory]
    [InlineData(Sex.Male, 4.38014, 4.12555, 12.54391)]
    [InlineData(Sex.Female, 4.46164, 4.22376, 12.82569)]
    public void North_15_has_the_published_years_lived(Sex sex, double first, double second, double all)
    {
        var table = ModelLifeTables.AtLevel(ModelFamily.North, 15).Tables[sex];
        Assert.Equal(first, table.YearsLived(new(0, 4)), 0.0005);
        Assert.Equal(second, table.YearsLived(new(5, 9)), 0.0005);
        Assert.Equal(all, table.YearsLived(new(0, 14)), 0.0005);
    }

    // United Nations (1990), annex I, as given in the R package u5mr.
    // Its levels differ a little from those of 1983, so the table is matched on q1.
    [Theory]
    [InlineData("West", Sex.Female, 0.06004, 0.07180, 0.07740, 0.08429)]
    [InlineData("West", Sex.Male, 0.07430, 0.08666, 0.09264, 0.09999)]
    [InlineData("North", Sex.Male, 0.05836, 0.06844, 0.07584, 0.08638)]
    [InlineData("North", Sex.Female, 0.15653, 0.20409, 0.23336, 0.27223)]
    [InlineData("South", Sex.Female, 0.07715, 0.09199, 0.09906, 0.10526)]
    [InlineData("South", Sex.Male, 0.19004, 0.26132, 0.29420, 0.32155)]
    [InlineData("East", Sex.Male, 0.07883, 0.08773, 0.09173, 0.09643)]
    [InlineData("East", Sex.Female, 0.21648, 0.26315, 0.28298, 0.30503)]
    public void Child_mortality_agrees_with_the_United_Nations_guide(string family, Sex sex, double q1, double q2, double q3, double q5)
    {
        var model = ModelLifeTables.Matching(Enum.Parse<ModelFamily>(family), ModelTarget.ChildMortality(sex, 1, q1));
        Assert.Equal(q2, model.DyingBy(sex, 2), 0.0001);
        Assert.Equal(q3, model.DyingBy(sex, 3), 0.0001);
        Assert.Equal(q5, model.DyingBy(sex, 5), 0.0001);
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void Mortality_falls_with_the_level_and_rises_through_adult_life(string name)
    {
        var family = Enum.Parse<ModelFamily>(name);
        foreach (var sex in new[] { Sex.Male, Sex.Female })
        {
            for (var level = 1; level < 25; level++)
            {
                var (table, next) = (ModelLifeTables.AtLevel(family, level).Tables[sex], ModelLifeTables.AtLevel(family, level + 1).Tables[sex]);
                for (var i = 0; i < table.Ages.ClosedCount; i++)
                {
                    Assert.InRange(next.ProbabilityOfDying(i), 1e-6, table.Ages[i].From < 85 ? table.ProbabilityOfDying(i) : 1);
                    Assert.InRange(table.YearsLivedByTheDying(i), 0, table.Ages[i].Width.Value);
                    if (table.Ages[i].From >= 50)
                        Assert.True(table.DeathRate(i + 1) > table.DeathRate(i), $"{sex} level {level} at {table.Ages[i]}");
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void A_fractional_level_is_found_again_from_any_of_its_figures(string name)
    {
        var family = Enum.Parse<ModelFamily>(name);
        foreach (var level in new[] { 1, 7.3, 16.85, 25 })
        {
            var model = ModelLifeTables.AtLevel(family, level);
            Assert.Equal(17.5 + (2.5 * level), model.Tables[Sex.Female].Expectation(0), 1e-8);
            foreach (var sex in Enum.GetValues<Sex>())
            {
                Assert.Equal(level, ModelLifeTables.Matching(family, ModelTarget.Expectation(sex, model.Tables[sex].Expectation(0))).Level, 1e-6);
                foreach (var age in new[] { 1, 2, 5 })
                    Assert.Equal(level, ModelLifeTables.Matching(family, ModelTarget.ChildMortality(sex, age, model.DyingBy(sex, age))).Level, 1e-6);
            }
        }
    }

    // West males at level 17, in the reference tables.
    [Fact]
    public void Families_that_do_not_pair_the_sexes_take_Wests_gap() =>
        Assert.Equal(56.46, ModelLifeTables.AtLevel(ModelFamily.UnFarEastern, 17).Tables[Sex.Male].Expectation(0), 0.005);

    [Fact]
    public void A_figure_beyond_the_levels_is_refused_with_their_range()
    {
        var refusal = Assert.Throws<RefusalException>(() => ModelLifeTables.Matching(ModelFamily.West, ModelTarget.Expectation(Sex.Female, 88)));
        Assert.Contains("from 20 to 80", refusal.Message, StringComparison.Ordinal);
        Assert.Throws<RefusalException>(() => ModelLifeTables.AtLevel(ModelFamily.West, 0.5));
    }

    // A principal component has length 1, so a mistyped figure shows.
    [Theory]
    [InlineData(Sex.Male)]
    [InlineData(Sex.Female)]
    public void The_United_Nations_component_has_unit_length(Sex sex)
    {
        var (pattern, moved) = (UnitedNationsPatterns.Table(ModelFamily.UnGeneral, sex, 0), UnitedNationsPatterns.Table(ModelFamily.UnGeneral, sex, 1));
        double Logit(LifeTable table, int i) => BrassLogit.Logit(1 - table.ProbabilityOfDying(i));
        Assert.Equal(1, Enumerable.Range(0, 18).Sum(i => Math.Pow(Logit(moved, i) - Logit(pattern, i), 2)), 0.00003);
    }

    [Fact]
    public void Both_sexes_weight_males_by_the_sex_ratio_at_birth()
    {
        var tables = ModelLifeTables.AtLevel(ModelFamily.North, 15).Tables;
        var mixed = new LifeTableSet(tables[Sex.Male].WithRadix(100_000), tables[Sex.Female]);
        Assert.Equal(((1.05 * 4.38014) + 4.46164) / 2.05, mixed[Sex.Both].YearsLived(new(0, 4)), 0.0005);
        Assert.Throws<RefusalException>(() => new LifeTableSet(Sex.Female, tables[Sex.Female])[Sex.Both]);
    }
}
