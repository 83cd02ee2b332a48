namespace DemogPipeline.Tables.Reading.Labels;

/// <summary>The words of all the lists in <c>Languages/</c>, by meaning. To add a language, add its list there.</summary>
internal static class Lexicon
{
    private const string Folder = "languages/";

    private static readonly Dictionary<string, WordSet> ByMeaning = Read();

    /// <summary>The known words of scripts that put no blanks between words, the longest first.</summary>
    public static string[] Unspaced => UnspacedWords.All;

    public static WordSet Of(string meaning) => ByMeaning[meaning];

    private static Dictionary<string, WordSet> Read()
    {
        var assembly = typeof(Lexicon).Assembly;
        var byMeaning = new Dictionary<string, WordSet>(StringComparer.Ordinal);
        foreach (var name in assembly.GetManifestResourceNames())
        {
            if (!name.StartsWith(Folder, StringComparison.Ordinal))
                continue;
            using var list = new StreamReader(assembly.GetManifestResourceStream(name)!);
            while (list.ReadLine() is { } line)
            {
                if (line.StartsWith('#') || line.Split(": ") is not [var meaning, var words])
                    continue;
                if (!byMeaning.TryGetValue(meaning, out var set))
                    byMeaning[meaning] = set = new WordSet("");
                set.Add(Letters.Fold(words));
            }
        }

        return byMeaning;
    }

    // A class of its own, so that only a table in such a script pays for the sorting.
    private static class UnspacedWords
    {
        public static readonly string[] All =
            [.. ByMeaning.Values.SelectMany(set => set.Words).Where(word => Letters.IsUnspaced(word[0])).Distinct().OrderByDescending(word => word.Length)];
    }
}

/// <summary>Folded words that mean one thing.</summary>
internal sealed class WordSet
{
    private readonly HashSet<string> set = new(StringComparer.Ordinal);

    public WordSet(string words) => Add(words);

    public IEnumerable<string> Words => set;

    public bool Contains(Word word) => set.Contains(word.Text);

    /// <summary>For <see cref="Lexicon"/>, while it reads its lists.</summary>
    public void Add(string words)
    {
        foreach (var word in words.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            set.Add(word);
    }
}
