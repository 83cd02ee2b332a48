using DemogPipeline.Cli.Terminal;
using DemogPipeline.Demography;
using DemogPipeline.Tables.Reading;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Cli.Commands;

/// <summary>What <c>inspect</c> prints: the decisions for each file, the censuses with their totals, and the problems.</summary>
internal sealed class InspectReport(IReadOnlyList<string> identityColumns, bool addsUp)
{
    /// <summary>Enough for the districts of any country. <c>--format csv</c> gives every count.</summary>
    private const int MostCensuses = 1000;
    private const int MostProblems = 200;

    private static readonly string[] Columns = ["ages", "males", "females", "total", "age not stated", "categories"];

    private readonly List<string[]> rows = [];
    private readonly List<(string Census, Problem Problem)> problems = [];
    private long censuses;
    private long problemsLeftOut;

    public long Failed { get; private set; }

    public void Add(LoadedTable loaded)
    {
        Failed += loaded.Table is null ? 1 : 0;
        if (++censuses <= MostCensuses)
            rows.Add([.. loaded.Identity.Values, .. Figures(loaded)]);
        foreach (var problem in loaded.Problems)
        {
            // Warnings must not crowd out the errors.
            if (problems.Count < MostProblems * (problem.Severity == Severity.Error ? 2 : 1))
                problems.Add((loaded.Identity.ToString(), problem));
            else
                problemsLeftOut++;
        }
    }

    public void Write(TextWriter output, IReadOnlyList<TableReading> readings)
    {
        foreach (var reading in readings)
        {
            output.WriteLine(Log.Printable(reading.File));
            var width = reading.Decisions.Max(decision => decision.Name.Length);
            foreach (var (name, value) in reading.Decisions)
                TextGrid.Wrap(output, $"  {name.Replace('-', ' ').PadRight(width)}  ", Log.Printable(value));
            output.WriteLine();
        }

        output.WriteLine($"{censuses:N0} {(censuses == 1 ? "census" : "censuses")}{(Failed > 0 ? $", of which {Failed:N0} cannot be read" : "")}:");
        TextGrid.Write(output, [.. identityColumns, .. Columns], rows, isNumeric: column => column > identityColumns.Count);
        if (censuses > MostCensuses)
            output.WriteLine($"... and {censuses - MostCensuses:N0} more. --format csv prints them all.");
    }

    public void WriteProblems(Log log)
    {
        foreach (var (census, problem) in problems)
            log.Problem(census, problem);
        if (problemsLeftOut > 0)
            log.Problem("", new Problem(Severity.Note, Load.Stage, $"{problemsLeftOut:N0} more problems are not shown. --format csv gives them all."));
    }

    private static string Figure(double count) => count.ToString("#,0.##", System.Globalization.CultureInfo.InvariantCulture);

    private string[] Figures(LoadedTable loaded)
    {
        if (loaded.Table is not { } table)
            return ["cannot be read", "", "", "", "", ""];
        string Total(Sex sex) => !table.Sexes.Contains(sex) ? "" : addsUp ? Figure(table[sex].Total) : "given";
        var notStated = addsUp ? table.Everyone.NotStated : 0;
        return
        [
            table.Ages == AgeLayout.AllAges ? "all" : table.Ages.ToString(),
            Total(Sex.Male),
            Total(Sex.Female),
            addsUp ? Figure(table.Everyone.Total) : Total(Sex.Both),
            notStated > 0 ? Figure(notStated) : "",
            loaded.Categories.Count > 0 ? $"{loaded.Categories.Count}" : "",
        ];
    }
}
