namespace DemogPipeline.Tables.Reading.Labels;

/// <summary>What titles and labels say about the unit of the numbers.</summary>
internal static class Units
{
    private static readonly string[] ThousandSigns =
    [
        "'000", "’000", "‘000", "(000", "000s", "000's", "x1000", "x 1000", "x 1 000", "x 1,000", "(1000", "(1,000", "(1 000", "in 1000",
        "in 1,000", "in 1 000",
        "mil pessoas", "mil personas", "mil habitantes", "bin kişi", "(bin)",
    ];

    private static readonly WordSet NotAUnit = new("per por pour cada nearest square sq oaks");
    private static readonly WordSet Percent = Lexicon.Of("percent");
    private static readonly WordSet AroundUnit = Lexicon.Of("around-unit");
    private static readonly WordSet AroundPercent = new("per cent distribution distribucion distribuicao repartition total geral general residente unit");

    /// <summary>1000 for "in thousands", and null where the text names no multiple.</summary>
    public static double? ScaleIn(string text)
    {
        var words = Words.Of(text);
        if (words.Has(NotAUnit))
            return null;
        if (words.Has(Vocabulary.TenThousands))
            return 1e4;
        if (words.Has(Vocabulary.Thousands)
            || ThousandSigns.Any(sign => text.Contains(sign, StringComparison.OrdinalIgnoreCase) && !text.Contains('2' + sign, StringComparison.Ordinal)))
        {
            return 1e3;
        }

        return words.Has(Vocabulary.Millions)
            && !words.Exists(word => word is { IsNumber: true, Text.Length: < 4 } && word.End + 1 >= words.Find(Vocabulary.Millions.Contains)!.Start)
            ? 1e6
            : null;
    }

    /// <summary>The same for a line under a table, which must say nothing else: "Units: in thousands", but not "Three thousand were missed".</summary>
    public static double? ScaleInNote(string text)
    {
        var isOnlyUnit = Words.Of(text)
            .TrueForAll(word => IsOfUnit(word) || Vocabulary.Unit.Contains(word) || Vocabulary.NoteStart.Contains(word) || AroundUnit.Contains(word));
        return isOnlyUnit ? ScaleIn(text) : null;
    }

    /// <summary>Whether the label says "percent" and little else.</summary>
    public static bool IsPercent(string text)
    {
        var words = Words.Of(text);
        return (words.Has(Percent) || words.Exists(word => word.Text == "cent"))
            && words.TrueForAll(word => Percent.Contains(word) || AroundPercent.Contains(word) || Vocabulary.IsFiller(word));
    }

    /// <summary>Whether the label says "number" or "in thousands" and nothing else.</summary>
    public static bool IsCount(string text)
    {
        var words = Words.Of(text);
        return (words.Has(Vocabulary.Count) || ScaleIn(text) is not null)
            && words.TrueForAll(IsOfUnit);
    }

    private static bool IsOfUnit(Word word) => word.Text is "000" or "1000" or "s" or "x" || Vocabulary.IsFiller(word)
        || Vocabulary.Thousands.Contains(word) || Vocabulary.TenThousands.Contains(word) || Vocabulary.Millions.Contains(word);
}
