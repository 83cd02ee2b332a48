using DemogPipeline.Tables.Reading.Labels;
using DemogPipeline.Tables.Reading.Layouts;
using DemogPipeline.Tables.Reading.Numbers;
using DemogPipeline.Tables.Reading.Rows;

namespace DemogPipeline.Tables.Reading.Gathering;

/// <summary>
/// Learns from their first rows whether two tables give the same count of the same census, as files with a year column and
/// one country each do. Files that hold one sex each, or different areas, do not.
/// </summary>
internal sealed class OverlapProbe : EntrySink
{
    private const int MostCells = 1_000_000;

    private readonly ByteKeys identities = new();
    private readonly Dictionary<(int Census, int Category, SexLabel Sex, AgeLabel Age), ushort> tableOfCell = [];
    private bool found;

    public static bool Finds(List<Table> tables, Run run, CancellationToken token)
    {
        // Person records of one census may well be spread over several files.
        if (run.Options.Records)
            return false;
        var probe = new OverlapProbe();
        for (var index = 0; index < tables.Count && !probe.found && probe.tableOfCell.Count < MostCells; index++)
        {
            token.ThrowIfCancellationRequested();
            using var source = tables[index].Source;
            using var rows = source.Open();
            RowReader.For(new TableRun(run, tables[index], index), rows, probe).Advance();
        }

        return probe.found;
    }

    public override int Open(ReadOnlySpan<byte> identity) => identities.NumberOf(identity);

    public override void Add(int census, in Entry entry)
    {
        var cell = (census, entry.Category, entry.Sex, entry.Age);
        found |= entry.Kind == CellKind.Number && entry.Age.IsStated && !tableOfCell.TryAdd(cell, entry.Table) && tableOfCell[cell] != entry.Table;
    }
}
