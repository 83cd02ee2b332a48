using System.Globalization;
using DemogPipeline.Demography;
using DemogPipeline.Tables.Reading.Input;
using DemogPipeline.Tables.Reading.Labels;
using DemogPipeline.Tables.Reading.Numbers;
using DemogPipeline.Tables.Reading.Rows;

namespace DemogPipeline.Tables.Reading.Building;

/// <summary>The count of a range of ages.</summary>
/// <param name="From">The first age.</param>
/// <param name="End">The first age past it, or <see cref="AgeLabel.NoEnd"/>.</param>
/// <param name="Value">The count.</param>
/// <param name="Origin">Where it was read.</param>
/// <param name="Kind">Whether the cell had a number.</param>
internal readonly record struct Piece(int From, int End, double Value, Origin Origin, CellKind Kind = CellKind.Number)
{
    public bool IsOpen => End == AgeLabel.NoEnd;

    /// <summary>"age 7", "ages 5-9" or "ages 85+".</summary>
    public string Ages => IsOpen ? $"ages {From}+" : End == From + 1 ? $"age {From}" : $"ages {From}-{End - 1}";

    public static int ByAge(Piece one, Piece other) =>
        (one.From, one.End, one.Value, one.Origin.Line).CompareTo((other.From, other.End, other.Value, other.Origin.Line));

    public bool Contains(Piece other) => other.From >= From && other.End <= End;

    public bool Overlaps(Piece other) => other.From < End && other.End > From;
}

/// <summary>A table and a line of it.</summary>
internal readonly record struct Origin(ushort Table, long Line)
{
    public static Origin Of(in Entry entry) => new(entry.Table, entry.Line);
}

/// <summary>One census cannot be read.</summary>
internal sealed class BadCensusException(string message, Origin origin) : Exception(message)
{
    public Origin Origin { get; } = origin;
}

/// <summary>What there is to say about the census being built.</summary>
internal sealed class Findings(IReadOnlyList<TableRun> tables)
{
    private readonly List<Problem> problems = [];

    /// <summary>Names the category being built, in front of each message.</summary>
    public string Prefix { get; set; } = "";

    public static string Figure(double count) => count.ToString("#,0.###", CultureInfo.InvariantCulture);

    /// <summary>"of males", and nothing where there is no split.</summary>
    public static string Of(SexLabel sex) => sex switch
    {
        SexLabel.Male => " of males",
        SexLabel.Female => " of females",
        SexLabel.NotStated => " of unknown sex",
        _ => "",
    };

    public TableRun TableOf(Origin origin) => tables[origin.Table];

    public void Add(Severity severity, string message, Origin origin)
    {
        if (problems.Count < Limits.ProblemsListed || (severity == Severity.Error && !problems.Exists(problem => problem.Severity == severity)))
            problems.Add(TableOf(origin).Problem(severity, Prefix + message, origin.Line));
    }

    public IReadOnlyList<Problem> Take()
    {
        Problem[] taken = problems.Count == 0 ? [] : [.. problems];
        problems.Clear();
        Prefix = "";
        return taken;
    }
}
