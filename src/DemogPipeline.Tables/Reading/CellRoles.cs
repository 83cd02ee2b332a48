using DemogPipeline.Tables.Reading.Input;
using DemogPipeline.Tables.Reading.Labels;
using DemogPipeline.Tables.Reading.Layouts;
using DemogPipeline.Tables.Reading.Numbers;

namespace DemogPipeline.Tables.Reading;

internal enum CellRole
{
    LeftOut,
    Header,
    Identity,
    Age,
    Sex,
    Count,
    Total,
}

/// <summary>The job that a table's layout gives each of its cells, for showing it to the user.</summary>
internal sealed class CellRoles(Table table, LoadOptions options)
{
    private readonly AgeCodes ages = new(options);

    public CellRole Of(SampleRow row, int column)
    {
        if (table.Blocks.FirstOrDefault(each => each.Header.Rows.Exists(header => header.Line == row.Line)) is not null)
            return CellRole.Header;
        if (table.Blocks.LastOrDefault(each => each.FirstLine <= row.Line) is not { } block
            || row.Line > block.LastLine)
        {
            return CellRole.LeftOut;
        }

        if (block.Filters.Any(filter => row[filter.Column].Length > 0 && !filter.Keeps(row[filter.Column])))
            return CellRole.LeftOut;
        if (block.HasSections && !row.HasNumber(block.Counts.Select(count => count.Index))
            && !ages.Of(row[block.AgeColumn]).IsAge)
        {
            return CellRole.Identity;
        }

        if (block.Panels.Any(panel => panel.AgeColumn == column) || column == block.AgeEndColumn)
            return CellRole.Age;
        if (column == block.SexColumn)
            return CellRole.Sex;
        return block.IdentityColumns.Contains(column) || column == block.CategoryColumn
            ? CellRole.Identity
            : OfNumber(block, row, column);
    }

    /// <summary>
    /// A wider group, such as 0-4 beside single ages, shows as a count, though it serves only as a check.
    /// </summary>
    private CellRole OfNumber(Block block, SampleRow row, int column)
    {
        if (block.Panels.FirstOrDefault(each => each.Counts.Any(count => count.Index == column)) is not { } panel
            || row.KindOf(column) is CellKind.Text or CellKind.Missing)
        {
            return CellRole.LeftOut;
        }

        var own = panel.Counts.First(count => count.Index == column);
        var age = own.Age ?? (panel.AgeColumn >= 0 ? ages.Of(row[panel.AgeColumn]) : null);
        var sex = own.Sex ?? (block.SexColumn >= 0 ? block.Sexes.Parse(row[block.SexColumn]) : block.Sex);
        var hasSexes = block.HasBothSexes || block.Counts.Any(count => count.Sex == SexLabel.Male)
            || table.Blocks.Any(each => each.Sex == SexLabel.Male);
        return age?.Kind is AgeKind.LeftOut or AgeKind.Unrecognised ? CellRole.LeftOut
            : age?.Kind is AgeKind.Total or AgeKind.HeadingTotal || (sex == SexLabel.Both && hasSexes) ? CellRole.Total
            : CellRole.Count;
    }
}
