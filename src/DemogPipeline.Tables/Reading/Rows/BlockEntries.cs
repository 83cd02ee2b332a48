using DemogPipeline.Tables.Reading.Formats;
using DemogPipeline.Tables.Reading.Labels;
using DemogPipeline.Tables.Reading.Layouts;
using DemogPipeline.Tables.Reading.Numbers;

namespace DemogPipeline.Tables.Reading.Rows;

/// <summary>Gives each count of one block its census, sex, age and category, and hands it on.</summary>
internal sealed class BlockEntries(TableRun run, Block block, RowSource rows, RowLabels labels, Sections sections, CellReader cells, EntrySink sink)
{
    private readonly int[][] categories =
        Array.ConvertAll(block.Panels, panel => Array.ConvertAll(panel.Counts, count => count.Category is { } name ? labels.CategoryNumber(name) : 0));

    /// <summary>The counts of the current row in one panel.</summary>
    public void AddCounts(int panelIndex, AgeLabel age, CheckSums sums)
    {
        var panel = block.Panels[panelIndex];
        var rowSex = labels.Sex;
        var rowCategory = labels.Category;
        for (var i = 0; i < panel.Counts.Length; i++)
        {
            var column = panel.Counts[i];
            var census = labels.Census(column.Census);
            if (census == RowLabels.Unwanted)
                continue;
            var entry = Read(column);
            entry.Age = column.Age ?? age;
            entry.Sex = SexOf(column, rowSex);
            entry.Category = rowCategory + categories[panelIndex][i];
            if (entry.Age.IsStated)
                sums.Add(column.Index, entry.Value);
            if (!entry.Age.IsAge || entry.Sex == SexLabel.Unrecognised || rows.Count > block.Width)
                MarkFaults(panel, ref entry);
            sink.Add(census, entry);
        }
    }

    /// <summary>The numbers beside a heading. Each carries the fault that it has if no total explains it.</summary>
    public void AddTotals(HeadingRow heading, AgeLabel age, SexLabel? sex)
    {
        foreach (var (i, column) in block.Panels[0].Counts.Index())
        {
            var entry = heading.Totals![i] with { Age = age, Sex = SexOf(column, sex), Category = categories[0][i] };
            if (age.Kind is AgeKind.Unrecognised or AgeKind.HeadingTotal && entry.Kind != CellKind.Text)
                entry.Fault = run.Run.Fault(AgeChecks.NotAnAge(heading.Text));
            if (!sections.IsPercent && labels.Census(column.Census) is var census and not RowLabels.Unwanted)
                sink.Add(census, entry);
        }
    }

    /// <summary>A cell of the current row, with no labels yet.</summary>
    public Entry Read(CountColumn column)
    {
        var entry = new Entry { Line = rows.Line, Table = run.Index };
        cells.Read(column, block, ref entry);
        return entry;
    }

    private SexLabel SexOf(CountColumn column, SexLabel? rowSex) =>
        column.Sex is { } own and not SexLabel.Both ? own : rowSex ?? sections.Sex ?? column.Sex ?? block.Sex;

    private void MarkFaults(Panel panel, ref Entry entry)
    {
        if (!entry.Age.IsAge && entry.Kind != CellKind.Text)
        {
            var label = rows.Text(panel.AgeColumn) + (block.AgeEndColumn < 0 ? "" : $" to {rows.Text(block.AgeEndColumn)}");
            entry.Fault = run.Run.Fault(entry.Age.Kind == AgeKind.Blank
                ? "The age is blank, and the count is not the total of the ages. Give an age, or write 'total' or 'unknown'."
                : AgeChecks.NotAnAge(label));
        }

        if (entry.Sex == SexLabel.Unrecognised)
            cells.FailOnSex(block, ref entry);
        cells.FailIfTooWide(block, ref entry);
    }
}
