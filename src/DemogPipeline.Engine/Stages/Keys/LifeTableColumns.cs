using System.Text.RegularExpressions;
using DemogPipeline.Demography;
using DemogPipeline.Engine.Authoring;
using DemogPipeline.Engine.Messages;
using DemogPipeline.Tables.Reading.Labels;

namespace DemogPipeline.Engine.Stages.Keys;

internal enum LifeTableColumn
{
    Survivors,
    Probability,
    Rate,
    PersonYears,
    Expectation,

    /// <summary>A column that follows from the others and is not read.</summary>
    Derived,
}

/// <summary>What each column of a life table file holds, from its heading.</summary>
internal sealed partial class LifeTableColumns
{
    private readonly Dictionary<(LifeTableColumn Holds, Sex? Sex), int> numbers = [];

    /// <exception cref="RefusalException">There is no column of ages, or none from which to make a life table.</exception>
    public LifeTableColumns(SideTable file, LifeTableColumn? holds)
    {
        var plain = file.Header.Select(heading => NotLetter().Replace(heading, "").ToLowerInvariant()).ToList();
        int? Find(params string[] names) => names.Select(name => plain.IndexOf(name)).Where(index => index >= 0).Cast<int?>().FirstOrDefault();
        var headings = $"Its columns are {Names.List(file.Header, "and")}.";
        Age = Find(
            "agefrom",
            "age",
            "x",
            "agex",
            "agegroup",
            "ageinterval",
            "ages",
            "agestart",
            "agegrpstart",
            "agegrp",
            "exactage",
            "edad",
            "âge",
            "idade",
            "alter")
            ?? throw Refusal.BadInput($"{file.Name} has no column of ages. {headings} Call one 'age'.");
        LastAge = Find("ageto");
        Sex = Find("sex", "gender", "sexo", "sexe");
        Series = Find("series");

        var read = new HashSet<int?> { Age, LastAge, Sex, Series, Find("n") };
        for (var column = 0; column < plain.Count; column++)
        {
            var words = NotLetter().Split(file.Header[column]).Where(word => word.Length > 0).ToList();
            var sexWord = words.Find(word => word.Length > 1 && SexInWord(word) is not null);
            var rest = string.Concat(words.Where(word => word != sexWord));
            var kind = rest.Length > 0 && rest is not ("value" or "Value" or "sexes") ? Kind(rest) : holds;
            if (kind is not null && read.Add(column))
                numbers.TryAdd((kind.Value, sexWord is null ? null : SexInWord(sexWord)), column);
        }

        if (!numbers.Keys.Any(key => key.Holds <= LifeTableColumn.PersonYears))
        {
            throw Refusal.BadInput(
                $"{file.Name} has no column of lx, nqx, nmx or nLx. {headings} Rename one, or say what the columns named after the sexes hold with 'holds'.");
        }

        MayHaveIdentity = read.OfType<int>().Count() < plain.Count;
        SexesInHeadings = [.. numbers.Keys.Select(key => key.Sex).OfType<Sex>().Distinct()];
    }

    public int Age { get; }

    public int? LastAge { get; }

    public int? Sex { get; }

    public int? Series { get; }

    /// <summary>Whether any column is left over that could tell censuses apart.</summary>
    public bool MayHaveIdentity { get; }

    /// <summary>The sexes that have columns of their own, as in <c>lx_male</c>.</summary>
    public IReadOnlyList<Sex> SexesInHeadings { get; }

    public int? Of(LifeTableColumn holds, Sex sex) =>
        numbers.TryGetValue((holds, sex), out var column) || numbers.TryGetValue((holds, null), out column) ? column : null;

    private static Sex? SexInWord(string word) => SexCodes.FromWords(word) is <= SexLabel.Both and var sex ? (Sex)sex : null;

    // Letter case tells lx from Lx, and nothing else.
    private static LifeTableColumn? Kind(string heading) => heading is "Lx" ? LifeTableColumn.PersonYears : heading.ToLowerInvariant() switch
    {
        "lx" or "l" or "survivors" => LifeTableColumn.Survivors,
        "nqx" or "qx" or "qxn" or "q" => LifeTableColumn.Probability,
        "nmx" or "mx" or "mxn" or "rate" or "deathrate" => LifeTableColumn.Rate,
        "nlx" or "lxn" or "personyears" => LifeTableColumn.PersonYears,
        "ex" => LifeTableColumn.Expectation,
        "nax" or "ax" or "axn" or "ndx" or "dx" or "dxn" or "npx" or "px" or "tx" or "sx" or "sxn" => LifeTableColumn.Derived,
        _ => null,
    };

    [GeneratedRegex(@"\P{L}+")]
    private static partial Regex NotLetter();
}
