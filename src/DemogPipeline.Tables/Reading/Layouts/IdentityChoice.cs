using DemogPipeline.Tables.Reading.Labels;

namespace DemogPipeline.Tables.Reading.Layouts;

/// <summary>
/// Picks the columns that name a census from those that have no other job. The test is in the rows: a column that changes
/// within a census, and that is not needed to tell two rows apart, describes rows and not censuses.
/// </summary>
/// <param name="cells">For each row of the sample, a number that stands for its section, category, sex and age.</param>
/// <param name="ages">For each row, its age; null where ages are not in a column.</param>
/// <param name="isWhole">Whether the sample is the whole table.</param>
internal sealed class IdentityChoice(long[] cells, AgeLabel[]? ages, bool isWhole)
{
    /// <summary>A column that tells apart no more than this share of the rows is hiding a few duplicates, not naming censuses.</summary>
    private const double FewRows = 0.1;

    private readonly Dictionary<Column, int[]> codes = [];

    public List<(Column Column, string Reason)> LeftOut { get; } = [];

    public List<Column> Choose(List<Column> free, Column? sex)
    {
        var (kept, reserve) = (new List<Column>(), new List<Column>());
        foreach (var column in free)
        {
            if (ReasonInName(column, sex, free) is { } reason)
                LeftOut.Add((column, reason));
            else
                (column.NameWords.Has(Vocabulary.Descriptive) || IsMeasurement(column) ? reserve : kept).Add(column);
        }

        if (kept.Count + reserve.Count == 1 && kept.Count == 1 && kept[0].NameWords.Has(Vocabulary.Place))
            return kept;
        LeaveOutRowLabels(kept);
        foreach (var column in reserve.OrderBy(column => column.IsNumeric))
        {
            var (without, with) = (Duplicates(kept), Duplicates([.. kept, column]));
            var isNeeded = column.NameWords.Has(Vocabulary.Descriptive)
                ? with < without
                : without - with > FewRows * cells.Length && !column.Heading.IsDerived && kept.Count == 0;
            if (isNeeded)
                kept.Add(column);
            else
                LeftOut.Add((column, column.NameWords.Has(Vocabulary.Descriptive) ? "describes the data" : "other numbers"));
        }

        return [.. kept.OrderBy(column => column.Index)];
    }

    private static long Combine(long key, int code) => (long)(((ulong)key ^ ((ulong)key >> 29)) * 0x9E3779B97F4A7C15UL) + code + 1;

    private string? ReasonInName(Column column, Column? sex, List<Column> free)
    {
        var words = column.NameWords;
        if (column.IsEmpty && (isWhole || !ColumnNames.IsIdentity(words)))
            return "empty";
        if (ColumnNames.IsFlag(words))
            return "flags or notes";
        if (ColumnNames.IsBirthYear(words) && ages is not null)
            return "year of birth";
        if (column.Heading.IsDerived
            && !ColumnNames.IsRowNumber(words)
            && (column.IsNumeric || column.Cells.Any(cell => cell.EndsWith('%') || cell.StartsWith('±') || cell.StartsWith("+/-", StringComparison.Ordinal))))
        {
            return "worked out from counts";
        }

        if (ages is not null && (words.Has(Vocabulary.Age) || (words.Has(Vocabulary.Code) && AgesInCodes.AreAmong([.. column.Cells.Distinct()]))))
            return "another form of the ages";
        if (sex is not null
            && (words.Has(Vocabulary.Sex)
                || (MayBeCodeOfSex(words) && IsTwin(column, sex) && column.Cells.Distinct().Count() > 1 && MixesWithin(column, free))))
        {
            return "another form of the sexes";
        }

        if (column.IsNumeric && ColumnNames.IsRowNumber(words) && column.Cells.Length > 2 && free.Count > 1 | ages is not null
            && column.Numbers.Zip(column.Numbers.Skip(1)).All(pair => pair.Second == pair.First + 1))
        {
            return "row numbers";
        }

        return !column.IsNamed && free.Exists(other => other.Index < column.Index && other.Cells.AsSpan().SequenceEqual(column.Cells))
            ? "repeats another column"
            : null;
    }

    private static bool MayBeCodeOfSex(List<Word> words) => !ColumnNames.IsIdentity(words) || !(words.Has(Vocabulary.Place) || words.Has(Vocabulary.Time));

    private bool IsTwin(Column one, Column other) =>
        Keys([one, other]).Distinct().Count() is var pairs && pairs == Codes(one).Max() + 1 && pairs == Codes(other).Max() + 1;

