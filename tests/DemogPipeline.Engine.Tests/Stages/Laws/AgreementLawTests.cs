using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;

namespace DemogPipeline.Engine.Tests;

/// <summary>Figures that are written together agree with each other.</summary>
public sealed class AgreementLawTests
{
    private static readonly string[] SumsOfSexes =
        ["births", "deaths", "net-migrants", "projected-population", "total-population", "population-change"];

    [Theory]
    [MemberData(nameof(Law.Variants), MemberType = typeof(Law))]
    public void The_figures_of_a_stage_agree(string name)
    {
        var result = LawResult.Of(StageVariant.Named(name), LawInput.Named("falling fertility"));
        Law.Holds(StageVariant.Named(name), Breaches(result), []);
    }

    // The parent has lower mortality and fertility than its areas, and none of their migrants.
    [Fact]
    public void The_figures_of_areas_that_were_made_to_add_up_agree()
    {
        var result = new LawResult(
            """
            - { use: sum-areas, levels: [place] }
            - use: cohort-component
              from: reported
              to: 2020
              add-up: true
              levels: [place]
              total-fertility: { by: place, values: { East: 6, West: 5 }, default: 4 }
              life-table: { family: west, e0: { by: place, values: { East: 55, West: 60 }, default: 70 } }
              net-migrants: { by: place, values: { East: 4000, West: 2000 }, default: 0 }
            """,
            [LawInput.Steady.Censuses("East")[1], LawInput.Named("falling fertility").Censuses("West")[1]]);

        Assert.Empty(Breaches(result));
        Assert.Equal(
            2,
            result.Problems.Count(problem => problem.Message.StartsWith("Adding up moved", StringComparison.Ordinal)));
    }

    private static IEnumerable<string> Breaches(LawResult result) =>
        result.Figures.SelectMany(figure => BreachesOf(figure.Key, figure.Value, result.Figures))
            .Concat(result.Censuses.SelectMany(census => LifeTableBreaches(census).Concat(ProjectionBreaches(census))));

    private static IEnumerable<string> BreachesOf(FigureKey key, double value, Dictionary<FigureKey, double> all)
    {
        if (all.GetValueOrDefault(key with { Name = key.Name + "-lower" }, value) > value + 1e-9
            || all.GetValueOrDefault(key with { Name = key.Name + "-upper" }, value) < value - 1e-9)
        {
            yield return $"{key} is outside its limits";
        }

        if (key.Sex == Sex.Both && SumsOfSexes.Contains(key.Name)
            && all.TryGetValue(key with { Sex = Sex.Male }, out var male)
            && all.TryGetValue(key with { Sex = Sex.Female }, out var female)
            && !LawResult.Agree(value, male + female))
        {
            yield return $"{key} is {value}, but the sexes add up to {male + female}";
        }

        if (key.Name == "total-fertility-rate")
        {
            var rates = all.Where(
                rate => rate.Key with { Ages = null } == key with
                {
                    Name = "age-specific-fertility-rate",
                    Ages = null
                });
            var sum = rates.Sum(rate => rate.Key.Ages.Value.Width.Value * rate.Value / 1000);
            if (sum > 0 && Math.Abs(sum - value) > 1e-3)
                yield return $"{key} is {value}, but its rates add up to {sum}";
        }
    }

    private static IEnumerable<string> LifeTableBreaches(Census census) =>
        from named in census.LifeTables
        from row in census.Indicators
        where row.Name == "life-expectancy" && row.Sex == named.Sex && row.Series == named.Series
        where !LawResult.Agree(row.Value, named.Table.ExpectationAt(row.Ages.Value.From))
        select $"{row} is not that of the life table";

    private static IEnumerable<string> ProjectionBreaches(Census census)
    {
        var years = census.Series.FindAll(series => series.Member is not null && series.Measure == Measure.Population);
        foreach (var (before, after) in years.Zip(years.Skip(1)))
        {
            var deaths = census.Series.Find(series => series.Measure == Measure.Deaths && series.Date == after.Date);
            if (deaths is null)
                continue;
            foreach (var sex in after.Table.Sexes)
            {
                double Written(string name) => census.Value(name, sex, after.Name);
                var change = after.Table[sex].Total - before.Table[sex].Total;
                if (!LawResult.Agree(change, Written("births") - Written("deaths") + Written("net-migrants")))
                    yield return $"The events of {after.Name} do not explain its change";
                if (!LawResult.Agree(deaths.Table[sex].Total, Written("deaths")))
                    yield return $"The deaths of {after.Name} are not those of its series";

                // A life table made from five-year deaths has errors of its own, chiefly in infancy and the open group.
                var implied = ExpectationOf(deaths.Table[sex], deaths.Period.AtRisk[sex].Times(deaths.Period.Years));
                if (Math.Abs(implied - Written("life-expectancy")) > 1.5)
                {
                    yield return $"The deaths of {after.Name} give an e0 of {implied}, not "
                        + $"{Written("life-expectancy")}";
                }
            }
        }
    }

    /// <summary>With a constant death rate in each group.</summary>
    private static double ExpectationOf(AgeDistribution deaths, AgeDistribution personYears)
    {
        var (alive, years) = (1.0, 0.0);
        foreach (var ages in deaths.Ages)
        {
            var rate = deaths.Sum(ages) / personYears.Sum(ages);
            var next = ages.Width is { } width ? alive * Math.Exp(-rate * width) : 0;
            (alive, years) = (next, years + ((alive - next) / rate));
        }

        return years;
    }
}
