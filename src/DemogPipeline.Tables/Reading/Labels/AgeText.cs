using System.Globalization;

namespace DemogPipeline.Tables.Reading.Labels;

/// <summary>Reads age labels. One with a word that is not known here is not an age.</summary>
internal static class AgeText
{
    private const int LongestLabel = 80;

    private static readonly WordSet Units = Lexicon.Of("years");
    private static readonly WordSet Joining = Lexicon.Of("joining");
    private static readonly WordSet Upwards = Lexicon.Of("upwards");
    private static readonly WordSet Downwards = Lexicon.Of("downwards");

    // These follow the number and leave it out, as in 5歳未満.
    private static readonly WordSet Below = Lexicon.Of("below");
    private static readonly WordSet Infant = Lexicon.Of("infant");
    private static readonly WordSet Inclusive = Lexicon.Of("inclusive");
    private static readonly WordSet One = Lexicon.Of("one");
    private static readonly WordSet PartsOfYear = Lexicon.Of("parts-of-year");
    private static readonly WordSet Open = Lexicon.Of("open");
    private static readonly WordSet AroundTotal = Lexicon.Of("around-total");
    private static readonly WordSet Subtotal = Lexicon.Of("subtotal");

    public static AgeLabel Parse(string text)
    {
        if (text.Length == 0)
            return new(AgeKind.Blank);
        if (int.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
            && !text.EndsWith(".000", StringComparison.Ordinal))
        {
            return number < DateAges.FirstSerial ? AgeLabel.Of(AgeKind.Number, number, number) : DateAges.FromSerial(number);
        }

        if (text.Length > LongestLabel || IsNameWithFootnotes(text))
            return default;
        var label = text is ['[' or '(', .., ']' or ')' or '['] && text.Contains(',') ? Interval(text) : Parse(Words.Of(text));
        if (label.Kind == AgeKind.Unrecognised)
            label = DateAges.Parse(text);
        return label.Kind == AgeKind.Unrecognised && Core(text) is { Length: > 0 } core && core.Length < text.Length ? Parse(core) : label;
    }

    public static AgeLabel Parse(List<Word> words)
    {
        var numbers = words.FindAll(word => word.IsNumber || One.Contains(word));
        if (words.Has(Vocabulary.Derived) || words.Has(Vocabulary.Rates) || (words.Has(Subtotal) && !words.Exists(word => word.Text == "saharan")))
            return words.Exists(IsStatistic) ? new(AgeKind.LeftOut) : default;
        if (IsFirstYear(words))
            return AgeLabel.Of(AgeKind.Closed, 0, 0);
        if (numbers.Count == 0)
            return new(KindWithoutNumbers(words));
        if (numbers.Count > 2 || numbers.Exists(word => word.Text.Length > 3) || !words.TrueForAll(IsOfAges))
            return default;
        if (words.Has(PartsOfYear))
            return new(AgeKind.PartOfYear);
        return numbers.Count == 1 ? Bounded(words, numbers[0]) : Between(words, numbers[0], numbers[1]);
    }

    /// <summary>Whether the word could be part of a label of stated ages.</summary>
    public static bool IsOfAges(Word word) =>
        word.IsNumber
            || IsNeutral(word)
            || Upwards.Contains(word)
            || Downwards.Contains(word)
            || Below.Contains(word)
            || One.Contains(word)
            || PartsOfYear.Contains(word);

    /// <summary>"Age group 3 4" is a header that refers to two footnotes.</summary>
    private static bool IsNameWithFootnotes(string text) => char.IsAsciiDigit(text[^1]) && text.All(c => c == ' ' || char.IsLetterOrDigit(c))
        && Words.Of(text) is var words
        && words.Has(Vocabulary.Grouped)
        && words.SkipWhile(word => !word.IsNumber).All(word => word is { IsNumber: true, Text.Length: 1 });

    /// <summary>"Infants", or "in the 1st year", which is age 0.</summary>
    private static bool IsFirstYear(List<Word> words) =>
        (words is [var only] && Infant.Contains(only))
        || (words.Count <= 5 && words is [.., { Text: "first" }, { Text: "year" }] or [.., { Text: "1" }, { Text: "st" }, { Text: "year" }]);

    private static bool IsStatistic(Word word) => word.Text is not ("per" or "cent" or "pc" or "media");

    private static bool IsNeutral(Word word) => Units.Contains(word) || Joining.Contains(word) || Vocabulary.Age.Contains(word)
        || Vocabulary.Linking.Contains(word) || Vocabulary.Total.Contains(word) || Vocabulary.Population.Contains(word);

    private static int Value(Word word) => word.IsNumber ? int.Parse(word.Text, CultureInfo.InvariantCulture) : 1;

    private static AgeKind KindWithoutNumbers(List<Word> words)
    {
        if (words.Count <= 6 && Vocabulary.SaysUnknown(words))
            return AgeKind.NotStated;
        if (words.Has(Open) && words.TrueForAll(word => IsNeutral(word) || Open.Contains(word)))
            return AgeKind.Rest;
        var saysTotal = words.Has(Vocabulary.Total) || words is [{ Text: "t" }];
        return saysTotal && words.TrueForAll(word => IsNeutral(word) || AroundTotal.Contains(word)) ? AgeKind.Total : AgeKind.Unrecognised;
    }

