using DemogPipeline.Demography;
using DemogPipeline.Tables.Reading.Input;
using DemogPipeline.Tables.Reading.Labels;

namespace DemogPipeline.Tables.Reading.Layouts;

/// <summary>The layout of person records. They have many columns, so only those named, or plainly a census or a year, are used.</summary>
internal static class RecordPlanner
{
    private static readonly WordSet CensusNames = new("census country year pays pais annee ano anio sample");

    public static Block Plan(Survey survey)
    {
        var options = survey.Options;
        var headerRow = FindHeader(survey);
        var hasTags = headerRow + 2 < survey.Rows.Count && BodyFinder.IsTagRow(survey.Rows[headerRow + 1]);
        var first = headerRow + (hasTags ? 2 : 1);
        var ageColumn = Array.FindIndex(survey.Rows[headerRow].Cells, cell => IsAgeName(cell, options));
        var header = new Header(survey, new AgeAxis(ageColumn, headerRow, -1), new Body(headerRow, first, survey.Rows.Count, []), from: 0);
        var rows = survey.Rows[first..].FindAll(row => row.Filled > 1 || row.Width > 1 || header.Names.Length == 1);
        var columns = Enumerable.Range(0, header.Names.Length).Select(index => new Column(index, header, rows, null, null)).ToList();
        Column? Given(string? name, string key) => name is null ? null : columns[header.IndexOfGiven(name, key, survey)];

        var weight = Given(options.WeightColumn, "weight") ?? Given(options.CountColumn, "count");
        var category = Given(options.CategoryColumn, "category");
        var identity = options.IdColumns?.Select(name => Given(name, "id")!).Distinct().ToList()
            ?? columns.FindAll(column => column.NameWords is [var word] && CensusNames.Contains(word));
        var unused = columns.Except([columns[ageColumn], weight, category, .. identity]).OfType<Column>().ToList();
        var sex = Given(options.SexColumn, "sex")
            ?? SexChoice.FindColumn(unused.FindAll(column => !column.IsNumeric || ColumnNames.IsSex(column.Name)), options, mayHoldPlaces: false);
        unused.Remove(sex!);
        CheckSex(survey, header, sex, rows);
        if (rows.Count > 0)
            AgeChecks.RefuseGroupCodes(survey, columns[ageColumn], rows);
        if (weight is null && unused.Find(column => column.IsNumeric && column.NameWords.Has(Vocabulary.Weight)) is { } unread)
        {
            survey.Report(
                Severity.Warning,
                $"Each record was counted as one person. If {CellText.Quote(unread.Name)} is a sampling weight, give it as `columns: {{ weight: NAME }}`.",
                header.Line);
        }

        return new Block
        {
            FirstLine = survey.Rows[first].Line,
            LastLine = long.MaxValue,
            Header = header,
            Panels = [new Panel(ageColumn, [new CountColumn(weight?.Index ?? -1, null, null, 0, null, options.Scale ?? 1)])],
            Sexes = SexChoice.CodesOf(sex, options),
            Sex = (SexLabel?)options.Sex ?? SexLabel.Both,
            SexColumn = sex?.Index ?? -1,
            CategoryColumn = category?.Index ?? -1,
            IdentityColumns = [.. identity.Select(column => column.Index)],
            Filters = [.. RowFilters.Given(survey, header, sex)],
            Width = survey.Source.Text is not null ? survey.Rows[headerRow].Cells.Length : int.MaxValue,
            LeftOut = [.. unused.Select(column => (column.Name, "not among the `id` columns"))],
        };
    }

    private static int FindHeader(Survey survey)
    {
        var options = survey.Options;
        var headerRow = survey.Rows.FindIndex(0, Math.Min(Survey.HeaderSearch, survey.Rows.Count), row => row.Cells.Any(cell => IsAgeName(cell, options)));
        if (headerRow < 0 || headerRow == survey.Rows.Count - 1)
        {
            var widest = survey.Rows.Take(Survey.HeaderSearch).MaxBy(row => row.Filled)!;
            throw survey.Source.Refuse(
                headerRow >= 0 ? "There are no records under the header."
                : options.AgeColumn is { } name ? Header.NoSuchColumn(name, "age", widest.Cells)
                : $"No column of ages was found among {CellText.QuoteSome(widest.Cells)}. Name it with `columns: {{ age: NAME }}`.",
                widest.Line);
        }

        return headerRow;
    }

    private static void CheckSex(Survey survey, Header header, Column? sex, List<SampleRow> rows)
    {
        if (sex is null && survey.Options.SexCodes.Count > 0)
            throw survey.Source.Refuse("`sex-codes` is given, but no column of sexes was found. Name it with `columns: { sex: NAME }`.", header.Line);
        if (sex is not null)
            SexChoice.RefuseUnknownCodes(survey, sex, rows);
    }

    private static bool IsAgeName(string cell, LoadOptions options) =>
        options.AgeColumn is { } name ? Words.Fold(cell) == Words.Fold(name) : cell.Length > 1 && ColumnNames.IsAge(cell);
}
