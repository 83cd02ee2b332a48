namespace DemogPipeline.Tables.Reading.Labels;

/// <summary>What the name of a column shows about its job.</summary>
internal static class ColumnNames
{
    private static readonly WordSet Status = new("obs conf status");
    private static readonly WordSet Cohort = new("cohort generation yob birthyear");
    private static readonly WordSet AroundSex = new("code label labels name child s respondent person cod");
    private static readonly WordSet RowNumber = new("index row id sn s sl sr serial unnamed x");

    public static bool IsAge(string name)
    {
        if (name.Length > 80)
            return false;
        var words = Words.Of(name);
        return words is [{ Text: "x" }] || (words.Has(Vocabulary.Age) && words.TrueForAll(MayStandWithAge));
    }

    /// <summary>Whether it could be part of the age column's name, carried over to another row.</summary>
    public static bool IsAboutAge(string name) => Words.Of(name).TrueForAll(MayStandWithAge);

    public static bool IsAgeBound(string name, WordSet bound) => Words.Of(name) is { Count: 2 or 3 } words
        && words.Has(Vocabulary.Age) && words.Has(bound) && words.TrueForAll(word => bound.Contains(word) || MayStandWithAge(word));

    public static bool IsSex(string name) => Words.Of(name) is var words && words.Has(Vocabulary.Sex)
        && words.TrueForAll(
            word => Vocabulary.Sex.Contains(word) || AroundSex.Contains(word) || Vocabulary.Linking.Contains(word) || word.IsNumber || word.IsSign);

    public static bool IsFlag(List<Word> words) =>
        words.Has(Vocabulary.Flag) || (words.Exists(word => word.Text == "status") && words.TrueForAll(Status.Contains));

    public static bool IsBirthYear(List<Word> words) => words.Has(Cohort) || (words.Has(Vocabulary.Birth) && words.Has(Vocabulary.Time));

    public static bool IsRowNumber(List<Word> words) => words.TrueForAll(word => RowNumber.Contains(word) || word.Text is "no" or "0");

    /// <summary>Whether it is a place, a code or a date, even where its values are numbers.</summary>
    public static bool IsIdentity(List<Word> words)
    {
        if (words.Count == 0 || words.Exists(
            word => Heading.IsYear(word.Text) || Vocabulary.Population.Contains(word) || Vocabulary.Male.Contains(word) || Vocabulary.Female.Contains(word)))
        {
            return false;
        }

        var isPlace = words.Has(Vocabulary.Place)
            && words.TrueForAll(word => Vocabulary.Place.Contains(word) || Vocabulary.Linking.Contains(word) || word.IsNumber || word.IsSign);
        return isPlace || words.Has(Vocabulary.Code) || (words.Has(Vocabulary.Time) && !words.Has(Vocabulary.Births) && !words.Has(Vocabulary.Deaths));
    }

    private static bool MayStandWithAge(Word word) =>
        Vocabulary.Age.Contains(word) || Vocabulary.AgeQualifier.Contains(word) || Vocabulary.Linking.Contains(word)
        || Vocabulary.Sex.Contains(word) || Vocabulary.Code.Contains(word) || word.Text is "from" or "-" or "100" or [>= '1' and <= '9'];
}
