namespace DemogPipeline.Demography.Evaluation;

/// <summary>The rows of the indices on five-year groups.</summary>
internal static class FiveYearEvaluation
{
    public static void Add(ScoreSheet sheet, AgeSexTable table, IndexRanges ranges, EvaluationOptions options)
    {
        if (table.IsSplitBySex && ranges.Wants(QualityIndices.SexRatio))
            sheet.Add(QualityIndices.SexRatio, Sex.Both, AgeSexAccuracy.SexRatio(table[Sex.Male].Total, table[Sex.Female].Total), table.Ages.Range);

        for (var i = 0; i < table.Sexes.Count; i++)
        {
            var sex = table.Sexes[i];
            var counts = table[sex];
            if (ranges.Joint is { } jointAges)
                AddAgeRatios(sheet, sex, Groups(counts, jointAges), jointAges, ranges, options.AgeRatioMethod);
            if (ranges.Sawtooth is { } sawtoothAges)
            {
                sheet.Add(
                    QualityIndices.Sawtooth,
                    sex,
                    FiveYearPattern.Sawtooth(Groups(counts, new AgeGroup(sawtoothAges.From - 5, sawtoothAges.To + 5))),
                    sawtoothAges);
            }

            if (ranges.Roughness is { } roughnessAges)
                sheet.Add(QualityIndices.Roughness, sex, FiveYearPattern.Roughness(Groups(counts, roughnessAges)), roughnessAges);
        }

        if (!table.IsSplitBySex || ranges.Joint is not { } ages)
            return;
        var males = Groups(table[Sex.Male], ages);
        var females = Groups(table[Sex.Female], ages);
        for (var i = 0; ranges.Wants(QualityIndices.SexRatio) && i < males.Length; i++)
            sheet.Add(QualityIndices.SexRatio, Sex.Both, AgeSexAccuracy.SexRatio(males[i], females[i]), Group(ages, i));
        if (ranges.Wants(QualityIndices.SexRatioScore))
            sheet.Add(QualityIndices.SexRatioScore, Sex.Both, AgeSexAccuracy.SexRatioScore(males, females), ages);
        if (ranges.Wants(QualityIndices.JointScore))
            AddJointScore(sheet, males, females, ages, table.Everyone.StatedTotal, options);
        if (ranges.Wants(QualityIndices.DasGupta))
            sheet.Add(QualityIndices.DasGupta, Sex.Both, DasGupta.Score(males, females), ages);
    }

    private static void AddAgeRatios(ScoreSheet sheet, Sex sex, ReadOnlySpan<double> groups, AgeGroup ages, IndexRanges ranges, AgeRatioMethod method)
    {
        var variant = IndexNames.Of(method);
        for (var i = 1; ranges.Wants(QualityIndices.AgeRatio) && i < groups.Length - 1; i++)
            sheet.Add(QualityIndices.AgeRatio, sex, AgeSexAccuracy.AgeRatio(groups, i, method), Group(ages, i), method: variant);
        if (!ranges.Wants(QualityIndices.AgeRatioScore))
            return;

        var score = AgeSexAccuracy.AgeRatioScore(groups, method);
        sheet.Add(QualityIndices.AgeRatioScore, sex, score, ages, method: variant);
        if (sheet.TestsChance && score is { } observed)
        {
            var pValue = Chance.OfAgeRatioScore(groups, method).PValue(observed);
            sheet.Add(QualityIndices.AgeRatioScore, sex, pValue, ages, "age-ratio-score-p-value", variant, rate: Chance.Rating);
        }
    }

    private static void AddJointScore(
        ScoreSheet sheet,
        ReadOnlySpan<double> males,
        ReadOnlySpan<double> females,
        AgeGroup ages,
        double people,
        EvaluationOptions options)
    {
        var method = options.AgeRatioMethod;
        var variant = IndexNames.Of(method);
        var score = AgeSexAccuracy.JointScore(
            AgeSexAccuracy.SexRatioScore(males, females), AgeSexAccuracy.AgeRatioScore(males, method), AgeSexAccuracy.AgeRatioScore(females, method));

        // The ratings were set for the United Nations' own ratios; the others are smaller by a third or a half.
        Func<double, string>? rate = method == AgeRatioMethod.UnitedNations ? AgeSexAccuracy.Rating : null;
        if (options.SmallPopulationCorrection && score is { } uncorrected)
        {
            sheet.Add(
                QualityIndices.JointScore,
                Sex.Both,
                AgeSexAccuracy.CorrectedForSize(uncorrected, people),
                ages,
                method: variant is null ? "corrected" : $"{variant}-corrected",
                rate: rate);
        }
        else
        {
            sheet.Add(QualityIndices.JointScore, Sex.Both, score, ages, method: variant, rate: rate);
        }

        if (sheet.TestsChance && score is { } observed)
        {
            var chance =
                Chance.OfJointScore(Chance.OfSexRatioScore(males, females), Chance.OfAgeRatioScore(males, method), Chance.OfAgeRatioScore(females, method));
            sheet.Add(QualityIndices.JointScore, Sex.Both, chance.PValue(observed), ages, "joint-score-p-value", variant, rate: Chance.Rating);
        }
    }

    private static ReadOnlySpan<double> Groups(AgeDistribution counts, AgeGroup ages)
    {
        var grouped = counts.InFiveYears();
        return grouped.Ages.TryFind(ages, out var start, out var count) && 5 * count == ages.Width
            ? grouped.Counts.Slice(start, count)
            : throw Refusal.BadInput($"Ages {ages} are not made of the five-year groups of a table with ages {counts.Ages}.");
    }

    private static AgeGroup Group(AgeGroup ages, int index) => new(ages.From + (5 * index), ages.From + (5 * index) + 4);
}
