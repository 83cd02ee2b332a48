using DemogPipeline.Demography;
using DemogPipeline.Demography.LifeTables;

namespace DemogPipeline.Engine.Tests;

/// <summary>The life table that is made from child mortality, adult mortality and life expectancy.</summary>
public sealed class RatesLifeTableTests : IDisposable
{
    private static readonly Dictionary<string, Func<Sex, double, double>> Hazards = new()
    {
        ["high"] = SimulatedCountry.HighMortality,
        ["low"] = SimulatedCountry.LowMortality,
        ["aids"] = SimulatedCountry.WithAids,
    };

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    // Origin: the simulated country itself. The tolerances are the limits that docs/methods/life-tables.md states.
    [Theory]
    [InlineData("high", 0.1, 0.25)]
    [InlineData("low", 0.1, 0.25)]
    [InlineData("aids", 0.2, 0.35)]
    public void A_projection_by_rates_finds_the_old(string mortality, double at65, double at80)
    {
        var country = new SimulatedCountry { Hazard = Hazards[mortality], TotalFertility = _ => 4 };
        folder.Write("rates.csv", country.RatesCsv());

        const string Step = "{ use: cohort-component, rates: rates.csv, to: 2020, as: p }";
        var projected =
            StageRun.On(Step, [StageRun.Census(country.Census(2000.5))], folder.Root)[0].Table("p-2020").Everyone;

        var truth = country.Census(2020.5).Everyone;
        Assert.Equal(1, projected.Sum(AgeGroup.Open(65)) / truth.Sum(AgeGroup.Open(65)), at65);
        Assert.Equal(1, projected.Sum(AgeGroup.Open(80)) / truth.Sum(AgeGroup.Open(80)), at80);
    }

    // Origin: the figures given, from an ordinary country to ones that contradict each other.
    [Theory]
    [InlineData(0.05, 0.2, 67, true)]
    [InlineData(0.083, 0.56, 51.5, true)]
    [InlineData(0.11, 0.73, 41.4, true)]
    [InlineData(0.003, 0.04, 87, true)]
    [InlineData(0.08, 0.6, 70, false)]
    [InlineData(0.2, 0.7, 12, false)]
    public void Mortality_rises_from_age_60_whatever_the_figures(
        double children, double adults, double life, bool agree)
    {
        MortalityFigure[] figures = Figures(Sex.Female, children, adults, life);

        var table = LogQuadraticFit.Nearest(figures)[Sex.Female];

        var old = Enumerable.Range(table.Ages.IndexOfBound(55), 9).Select(table.DeathRate).ToList();
        Assert.All(old.Zip(old.Skip(1)), pair => Assert.True(pair.Second >= pair.First - 1e-12));
        Assert.All(figures.Take(agree ? 3 : 2), figure => Assert.Equal(1, figure.In(table) / figure.Value, 1e-6));
    }

    // Origin: the UN's own tables. The bounds are the figures of docs/methods/life-tables.md, rounded up.
    [Fact]
    public void The_years_lived_at_old_ages_are_near_those_of_the_UNs_tables()
    {
        var ages = AgeLayout.FromBounds([0, 1, .. Enumerable.Range(1, 20).Select(i => 5 * i)], open: true);
        var errors = CsvRow.Read(Repository.Shared("data/wpp/wpp-mortality.csv")).ConvertAll(row =>
        {
            var sex = row["sex"] == "male" ? Sex.Male : Sex.Female;
            var builder = new LifeTableBuilder(new Separation(SeparationMethod.Greville, sex));
            var truth = builder.FromRates(ages, [.. ages.Select(group => row.Number($"{group.From}"))]).Table;
            var (children, adults) = (truth.ProbabilityOfDyingBetween(0, 5), truth.ProbabilityOfDyingBetween(15, 60));
            var fitted = LogQuadraticFit.Nearest(Figures(sex, children, adults, truth.Expectation(0)))[sex];
            double Error(int age) =>
                Math.Abs(Math.Log(fitted.YearsLived(AgeGroup.Open(age)) / truth.YearsLived(AgeGroup.Open(age))));
            var hasAids = row["country"] is "BWA" or "LSO" or "NAM" or "SWZ" or "ZAF" or "ZMB" or "ZWE" or "MWI";
            return (HasAids: hasAids && row.Number("year") is >= 2000 and <= 2010, At65: Error(65), At80: Error(80));
        });

        var byKind = errors.ToLookup(each => each.HasAids);
        double[] Means(bool hasAids) =>
            [byKind[hasAids].Average(each => each.At65), byKind[hasAids].Average(each => each.At80)];
        TestContext.Current.TestOutputHelper.WriteLine(
            $"Without AIDS {string.Join(' ', Means(false))}; with {string.Join(' ', Means(true))}");
        Assert.All(Means(false).Zip([0.045, 0.13]), pair => Assert.InRange(pair.First, 0, pair.Second));
        Assert.All(Means(true).Zip([0.05, 0.1]), pair => Assert.InRange(pair.First, 0, pair.Second));
    }

    private static MortalityFigure[] Figures(Sex sex, double children, double adults, double life) =>
    [
        new(MortalityMeasure.DyingByFive, sex, children),
        new(MortalityMeasure.DyingAsAdult, sex, adults),
        new(MortalityMeasure.LifeExpectancy, sex, life),
    ];
}
