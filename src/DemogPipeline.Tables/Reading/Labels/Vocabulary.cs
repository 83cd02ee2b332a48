namespace DemogPipeline.Tables.Reading.Labels;

/// <summary>What the words of tables can mean. The words themselves are in <c>Languages/</c>.</summary>
internal static class Vocabulary
{
    public static readonly WordSet Linking = Lexicon.Of("linking");

    public static readonly WordSet Male = Lexicon.Of("male");

    public static readonly WordSet Female = Lexicon.Of("female");

    public static readonly WordSet OtherSex = Lexicon.Of("other-sex");

    public static readonly WordSet BothSexes = Lexicon.Of("both-sexes");

    public static readonly WordSet Total = Lexicon.Of("total");

    public static readonly WordSet Sex = Lexicon.Of("sex");

    public static readonly WordSet Age = Lexicon.Of("age");

    /// <summary>What may stand beside an age word in the name of the age column.</summary>
    public static readonly WordSet AgeQualifier = Lexicon.Of("age-qualifier");

    public static readonly WordSet Grouped = Lexicon.Of("grouped");

    public static readonly WordSet AgeStart = Lexicon.Of("age-start");

    public static readonly WordSet AgeEnd = Lexicon.Of("age-end");

    public static readonly WordSet Population = Lexicon.Of("population");

    public static readonly WordSet Count = Lexicon.Of("count");

    public static readonly WordSet Births = Lexicon.Of("births");

    public static readonly WordSet Deaths = Lexicon.Of("deaths");

    public static readonly WordSet Children = Lexicon.Of("children");

    public static readonly WordSet Migrants = Lexicon.Of("migrants");

    public static readonly WordSet Rates = Lexicon.Of("rates");

    public static readonly WordSet Survivors = Lexicon.Of("survivors");

    /// <summary>Figures worked out from counts.</summary>
    public static readonly WordSet Derived = Lexicon.Of("derived");

    /// <summary>Columns that speak of single cells, and never of a census.</summary>
    public static readonly WordSet Flag = Lexicon.Of("flag");

    /// <summary>Columns that describe the data. They name a census only where nothing else tells two apart.</summary>
    public static readonly WordSet Descriptive = Lexicon.Of("descriptive");

    public static readonly WordSet Place = Lexicon.Of("place");

    public static readonly WordSet Country = Lexicon.Of("country");

    public static readonly WordSet Subnational = Lexicon.Of("subnational");

    public static readonly WordSet Code = Lexicon.Of("code");

    public static readonly WordSet Time = Lexicon.Of("time");

    public static readonly WordSet Birth = Lexicon.Of("birth");

    public static readonly WordSet Residence = Lexicon.Of("residence");

    public static readonly WordSet Thousands = Lexicon.Of("thousands");

    public static readonly WordSet Millions = Lexicon.Of("millions");

    public static readonly WordSet Unknown = Lexicon.Of("unknown");

    public static readonly WordSet Not = Lexicon.Of("not");

    public static readonly WordSet Stated = Lexicon.Of("stated");

    /// <summary>The first word of a line that is a note on the table.</summary>
    public static readonly WordSet NoteStart = Lexicon.Of("note-start");

    public static readonly WordSet Continued = Lexicon.Of("continued");

    public static readonly WordSet Weight = Lexicon.Of("weight");

    /// <summary>Derived words that may also qualify a count, as in "mean population".</summary>
    public static readonly WordSet Average = Lexicon.Of("average");

    /// <summary>Things other than people that a table of areas often gives beside them.</summary>
    public static readonly WordSet OtherQuantity = Lexicon.Of("other-quantity");

    public static readonly WordSet Unit = Lexicon.Of("unit");

    public static readonly WordSet TenThousands = Lexicon.Of("ten-thousands");

    public static bool SaysUnknown(List<Word> words) => words.Has(Unknown) || (words.Has(Not) && words.Has(Stated))
        || words is [{ Text: "n" }, { Text: "s" or "a" or "d" or "k" or "e" }];

    public static bool IsOfUnknown(Word word) => Unknown.Contains(word) || Not.Contains(word) || Stated.Contains(word);

    /// <summary>Whether the word only says that people are counted.</summary>
    public static bool IsFiller(Word word) => word.IsSign || Linking.Contains(word) || Population.Contains(word) || Count.Contains(word);
}
