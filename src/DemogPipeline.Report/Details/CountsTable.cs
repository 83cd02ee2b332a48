using DemogPipeline.Demography;
using DemogPipeline.Report.Gathering;
using DemogPipeline.Report.Html;
using DemogPipeline.Report.Wording;

namespace DemogPipeline.Report.Details;

/// <summary>The reported and adjusted counts in five-year groups, as in Tables 3 to 5 of Nwogu and Okoro (2017).</summary>
internal static class CountsTable
{
    private const int OpenAge = 85;

    public static Markup Of(CensusView view)
    {
        if (view is not { Reported: { } reported, Adjusted: { } adjusted }
            || Lineage.CommonAges(reported.Table.Ages.FiveYears, adjusted.Table.Ages) is not { } ages)
        {
            return Markup.Empty;
        }

        var columns = new[] { reported, adjusted }
            .SelectMany(series => series.Table.SexesAndBoth.Select(sex => (series.Name, Sex: sex, Counts: series.Table[sex])))
            .ToList();
        IReadOnlyList<Cell> Row(string label, Func<AgeDistribution, double> count) => [label, .. columns.Select(column => Prose.Number(count(column.Counts)))];

        var groups = ages.HasOpenGroup && ages.IsBound(OpenAge) ? ages.Where(group => group.From < OpenAge).Append(AgeGroup.Open(OpenAge)) : ages;
        var rows = groups.Select(group => Row(Prose.Ages(group), counts => counts.Sum(group))).ToList();
        if (columns.Exists(column => column.Counts.NotStated > 0))
            rows.Add(Row("Not stated", counts => counts.NotStated));
        var coversAll = reported.Table.Ages.Range == ages.Range && adjusted.Table.Ages.Range == ages.Range;
        rows.Add(Row(coversAll ? "Total" : "Total of these rows", counts => counts.Sum(ages.Range) + counts.NotStated));
        return new PageTable(
            "People by age and sex",
            [new("Age"), .. columns.Select(column => new PageColumn(Prose.Capital(column.Sex.Name()), IsNumber: true, column.Name))],
            rows).ToMarkup();
    }
}
