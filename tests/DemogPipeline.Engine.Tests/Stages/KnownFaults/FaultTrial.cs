using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;

namespace DemogPipeline.Engine.Tests;

/// <summary>Simulated censuses with all that any stage reads: two dates of one place, births, deaths and children ever born.</summary>
internal static class FaultTrial
{
    private static readonly AgeSexTable Births = new(Sex.Both, ByAge.Groups(5, [1500, 3200, 3000, 2200, 1400, 600, 150], firstAge: 15, open: false));
    private static readonly AgeSexTable EverBorn = new(Sex.Both, ByAge.Groups(5, [4e3, 2e4, 3.6e4, 4.4e4, 4.6e4, 4.2e4, 3.6e4], firstAge: 15, open: false));

    /// <summary>A growing population with Gompertz mortality.</summary>
    public static double Pyramid(int age) => 5000.3 * Math.Exp((-0.02 * age) - (0.004 * Math.Exp(0.075 * age)));

    /// <summary>The same with the heaping of a poor census: stronger on 0 than on 5, and growing with age.</summary>
    public static double Heaped(int age) => Pyramid(age) * (1 + (age / 80.0 * (age % 10) switch { 0 => 3.4, 5 => 1.4, _ => -0.6 }));

    /// <summary>Single ages and an open group, which by default holds the same curve's people up to 110.</summary>
    public static AgeSexTable Table(Func<int, double> count, int openAge, int firstAge = 0, double? open = null)
    {
        double[] counts = [.. Enumerable.Range(firstAge, openAge - firstAge).Select(count), open ?? Enumerable.Range(openAge, 110 - openAge).Sum(count)];
        return new AgeSexTable(ByAge.Groups(1, counts, firstAge), ByAge.Groups(1, [.. counts.Select((people, i) => people * (0.97 + (0.001 * i)))], firstAge));
    }

    /// <summary>Runs the variant, and gives only what it added to the two censuses.</summary>
    public static Outcome Run(StageVariant variant, AgeSexTable table)
    {
        Census[] censuses = [At("2000", table), At("2010", table.Map(counts => counts.Times(1.25)))];
        var loaded = censuses[0].Series.Count;
        StageRun.On(variant.Yaml, censuses);
        return new Outcome(
            [.. censuses.SelectMany(census => census.Series.Skip(loaded))],
            [.. censuses.SelectMany(census => census.Indicators)],
            [.. censuses.SelectMany(census => census.LifeTables)],
            [.. censuses.SelectMany(census => census.Problems)]);
    }

    /// <summary>A census of that table, with simulated series of every other kind.</summary>
    public static Census Furnished(CensusIdentity identity, AgeSexTable table)
    {
        var deaths = table.Map(counts => counts.Times(0.02));
        var rates = table.InFiveYearGroups().Map(counts => counts.With([.. counts.Ages.Select(group => 0.002 * Math.Exp(0.05 * group.From))]));
        return new Census(identity)
            .With("reported", table)
            .With("doubled", table.Map(counts => counts.Times(2)))
            .With("births", Births, Measure.Births)
            .With("deaths", deaths, Measure.Deaths)
            .With("ever-born", EverBorn, Measure.Children)
            .With("surviving", EverBorn.Map(counts => counts.Times(0.85)), Measure.Children)
            .With("maternal-deaths", new AgeSexTable(Sex.Female, Births.Everyone.Times(0.004)), Measure.Deaths)
            .With("mother-alive", new AgeSexTable(Sex.Both, ByAge.Groups(5, [0.98, 0.96, 0.93, 0.89, 0.84, 0.76], firstAge: 5, open: false)), Measure.Rates)
            .With("death-rates", rates, Measure.Rates);
    }

    public static AgeSexTable InFiveYearGroups(this AgeSexTable table) => table.Map(counts => counts.InFiveYears());

    private static Census At(string year, AgeSexTable table) => Furnished(StageRun.Census(table, year: year).Identity, table);
}

/// <summary>What a stage added.</summary>
internal sealed record Outcome(Series[] Series, Indicator[] Indicators, NamedLifeTable[] LifeTables, Problem[] Problems)
{
    public IEnumerable<AgeDistribution> Populations =>
        Series.Where(series => series.Measure == Measure.Population).SelectMany(series => series.Table.Sexes.Select(sex => series.Table[sex]));

    public bool IsEmpty => Series.Length + Indicators.Length + LifeTables.Length == 0;

    /// <summary>All its numbers, to tell whether two outcomes are the same.</summary>
    public string Figures => string.Join(' ', [
        .. Series.SelectMany(series => series.Table.Everyone.Counts.ToArray()),
        .. Indicators.Select(indicator => indicator.Value),
        .. LifeTables.SelectMany(table => Enumerable.Range(0, table.Table.Ages.Count).Select(table.Table.PersonYears)),
    ]);
}
