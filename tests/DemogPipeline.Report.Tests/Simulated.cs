using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Demography.Evaluation;
using DemogPipeline.Report.Wording;

namespace DemogPipeline.Report.Tests;

/// <summary>Simulated censuses whose indices are known by construction.</summary>
internal static class Simulated
{
    private static readonly string[] Columns = ["area", "year"];
    private static readonly AgeSexTable Flat = Heaped(100);

    /// <summary>A pipeline whose one step makes <c>smoothed</c> from <c>reported</c>.</summary>
    public static PipelineDescription Pipeline { get; } =
        new("Simulated areas", "1.0.0", Columns, [("reported", Measure.Population)], [Step("smooth", "reported", "smoothed")]);

    public static StepDescription Step(string stage, string from, string makes) => new(stage, "Does a thing.", [from], [makes], [], "A thing was done.", []);

    /// <summary>A flat population, heaped within each five ages so that Whipple's index has that value.</summary>
    public static AgeSexTable Heaped(double whipple)
    {
        var counts = ByAge.Single(80, age => 100 * (age % 5 == 0 ? whipple : (500 - whipple) / 4), open: 5000);
        return new AgeSexTable(counts, counts);
    }

    public static Census Census(string area, AgeSexTable reported, AgeSexTable smoothed = null, int year = 2000)
    {
        var census = new Census(new CensusIdentity(Columns, [area, $"{year}"]));
        census.Series.Add(new Series("reported", Measure.Population, reported));
        if (smoothed is not null)
            census.Series.Add(new Series("smoothed", Measure.Population, smoothed));
        return census;
    }

    public static Census Area(string area, double whipple, int year = 2000) => Census(area, Heaped(whipple), Flat, year);

    /// <summary>Evaluated areas whose indices run from 100 to 199 and start again.</summary>
    public static IEnumerable<Census> Areas(int count)
    {
        var kinds = Enumerable.Range(100, 100).Select(whipple => Heaped(whipple)).Select(table => (Table: table, Indices: Indices(table))).ToList();
        return Enumerable.Range(0, count).Select(i => Census($"Area {i}", kinds[i % kinds.Count].Table, Flat).With(kinds[i % kinds.Count].Indices));
    }

    public static Census With(this Census census, Severity severity, string message)
    {
        census.Problems.Add(new Problem(severity, "load", message, "simulated.csv", 7));
        return census;
    }

    public static Census With(this Census census, params IEnumerable<Indicator> indicators)
    {
        census.Indicators.AddRange(indicators.Select(row => row with { Series = row.Series ?? "reported" }));
        return census;
    }

    private static List<Indicator> Indices(AgeSexTable reported)
    {
        var options = new EvaluationOptions { Indices = QualityIndices.Whipple | QualityIndices.Myers | QualityIndices.JointScore };
        List<Indicator> rows = [];
        Evaluator.Evaluate(reported, options, rows, "reported");
        Evaluator.Evaluate(Flat, options, rows, "smoothed");
        return rows.FindAll(row => row is { Sex: Sex.Both, Name: "whipple" or "myers" or "joint-score" });
    }
}