    // Two censuses of one sex each have a twin of the sex column too, but its values are names.
    private static bool MixesWithin(Column column, List<Column> free) =>
        free.Count > 1 || column.IsNumeric || SexCodes.FromWords(column.Cells[0]) != SexLabel.Unrecognised;

    /// <summary>With a census to a row, every column differs from row to row, and only its name tells a code from an area or a density.</summary>
    private bool IsMeasurement(Column column) =>
        ages is null && column.IsNumeric && !ColumnNames.IsIdentity(column.NameWords) && !column.Cells.All(Heading.IsYear);

    private void LeaveOutRowLabels(List<Column> kept)
    {
        if (ages is null)
            return;

        // These hide one another from the test below, so they go first. In part of a shuffled table, a true name can look like one.
        foreach (var column in kept.FindAll(HasOneAgeForEachValue).OrderByDescending(column => column.IsNumeric))
        {
            var others = kept.FindAll(other => other != column && (!isWhole || !HasOneAgeForEachValue(other)));
            var mayBeName = !isWhole && (!column.IsNumeric || ColumnNames.IsIdentity(column.NameWords));
            if (!mayBeName || Duplicates(others) <= FewRows * cells.Length)
                LeaveOut(kept, column);
        }

        foreach (var column in kept.Where(column => !ColumnNames.IsIdentity(column.NameWords)).OrderByDescending(column => column.IsNumeric).ToList())
        {
            var others = kept.FindAll(other => other != column && (!other.IsNumeric || ColumnNames.IsIdentity(other.NameWords)));
            if (Duplicates(others) > FewRows * cells.Length)
                others.AddRange(kept.Where(other => other != column && other.IsSteady).Except(others).ToList());
            if (ChangesWithinCensuses(column, others) && Duplicates(others) <= FewRows * cells.Length)
                LeaveOut(kept, column);
        }
    }

    private void LeaveOut(List<Column> kept, Column column)
    {
        kept.Remove(column);
        LeftOut.Add((column, column.IsNumeric ? "other numbers" : "changes from age to age"));
    }

    private bool HasOneAgeForEachValue(Column column)
    {
        var values = Codes(column);
        var pairs = values.Zip(ages!).Distinct().Count();
        var isPlace = column.NameWords.Has(Vocabulary.Place) && ColumnNames.IsIdentity(column.NameWords);
        return !isPlace && ages!.Distinct().Count() > 2 && pairs < 1.5 * (values.Max() + 1);
    }

    private bool ChangesWithinCensuses(Column column, List<Column> others)
    {
        var values = Codes(column);
        var censuses = Keys(others).Index().GroupBy(row => row.Item, row => row.Index).ToList();
        var changing = censuses.FindAll(rows => rows.Any(row => values[row] != values[rows.First()]));
        var isMostlyBlank = column.Cells.Count(cell => cell.Length == 0) * 2 > values.Length;
        if (changing.Count == 0 || (changing.Count * 2 < censuses.Count && !isMostlyBlank))
            return false;
        if ((column.IsNumeric && (!column.IsSteady || column.Cells.Any(cell => cell is "0" or "-"))) || isMostlyBlank)
            return true;

        // Two censuses whose age groups differ have no duplicates either, but they cover the same ages.
        bool Overlap(IGrouping<long, int> rows) => rows.Where(row => ages![row].IsStated).GroupBy(row => values[row])
            .Select(part => (From: part.Min(row => ages![row].From), End: part.Max(row => ages![row].End))).OrderBy(range => range.From).ToList() is var ranges
            && ranges.Zip(ranges.Skip(1)).Any(pair => pair.Second.From < pair.First.End);
        return !changing.Exists(Overlap) && (censuses.Count > 1 || values.Max() > 1);
    }

    private int Duplicates(List<Column> columns) => cells.Length - Keys(columns, cells).Distinct().Count();

    private long[] Keys(List<Column> columns, long[]? start = null)
    {
        var keys = start?.ToArray() ?? new long[cells.Length];
        foreach (var values in columns.Select(Codes))
        {
            for (var row = 0; row < keys.Length; row++)
                keys[row] = Combine(Combine(keys[row], 0), values[row]);
        }

        return keys;
    }

    /// <summary>A number for each row, the same for equal cells.</summary>
    private int[] Codes(Column column)
    {
        if (codes.TryGetValue(column, out var known))
            return known;
        var seen = new Dictionary<string, int>();
        return codes[column] = Array.ConvertAll(column.Cells, cell => seen.TryGetValue(cell, out var code) ? code : seen[cell] = seen.Count);
    }
}
