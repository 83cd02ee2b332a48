using DemogPipeline.Tables.Reading.Input;
using DemogPipeline.Tables.Reading.Labels;
using DemogPipeline.Tables.Reading.Numbers;

namespace DemogPipeline.Tables.Reading.Layouts;

/// <summary>Refusals that keep something else from being read as ages, or ages as something else.</summary>
internal static class AgeChecks
{
    /// <summary>Five-year groups up to 100+, a total and an unknown age need no more codes than this.</summary>
    private const int MostGroupCodes = 25;

    /// <summary>A column of groups numbered 1 to 18 would otherwise pass for the ages 1 to 18.</summary>
    public static void RefuseGroupCodes(Survey survey, Column age, List<SampleRow> rows)
    {
        if (survey.Options.AgeLabels is not null || !age.NameWords.Has(Vocabulary.Grouped))
            return;
        var labels = age.Cells.Distinct().Select(survey.Ages.Of).Where(label => label.IsStated).ToList();
        var isNumbered = labels.Count > 2 && labels.TrueForAll(label => label is { Kind: AgeKind.Number, From: <= MostGroupCodes or 99 })
            && labels.Exists(label => label.From is 2 or 3);
        if (isNumbered && (survey.Sample.IsWhole || age.Cells.Length > labels.Count))
        {
            throw survey.Source.Refuse(
                $"The column {CellText.Quote(age.Name)} has small numbers only, which may be codes of age groups. " +
                "Say what each means, as in `age-codes: { 1: 0-4, 2: 5-9 }`, or give `age-labels: inclusive` if they are ages.",
                rows[0].Line);
        }
    }

    /// <summary>Without this, age groups in an unknown language would each become a census with no ages.</summary>
    public static void RefuseUnreadAges(Survey survey)
    {
        static bool LooksLikeGroup(string cell) => Words.Of(cell).FindAll(word => word.IsNumber) is [{ Text.Length: <= 2 } first, { Text.Length: <= 2 } second]
            && int.Parse(second.Text, provider: null) - int.Parse(first.Text, provider: null) is 4 or 5 or 9 && NumberText.KindOf(cell) == CellKind.Text;
        var groups = survey.Rows
            .Take(Survey.HeaderSearch)
            .SelectMany(row => row.Cells.Where(LooksLikeGroup).Select(cell => (Cell: cell, row.Line)))
            .DistinctBy(found => found.Cell)
            .ToList();
        if (groups.Count >= 3 && survey.Options.CategoryColumn is null)
            throw NotAnAge(survey, groups[0].Cell, groups[0].Line);
    }

    public static InputException NotAnAge(Survey survey, string cell, long line) => survey.Source.Refuse(NotAnAge(cell), line);

    public static string NotAnAge(string cell) => $"{CellText.Quote(cell)} is not an age or age group up to {Demography.AgeGroup.MaxAge}. " +
        "Correct it, or say what it means with `age-codes`: ages such as 85+, or total, unknown or ignore.";
}
