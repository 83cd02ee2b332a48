using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Tables.Reading.Input;
using DemogPipeline.Tables.Reading.Labels;
using DemogPipeline.Tables.Reading.Layouts;

namespace DemogPipeline.Tables.Reading.Rows;

/// <summary>What the tables of one reading share.</summary>
internal sealed class Run(LoadOptions options, IdentityPlan identity)
{
    private const int MostMessages = 50_000;

    private readonly int otherFault = 1;

    public LoadOptions Options { get; } = options;

    public IdentityPlan Identity { get; } = identity;

    public AgeCodes Ages { get; } = new(options);

    public Renaming Renaming { get; } = new(options);

    public NameList Categories { get; } = new(Limits.Categories);

    public NameList Messages { get; } = Starting("A row of this census cannot be read. The cause is like that of the rows listed earlier.");

    public int Fault(string message) => Messages.NumberOf(message) ?? otherFault;

    private static NameList Starting(string first)
    {
        var list = new NameList(MostMessages);
        list.NumberOf(first);
        return list;
    }
}

/// <summary>One reading of one table, and what was learnt in it.</summary>
internal sealed class TableRun(Run run, Table table, int index)
{
    public Run Run { get; } = run;

    public Table Table { get; } = table;

    public ushort Index { get; } = checked((ushort)index);

    public DecimalMark DecimalMark { get; } = new(table, run.Options);

    /// <summary>The column of a life table that the headers over its numbers name, or else its title.</summary>
    public LifeTableFunction? Headed =>
        field ??= LifeTableHeadings.Named(Table.Blocks[0].Counts.Where(count => count.Index >= 0).Select(count => Table.Blocks[0].Header.Names[count.Index]))
        ?? LifeTableHeadings.Named(Table.Blocks[0].Header.Titles.Select(title => title.Text));

    public RowCounts Rows { get; } = new();

    public long Censuses { get; set; }

    public long EmptyCensuses { get; set; }

    public long TotalsChecked { get; set; }

    public long TotalsThatDiffer { get; set; }

    /// <summary>How age labels were taken, where not at face value. Each is said once for the table.</summary>
    public SortedSet<string> AgeReadings { get; } = new(StringComparer.Ordinal);

    public Problem Problem(Severity severity, string message, long line) =>
        new(
            severity,
            Load.Stage,
            Table.Source.Sheet is { } sheet && severity == Severity.Error ? $"Sheet {CellText.Quote(sheet)}: {message}" : message,
            Table.Source.File.Name,
            line > 0 ? line : null);
}
