using DemogPipeline.Tables.Reading.Labels;

namespace DemogPipeline.Tables.Reading.Layouts;

/// <summary>Reads what stands above each block: the one sex that it covers, and what tells it from the blocks stacked with it.</summary>
internal static class Captions
{
    public static List<Block> Apply(Survey survey, List<(Block Block, string Label)> planned)
    {
        var blocks = planned.ConvertAll(each => each.Block);
        var sexes = Sexes(survey, blocks);
        var captions = planned.DistinctBy(each => each.Label).Count() > 1 ? planned.ConvertAll(each => each.Label)
            : sexes.Distinct().Count() == blocks.Count ? blocks.ConvertAll(_ => "")
            : FromTitles(blocks);
        return [.. blocks.Select((block, i) => block with
            {
                Caption = captions[i],
                Sex = sexes[i],
                Panels = i == 0 ? block.Panels : InUnitOf(blocks[0], block),
            })
            .Where((block, i) => i == 0 || !block.Header.Titles.Exists(row => Units.IsPercent(row.Text)))];
    }

    /// <summary>A block whose title names no sex has the sex of the block above.</summary>
    private static List<SexLabel> Sexes(Survey survey, List<Block> blocks)
    {
        var sheet = survey.Source.Text is not null ? null : SexChoice.InTitle([survey.Source.Sheet ?? ""], survey.Options.Measure);
        var sexes = new List<SexLabel>();
        foreach (var block in blocks)
        {
            // The line just above the header, such as "Males", is more exact than a title that covers every block.
            var lines = block.Titles;
            var nearest = lines.Select(line => line.Length < 30 ? SexChoice.InTitle([line], survey.Options.Measure) : null)
                .LastOrDefault(sex => sex is SexLabel.Male or SexLabel.Female);
            var named = SexChoice.InTitle(lines, survey.Options.Measure) is not SexLabel.Both and var sex ? sex : nearest ?? sheet ?? SexLabel.Both;
            named ??= IsTotalOfThoseAbove(block, blocks, sexes) ? SexLabel.Both : null;
            named = block.Continues ? null : named;
            sexes.Add((SexLabel?)survey.Options.Sex ?? named ?? (sexes.Count > 0 ? sexes[^1] : sheet ?? SexLabel.Both));
        }

        return sexes;
    }

    /// <summary>
    /// Under blocks of men and of women, "total" in a title takes the place of their word for the sex.
    /// </summary>
    private static bool IsTotalOfThoseAbove(Block block, List<Block> blocks, List<SexLabel> sexes)
    {
        static bool SaysTotal(Block each) => each.Titles.Exists(line => Words.Of(line).Has(Vocabulary.Total));
        return sexes is [.., SexLabel.Male, SexLabel.Female] or [.., SexLabel.Female, SexLabel.Male]
            && SaysTotal(block) && !SaysTotal(blocks[sexes.Count - 1]);
    }

    /// <summary>The last line above each block that not all of them have. A block with none continues the one above.</summary>
    private static List<string> FromTitles(List<Block> blocks)
    {
        var titles = blocks.ConvertAll(block => block.Continues ? [] : block.Titles.FindAll(NamesSomething));
        var titled = titles.Count(lines => lines.Count > 0);
        var uses = titles.SelectMany(lines => lines.Distinct()).CountBy(line => line).ToDictionary();
        var captions = new List<string>();
        foreach (var lines in titles)
            captions.Add(lines.FindLast(line => uses[line] < titled) ?? (captions.Count > 0 ? captions[^1] : ""));
        return captions.Distinct().Count() > 1 ? captions : captions.ConvertAll(_ => "");
    }

    private static bool NamesSomething(string line) => line.Length > 90
        ? Words.Of(line) is [var first, ..] words && !Vocabulary.NoteStart.Contains(first) && !words.Has(Vocabulary.Continued)
        : SectionLabel.Parse(line) is { Name.Length: > 0 };

    /// <summary>"In thousands" is said once, above the first block.</summary>
    private static Panel[] InUnitOf(Block first, Block block) =>
        block.Counts.Any(count => count.Scale != 1) || first.Counts.DistinctBy(count => count.Scale).Count() > 1
        ? block.Panels
        : [.. block.Panels.Select(panel => panel with { Counts = [.. panel.Counts.Select(count => count with { Scale = first.Panels[0].Counts[0].Scale })] })];
}
