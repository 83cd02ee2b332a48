using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Tables.Reading.Input;
using DemogPipeline.Tables.Reading.Rows;

namespace DemogPipeline.Tables.Reading.Audit;

/// <summary>The last pass: whether what was read looks like populations, each on its own and beside the others. It changes no count.</summary>
internal sealed class PopulationAudit(LoadOptions options, IReadOnlyList<TableRun> tables)
{
    private readonly AgeRanges ranges = new();
    private readonly LookAlikes names = new();

    /// <summary>The census, with any warning about it alone.</summary>
    public LoadedTable Check(LoadedTable census)
    {
        names.Add(census);
        if (options.Measure != Measure.Population || census.Table is not { } table)
            return census;
        ranges.Add(census);
        var doubt = Doubts.OfShares(table) ?? Doubts.OfTopAge(table, options) ?? Doubts.OfSameness(table);
        return doubt is null ? census : census with { Problems = [.. census.Problems, tables[census.Source].Problem(Severity.Warning, doubt, 0)] };
    }

    /// <summary>What shows only once all have been seen.</summary>
    public IEnumerable<Problem> Finish() =>
        names.Warnings().Concat(ranges.Warnings()).Select(warning => tables[warning.Source].Problem(Severity.Warning, warning.Message, 0));
}
