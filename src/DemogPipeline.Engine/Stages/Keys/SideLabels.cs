using DemogPipeline.Demography;
using DemogPipeline.Engine.Authoring;
using DemogPipeline.Tables.Reading;
using DemogPipeline.Tables.Reading.Labels;

namespace DemogPipeline.Engine.Stages.Keys;

/// <summary>The ages and the sex of a row in a table that an option names. Any other label is refused, with its line.</summary>
internal static class SideLabels
{
    public static AgeGroup Ages(SideTable file, TextRow row, string text) => AgeText.Parse(text) switch
    {
        { Kind: AgeKind.Number or AgeKind.Closed } label => new AgeGroup(label.From, label.To),
        { Kind: AgeKind.Open or AgeKind.Over } label => AgeGroup.Open(label.From),
        _ => throw Refusal.BadInput($"{file.Name}, line {row.Line}: '{text}' is not an age. Write it as 5, 5-9 or 85+."),
    };

    public static Sex SexIn(SideTable file, TextRow row, int column, SexCodes codes) => codes.Parse(row.Cells[column]) is <= SexLabel.Both and var sex
        ? (Sex)sex
        : throw Refusal.BadInput($"{file.Name}, line {row.Line}: '{row.Cells[column]}' is not a sex. Write male, female or both.");
}
