using DemogPipeline.Demography;
using DemogPipeline.Demography.Evaluation;
using DemogPipeline.Report.Gathering;
using DemogPipeline.Report.Html;

namespace DemogPipeline.Report.Details;

/// <summary>How good one census is and how much it improved, in plain words.</summary>
internal static class Verdict
{
    /// <summary>Myers’ index has no agreed scale. From here on, it is worth a remark.</summary>
    private const double UnevenDigits = 3;

    private static readonly QualityIndex[] Rated = [QualityIndex.Whipple, QualityIndex.Joint];

    /// <summary>The rating of the reported ages.</summary>
    public static Markup Badge(Scorecard card) =>
        card.Basis is { } index && card[index].Before is { } reading ? Blocks.Badge(reading.Tone, reading.Rating is { } rating ? $"{rating}{(reading.Tone == Tone.Plain ? "" : " as reported")}" : null) : Markup.Empty;

    public static Markup Of(CensusView view) => Markup.Join(
        Blocks.Paragraph(Words.Sentences(Size(view), Heaping(view), Groups(view.Card[QualityIndex.Joint].Before))),
        Blocks.Paragraph(Words.Sentences(Improvement(view), Movement(view), new Projections(view).Outlook)));

    private static string? Size(CensusView view) => view.Reported is not { Table: var table } ? null
        : $"The census counts {Words.People(table.Everyone.Total)} {(table.Sexes is [var only and not Sex.Both] ? only.Plural() : "people")}"
            + (table.Ages.Range == AgeGroup.AllAges ? "." : $" at {Words.AtAges(table.Ages.Range)}.");

    private static string? Heaping(CensusView view)
    {
        if (view.Card[QualityIndex.Whipple].Before is not { } whipple)
        {
            return view.Reported is { } reported && CensusView.HasShape(reported) && !reported.Table.Ages.IsSingleYears
                ? "Ages are reported in groups, so heaping on single ages cannot be measured."
                : null;
        }

        var figure = $"Whipple’s index is {whipple.Text}{(whipple.IsChance && whipple.Value >= 105 ? ", which chance alone could give in so small a population" : "")}";
        if (whipple.Value < 105)
            return Words.Sentences($"Ages show no heaping on 0 and 5: {figure}.", OtherDigits(view.Card[QualityIndex.Myers].Before));
        if (whipple.IsUnheaped)
            return $"{figure}, but no heaping could be found: cohorts of unequal size can raise it.";

        var degree = whipple.Value switch { < 110 => "slightly", < 125 => "noticeably", < 175 => "strongly", _ => "very strongly" };
        return $"Ages are {degree} heaped: {Words.Percent(whipple.Value - 100, 0)} more people than expected have an age ending in 0 or 5 ({figure}).";
    }

    private static string? OtherDigits(Reading? myers) => myers is { Value: >= UnevenDigits, IsChance: false }
        ? $"The last digits are uneven all the same (Myers’ index is {myers.Text}), through preference for others or real differences between cohorts."
        : null;

    private static string? Groups(Reading? joint) => joint switch
    {
        null => null,
        { IsUnheaped: true, Tone: Tone.Plain } =>
            $"The five-year groups run unevenly (the joint score is {joint.Text}), but not as heaping makes them. Wars, migration and swings in births do this too.",
        _ => RatedGroups(joint),
    };

    private static string RatedGroups(Reading joint) => joint.Tone switch
    {
        Tone.Good => "The five-year groups run evenly by age and sex: the",
        Tone.Fair => "The five-year groups run unevenly by age and sex: the",
        Tone.Poor => "The five-year groups run very unevenly by age and sex: the",
        _ => "The",
    } + $" joint score is {WithRating(joint)}{(joint is { IsChance: true, Tone: not Tone.Good } ? ", which chance alone could give" : "")}.";

    private static string? Improvement(CensusView view)
    {
        if (view is { Reported: { } reported, Adjusted: { } adjusted } && adjusted.HasCountsOf(reported))
            return "The adjustment changed nothing.";

        var changes = Rated.Where(index => view.Card[index].After is not null).GroupBy(index => view.Card[index].After!.Series);
        string Where(string series) => series == view.Adjusted?.Name ? "After adjustment" : $"In the series {Words.Quoted(series)}";
        return Words.Sentences(changes.Select(series => $"{Where(series.Key)}, {Words.List(series.Select(index => Change(index, view.Card[index])))}."));
    }

    private static string Change(QualityIndex index, Score score)
    {
        var (before, after) = (score.Before!, score.After!);
        var verb = before.Text == after.Text ? "stays at" : after.Value < before.Value ? "falls to" : "rises to";
        return $"{index.InSentence} {verb} {after.Text}";
    }

    private static string WithRating(Reading reading) => reading.Row.Rating is { } rating ? $"{reading.Text} ({rating})" : reading.Text;

    private static string? Movement(CensusView view)
    {
        if (view is not { Reported: { } reported, Adjusted: { } adjusted } || Lineage.CommonAges(reported.Table.Ages, adjusted.Table.Ages) is not { Count: > 1 } ages
            || Comparison.ShareMoved(reported.Table.Everyone, adjusted.Table.Everyone, ages) is not ({ } moved and >= 0.05))
        {
            return null;
        }

        return $"On balance, the adjustment moves {Words.Percent(moved)} of people to another {(ages.IsSingleYears ? "age" : "age group")}.";
    }
}
