using DemogPipeline.Demography;
using DemogPipeline.Tables.Reading.Formats;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Reading.Layouts;

/// <summary>A text file or a sheet, with its layout: one block, or several stacked.</summary>
internal sealed record Table(TableSource Source, IReadOnlyList<Block> Blocks, IReadOnlyList<Problem> Problems)
{
    /// <summary>The last line that the layout was found from. Anything odd below it was not foreseen.</summary>
    public required long LastLineSurveyed { get; init; }

    public bool HasAges => Blocks[0].AgeColumn >= 0 || Blocks[0].Counts.Any(count => count.Age is not null);

    /// <summary>One table, or several where a sheet has them side by side.</summary>
    /// <exception cref="InputException">The table has no layout, or more than one reading.</exception>
    public static List<Table> Find(TableSource source, LoadOptions options)
    {
        var survey = new Survey(source, options);
        if (survey.Rows.Count == 0)
            throw source.Refuse(source.Sheet is null ? "The file is empty." : "It is empty.");
        if (options.Records)
            return [Of(survey, [RecordPlanner.Plan(survey)])];

        var plain = PlainLayout.Find(survey);
        if (plain is null && JoinedLabels.Part(survey) is { } parted)
            survey = new Survey(parted, options);
        List<Block> blocks = plain is null ? BlockStack.Find(survey) : [plain];
        if (LateStructure.NeedsWholeSurvey(survey, blocks))
        {
            survey = new Survey(survey.Source, options, Sample.Large);
            blocks = BlockStack.Find(survey);
        }

        return SidePanels.Part(survey, blocks) is var (left, right) ? [.. Find(left, options), .. Find(right, options)] : [Of(survey, blocks)];
    }

    private static Table Of(Survey survey, List<Block> blocks) => new(survey.Source, blocks, survey.Problems)
    {
        LastLineSurveyed = survey.Sample.IsWhole ? long.MaxValue : survey.Rows[^1].Line,
    };
}
