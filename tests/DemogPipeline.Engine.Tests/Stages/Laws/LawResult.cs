using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;

namespace DemogPipeline.Engine.Tests;

/// <summary>Says which number a stage wrote. A series' name is its measure, and a life table's is its column.</summary>
internal sealed record FigureKey(string Census, string Name, Sex Sex, AgeGroup? Ages, string Of);

/// <summary>Every number and message that a step added to some censuses.</summary>
internal sealed class LawResult
{
    public LawResult(string yaml, Census[] censuses, string folder = null)
    {
        var loaded = censuses[0].Series.Select(series => series.Name).ToHashSet();
        Censuses = StageRun.On(yaml, censuses, folder);
        foreach (var census in Censuses)
        {
            var name = census.Identity.ToString();
            foreach (var row in census.Indicators)
            {
                Figures[new(name, row.Name, row.Sex, row.Ages, $"{row.Series} {row.Method} {row.Category}")] =
                    row.Value;
            }
            foreach (var series in
                census.Series.Where(series => !censuses.Contains(census) || !loaded.Contains(series.Name)))
            {
                foreach (var (sex, ages) in
                    series.Table.Sexes.SelectMany(sex => series.Table.Ages.Select(ages => (sex, ages))))
                {
                    Figures[new(name, $"{series.Measure}", sex, ages, series.Name)] = series.Table[sex].Sum(ages);
                }
            }

            foreach (var (title, sex, table) in census.LifeTables)
            {
                foreach (var (i, ages) in table.Ages.Index())
                    Figures[new(name, "nLx", sex, ages, title)] = table.PersonYears(i);
            }
        }
    }

    public IReadOnlyList<Census> Censuses { get; }

    public Dictionary<FigureKey, double> Figures { get; } = [];

    public IEnumerable<Problem> Problems => Censuses.SelectMany(census => census.Problems);

    public bool Warns => Problems.Any(problem => problem.Severity != Severity.Note);

    public static LawResult Of(StageVariant variant, LawInput input) => new(variant.Yaml, input.Censuses());

    /// <summary>Equal but for the rounding of arithmetic and the precision of a search.</summary>
    public static bool Agree(double first, double second) =>
        Math.Abs(first - second) <= 1e-6 * Math.Max(Math.Abs(first), Math.Abs(second)) + 1e-7;

    public bool HasFiguresOf(LawResult other) => Figures.Count == other.Figures.Count
        && Figures.All(figure => other.Figures.TryGetValue(figure.Key, out var value) && value == figure.Value);

    /// <summary>Whether it has a message that the other has not.</summary>
    public bool SaysMoreThan(LawResult other) => Problems.Except(other.Problems).Any();
}
