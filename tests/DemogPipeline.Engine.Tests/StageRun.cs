using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;

namespace DemogPipeline.Engine.Tests;

/// <summary>Runs stages written in YAML on censuses made in memory.</summary>
internal static class StageRun
{
    private static readonly string[] PlaceAndYear = ["place", "year"];

    /// <summary>A census whose series <c>reported</c> is that table.</summary>
    public static Census Census(AgeSexTable reported, string place = "Simulated", string year = "2000") =>
        new Census(new CensusIdentity(PlaceAndYear, [place, year])).With("reported", reported);

    public static Census With(this Census census, string name, AgeSexTable table, Measure measure = Measure.Population)
    {
        census.Series.Add(new Series(name, measure, table));
        return census;
    }

    /// <param name="stages">One step, such as <c>{ use: group, width: 5 }</c>, or a list of them.</param>
    /// <param name="reported">The census's only series.</param>
    public static Census On(string stages, AgeSexTable reported) => On(stages, [Census(reported)])[0];

    /// <exception cref="PipelineException">The steps have mistakes.</exception>
    public static IReadOnlyList<Census> On(string stages, IReadOnlyList<Census> censuses, string folder = null, StageCatalog catalog = null) =>
        CensusResult.Apply(stages, [.. censuses], folder ?? Repository.Root, catalog ?? StageCatalog.BuiltIn);

    /// <summary>The series, or a failure that shows the census's problems.</summary>
    public static AgeSexTable Table(this Census census, string series) =>
        census.Find(series)?.Table ?? throw new KeyNotFoundException($"No series '{series}'. {string.Join(" ", census.Problems)}");

    /// <summary>The value of the one indicator that matches.</summary>
    public static double Value(
        this Census census,
        string name,
        Sex sex = Sex.Both,
        string series = null,
        string ages = null,
        string method = null,
        string category = null)
    {
        var found = census.Indicators.FindAll(row => row.Name == name && row.Sex == sex && row.Series == (series ?? row.Series)
            && row.Ages?.ToString() == (ages ?? row.Ages?.ToString()) && row.Method == (method ?? row.Method) && row.Category == (category ?? row.Category));
        Assert.True(found.Count == 1, $"{found.Count} rows of '{name}' match. {string.Join(" ", found.Take(5))} {string.Join(" ", census.Problems)}");
        return found[0].Value;
    }
}
