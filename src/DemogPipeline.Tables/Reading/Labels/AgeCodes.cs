using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Reading.Labels;

/// <summary>Reads ages with the user's codes first.</summary>
internal sealed class AgeCodes
{
    /// <summary>The meaning that leaves a label's rows out.</summary>
    public const string Ignore = "ignore";

    private readonly Dictionary<string, AgeLabel> given = [];
    private readonly Dictionary<string, AgeLabel> known = [];

    public AgeCodes(LoadOptions options)
    {
        foreach (var (code, meaning) in options.AgeCodes)
            given[Words.Fold(code)] = Meaning(meaning);
        foreach (var code in options.UnknownAges)
            given[Words.Fold(code)] = new(AgeKind.NotStated);
    }

    /// <summary>What the user says that a code stands for. A number alone is that one age.</summary>
    public static AgeLabel Meaning(string meaning) => Words.Fold(meaning) == Ignore ? new(AgeKind.LeftOut) : AgeText.Parse(meaning.Trim()) switch
    {
        { Kind: AgeKind.Number } single => single with { Kind = AgeKind.Closed },
        var label => label,
    };

    /// <summary>Safe on several threads.</summary>
    public AgeLabel Parse(string text) => given.Count > 0 && given.TryGetValue(Words.Fold(text), out var label) ? label : AgeText.Parse(text);

    /// <summary>Remembers its answers, for the many passes over a sample.</summary>
    public AgeLabel Of(string text) => known.TryGetValue(text, out var label) ? label : known[text] = Parse(text);
}
