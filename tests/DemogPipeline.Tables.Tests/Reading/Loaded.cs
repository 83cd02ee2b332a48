using System.Text;
using DemogPipeline.Demography;
using DemogPipeline.Tables.Reading;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Tests.Reading;

/// <summary>All that a reading gave. Counts are compared as text with every digit, so the tolerance is zero.</summary>
internal sealed record Loaded(
    List<LoadedTable> Censuses, IReadOnlyList<string> Columns, IReadOnlyList<Problem> FileProblems, Dictionary<string, string> Decisions)
{
    public LoadedTable Only => Assert.Single(Censuses);

    public string[] Described => [.. Censuses.Select(census => $"{census.Identity} = {Describe(census)}")];

    public List<Problem> Problems => [.. FileProblems, .. Censuses.SelectMany(census => census.Problems)];

    public List<Problem> Warnings => Problems.FindAll(problem => problem.Severity != Severity.Note);

    public static Loaded Files(IEnumerable<string> paths, LoadOptions options = null, RowOrder order = RowOrder.Together, ReadingBudget budget = null)
    {
        using var reader = CensusReader.Open([.. paths.Select(path => new InputFile(Path.GetFileName(path), path))], options ?? new());
        reader.Budget = budget ?? reader.Budget;
        var censuses = reader.Read(order, CancellationToken.None).ToList();
        return new Loaded(censuses, reader.IdentityColumns, reader.Problems, reader.Readings[0].Decisions.ToDictionary());
    }

    public static Loaded File(string path, LoadOptions options = null) => Files([path], options);

    public static Loaded Bytes(byte[] bytes, LoadOptions options = null, RowOrder order = RowOrder.Together, ReadingBudget budget = null)
    {
        using var folder = new TempFolder();
        System.IO.File.WriteAllBytes(folder["table"], bytes);
        return Files([folder["table"]], options, order, budget);
    }

    /// <summary>A bar stands for a line break.</summary>
    public static Loaded Text(string text, LoadOptions options = null, RowOrder order = RowOrder.Together, ReadingBudget budget = null) =>
        Bytes(Encoding.UTF8.GetBytes(text.Replace('|', '\n')), options, order, budget);

    public static InputException Refusal(string text, LoadOptions options = null) => Assert.Throws<InputException>(() => Text(text, options));

    public static string Describe(LoadedTable census) => census.Table is null ? $"error: {census.Problems[^1].Message}" : Describe(census.Table);

    public static string Describe(AgeSexTable table) => string.Join("; ", table.Sexes.Select(sex =>
        $"{sex.Name()} {string.Join(' ', table.Ages.Select((ages, i) => $"{ages}:{table[sex].Counts[i]}"))}"
        + (table[sex].NotStated > 0 ? $" ?:{table[sex].NotStated}" : "")));
}
