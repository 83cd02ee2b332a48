using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Tables.Reading.Input;
using DemogPipeline.Tables.Reading.Labels;
using DemogPipeline.Tables.Reading.Rows;

namespace DemogPipeline.Tables.Reading.Building;

/// <summary>Builds a census that is divided by cause or origin. A category may leave out the ages and the sex where it has nobody.</summary>
internal sealed class Categories(Run run, TableBuilder builder, Findings findings)
{
    private static readonly WordSet AroundTotal = new("cause causes causas deaths origins origin places residents grand general");

    public (AgeSexTable? Total, IReadOnlyList<Category> Parts) Build(ReadOnlySpan<Entry> entries)
    {
        var origin = Origin.Of(entries[0]);
        var built = new List<Category>();
        foreach (var category in entries.ToArray().GroupBy(entry => entry.Category).OrderBy(category => category.Key))
        {
            var name = run.Categories[category.Key];
            findings.Prefix = $"In the category {CellText.Quote(name)}: ";
            if (builder.Build([.. category], isSparse: true) is { } table)
                built.Add(new Category(name, table));
        }

        findings.Prefix = "";
        if (built.Count == 0)
            return (null, []);
        var aligned = Aligned(built, origin);
        var printed = aligned.Find(IsTotal);
        var parts = aligned.FindAll(category => !IsTotal(category));
        if (parts.Count == 0)
            return (printed!.Table, []);

        // In order of name, so that the sum does not depend on the order of the rows.
        var sum = parts.OrderBy(part => part.Name, StringComparer.Ordinal)
            .Select(part => part.Table)
            .Aggregate((one, other) => one.Map((sex, counts) => counts.Plus(other[sex])));
        return (printed is null ? sum : Checked(printed, sum, origin), parts);
    }

    private static bool IsTotal(Category category) => Words.Of(category.Name) is var words && words.Has(Vocabulary.Total)
        && words.TrueForAll(word => Vocabulary.Total.Contains(word) || AroundTotal.Contains(word) || Vocabulary.IsFiller(word));

    private static AgeDistribution Widened(AgeDistribution counts, AgeLayout ages)
    {
        var sums = new double[ages.Count];
        for (int i = 0, target = 0; i < counts.Ages.Count; i++)
        {
            while (!ages[target].Contains(counts.Ages[i]))
                target++;
            sums[target] += counts.Counts[i];
        }

        return counts.With(ages, sums);
    }

    /// <summary>The printed total stands, since the categories may be only some of the causes.</summary>
    private AgeSexTable Checked(Category printed, AgeSexTable sum, Origin origin)
    {
        var total = printed.Table.Everyone.Total;
        var ofParts = sum.Everyone.Total;
        var table = findings.TableOf(origin);
        table.TotalsChecked++;
        if (Math.Abs(total - ofParts) > 1e-9 * total)
        {
            table.TotalsThatDiffer++;
            findings.Add(
                ofParts > total ? Severity.Warning : Severity.Note,
                $"The categories sum to {Findings.Figure(ofParts)}, but {CellText.Quote(printed.Name)} is {Findings.Figure(total)}. That is used as the total.",
                origin);
        }

        return printed.Table;
    }

    /// <summary>The categories with the same sexes and ages: the finest that none of them cuts.</summary>
    private List<Category> Aligned(List<Category> built, Origin origin)
    {
        var layouts = built.Select(category => category.Table.Ages).Distinct().ToList();
        var groups = layouts.SelectMany(layout => layout).Distinct().ToList();
        var isOpen = groups.Exists(group => group.IsOpen);
        var bounds = layouts.SelectMany(layout => layout.Bounds.ToArray())
            .Distinct()
            .Order()
            .Where(age => !groups.Exists(group => age > group.From && group.Contains(age)));
        var ages = AgeLayout.FromBounds([.. bounds], isOpen);
        if (layouts.Exists(layout => layout.Any(group => !ages.Contains(group))))
            findings.Add(Severity.Warning, $"The categories have different age groups, so all were summed into {ages}.", origin);

        var sexes = built.SelectMany(category => category.Table.Sexes).Distinct().ToList();
        if (sexes.Count > 1 && sexes.Contains(Sex.Both))
            findings.Add(Severity.Warning, "Some categories are not split by sex, so both sexes were summed in all.", origin);
        var nobody = new AgeDistribution(ages, new double[ages.Count]);
        AgeDistribution Of(AgeSexTable table, Sex sex) => table.Has(sex) ? Widened(table[sex], ages) : nobody;
        return built.ConvertAll(category => category with
        {
            Table = sexes.Count == 1 || sexes.Contains(Sex.Both)
                ? new AgeSexTable(sexes.Max(), Widened(category.Table.Everyone, ages))
                : new AgeSexTable(Of(category.Table, Sex.Male), Of(category.Table, Sex.Female)),
        });
    }
}
