using DemogPipeline.Demography;
using DemogPipeline.Engine.Authoring;
using DemogPipeline.Tables.Reading;
using DemogPipeline.Tables.Reading.Input;
using DemogPipeline.Tables.Reading.Labels;

namespace DemogPipeline.Engine.Stages.Keys;

/// <summary>Reads a column of a small table by age and, where it has them, by sex. Numbers may be of either sign.</summary>
internal sealed class RowsByAge
{
    private readonly int ageColumn;
    private readonly int? sexColumn;
    private readonly SexCodes? sexCodes;
    private readonly (Sex Sex, int Column)[] valueColumns;

    /// <param name="keys">Those of <see cref="CourseKeys"/>.</param>
    /// <param name="usual">What the column of values may be called. There may be one for each sex in its place.</param>
    /// <exception cref="RefusalException">A column is missing.</exception>
    public RowsByAge(OptionValues keys, params string[] usual)
    {
        var file = keys.Get(CourseKeys.File);
        ageColumn = file.FindColumn("age", "ages", "age group", "age_group", "AgeGrp", "AgeGrpStart", "age_from")
            ?? throw Refusal.BadInput($"{file.Name} has no column of ages. Call one 'age'.");
        sexColumn = file.FindColumn("sex", "gender");
        if (sexColumn is { } ofSex)
            sexCodes = new SexCodes(new LoadOptions(), file.Rows.Select(row => Words.Fold(row.Cells[ofSex])).ToHashSet(), file.Header[ofSex]);
        valueColumns = !keys.IsGiven(CourseKeys.Column) && file.FindColumn("male", "males") is { } male && file.FindColumn("female", "females") is { } female
            ? [(Sex.Male, male), (Sex.Female, female)]
            : [(Sex.Both, CourseKeys.ColumnOf(keys, usual))];
    }

    /// <summary>Blank cells are left out, and so are totals that stand beside their parts.</summary>
    public List<(Sex Sex, AgeGroup Ages, double Value)> Read(SideTable file, IReadOnlyList<TextRow> rows, bool areCounts)
    {
        var cells = from row in rows
                    where !Words.Of(row.Cells[ageColumn]).Has(Vocabulary.Total)
                    from column in valueColumns
                    let value = file.NumberOrBlank(row, column.Column, areCounts)
                    where value is not null
                    select new AgeCell(row.Line, column.Sex == Sex.Both ? SexOf(file, row) : column.Sex, AgesOf(file, row), value.Value);

        var bySex = cells.ToLookup(cell => cell.Sex);
        var isSplit = bySex.Contains(Sex.Male) && bySex.Contains(Sex.Female);
        return [.. bySex.Where(sex => !isSplit || sex.Key != Sex.Both).SelectMany(sex => InGroups(file, [.. sex.OrderBy(cell => cell.Ages.From)]))];
    }

    /// <summary>Where every age stands alone, each is the start of a group, and the last group is as wide as the one before.</summary>
    private static IEnumerable<(Sex, AgeGroup, double)> InGroups(SideTable file, List<AgeCell> cells)
    {
        var areStarts = cells.Count > 1 && cells.TrueForAll(cell => cell.Ages.Width is 1 or null);
        foreach (var (i, cell) in cells.Index())
        {
            if (i > 0 && cells[i - 1].Ages.Contains(cell.Ages.From))
            {
                throw Refusal.BadInput($"{file.Name}, lines {cells[i - 1].Line} and {cell.Line} both have age {cell.Ages.From}. "
                    + "If they are of different years, name that column in 'time'.");
            }

            if (!areStarts || cell.Ages.IsOpen)
            {
                yield return (cell.Sex, cell.Ages, cell.Value);
                continue;
            }

            var width = i + 1 < cells.Count ? cells[i + 1].Ages.From - cell.Ages.From : cell.Ages.From - cells[i - 1].Ages.From;
            yield return (cell.Sex, new AgeGroup(cell.Ages.From, Math.Clamp(cell.Ages.From + width - 1, cell.Ages.From, AgeGroup.MaxAge)), cell.Value);
        }
    }

    private AgeGroup AgesOf(SideTable file, TextRow row) => SideLabels.Ages(file, row, row.Cells[ageColumn]);

    private Sex SexOf(SideTable file, TextRow row) => sexColumn is { } column ? SideLabels.SexIn(file, row, column, sexCodes!) : Sex.Both;

    private sealed record AgeCell(long Line, Sex Sex, AgeGroup Ages, double Value);
}