    private static AgeLabel Bounded(List<Word> words, Word number)
    {
        var age = Value(number);
        var before = words.FindAll(word => word.End <= number.Start);
        var after = words.FindAll(word => word.Start >= number.End);
        var isUpTo = before is [.., { Text: "up" }, { Text: "to" }] or [.., { Text: "y" }, { Text: "le" }];
        if (after.Has(Below))
            return AgeLabel.Of(AgeKind.Closed, 0, age - 1);
        if (isUpTo || after.Has(Downwards))
            return AgeLabel.Of(AgeKind.Closed, 0, age);
        if (before.Has(Downwards))
            return AgeLabel.Of(AgeKind.Closed, 0, before.Has(Inclusive) ? age : age - 1);
        if (after is [{ Text: "-" }])
            return AgeLabel.Of(AgeKind.Open, age, age) with { To = 0 };
        if (after.Has(Upwards) || after is [{ Text: "-" }, ..] or [.., { Text: "-" }] && !after.Exists(word => word.Text is "old" or "jahrige"))
            return AgeLabel.Of(AgeKind.Open, age, age);

        // German "Alter" before a number is age, and "älter" after it is older.
        if (before.Exists(word => Upwards.Contains(word) && !Vocabulary.Age.Contains(word)))
            return AgeLabel.Of(before.Has(Inclusive) ? AgeKind.Open : AgeKind.Over, age, age);

        // French writes "-1 an" for under one; without the unit it is a negative number.
        if (before is [{ Text: "-" }] or [{ Text: "-" }, { Text: "de" or "d" }])
            return after.Has(Units) ? AgeLabel.Of(AgeKind.Closed, 0, age - 1) : default;

        // A1 and "No 5" are codes, though each of their words could stand in an age label.
        if (words.Has(Units)
            || (number.IsNumber && words.Exists(word => Vocabulary.Age.Contains(word) || Vocabulary.Population.Contains(word) || word.Text is "y" or "x")))
        {
            return AgeLabel.Of(AgeKind.Closed, age, age);
        }

        return number.IsNumber && words.TrueForAll(word => word == number || Vocabulary.Total.Contains(word)) ? AgeLabel.Of(AgeKind.Number, age, age) : default;
    }

    private static AgeLabel Between(List<Word> words, Word first, Word second)
    {
        var (from, to) = (Value(first), Value(second));
        var isExclusive = words.Exists(word => word.Start >= first.End && word.End <= second.Start && Downwards.Contains(word) && !Inclusive.Contains(word));
        if (words[^1].Start > second.Start && Below.Contains(words[^1]))
            return AgeLabel.Of(AgeKind.Closed, from, to - 1);
        if (words.Has(Upwards) && words.Exists(word => word.Start >= first.End && Upwards.Contains(word)))
            return words[^1].Start > second.Start && Upwards.Contains(words[^1]) && from < to ? AgeLabel.Of(AgeKind.Open, from, from) : default;
        return AgeLabel.Of(AgeKind.Closed, from, isExclusive ? to - 1 : to);
    }

    /// <summary><c>[5,10)</c> and <c>(4,9]</c>, as R and pandas label groups.</summary>
    private static AgeLabel Interval(string text)
    {
        if (text[1..^1].Split(',', StringSplitOptions.TrimEntries) is not [var lower, var upper]
            || !int.TryParse(lower, CultureInfo.InvariantCulture, out var from))
        {
            return default;
        }

        from += text[0] == '(' ? 1 : 0;
        if (int.TryParse(upper, CultureInfo.InvariantCulture, out var to))
            return AgeLabel.Of(AgeKind.Closed, from, text[^1] == ']' ? to : to - 1);
        return upper.Equals("inf", StringComparison.OrdinalIgnoreCase) ? AgeLabel.Of(AgeKind.Open, from, from) : default;
    }

    /// <summary>Without a code in front, as in <c>Y10:10 years</c>, a translation, or a footnote mark, as in <c>85+ (2)</c>.</summary>
    private static string Core(string text)
    {
        if (text.IndexOf(" / ", StringComparison.Ordinal) is > 0 and var slash && Parse(text[(slash + 3)..]).Kind == Parse(text[..slash]).Kind)
            return text[..slash];
        if (text.LastIndexOf(':') is > 0 and var colon && !text.AsSpan(0, colon).Trim().Contains(' ') && text.Any(char.IsLetter))
        {
            // A sex in front is part of the label, and no code.
            var front = Words.Of(text[..colon]);
            return front.Has(Vocabulary.Male) || front.Has(Vocabulary.Female) ? text : text[(colon + 1)..].Trim();
        }

        return text[^1] is ')' or ']' && text.LastIndexOfAny(['(', '[']) is > 0 and var mark && text.Length - mark <= 4 ? text[..mark].Trim() : text;
    }
}
