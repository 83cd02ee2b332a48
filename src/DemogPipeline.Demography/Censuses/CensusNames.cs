namespace DemogPipeline.Demography.Censuses;

/// <summary>Short names for the censuses of a run, without what they all share. Ask for one only once all have been added.</summary>
internal sealed class CensusNames
{
    // Among more, every column that varies is kept.
    private const int MostCompared = 1000;

    private static readonly string[] WordsForWhole = ["total", "all", "national", "whole country"];

    private readonly List<CensusIdentity> first = [];
    private bool[] varies = [];
    private int[] sharedLength = [];
    private int[]? needed;
    private long count;

    /// <summary>What was left out of the names because all share it.</summary>
    public string Shared => count == 0 ? "" : Join(first[0].Values.Select(SharedIn));

    private int[] Needed => needed ??= FindNeeded();

    /// <summary>How many names lead to it. A nation has fewer than its areas.</summary>
    public static int DepthOf(CensusIdentity identity) => identity.Place
        .Split([CensusIdentity.Separator, '/'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        .Count(part => !WordsForWhole.Contains(part, StringComparer.OrdinalIgnoreCase));

    /// <summary>"Nigeria 1991", with all its values.</summary>
    public static string InFull(CensusIdentity identity) => Join(identity.Values);

    public void Add(CensusIdentity identity)
    {
        if (++count == 1)
            (varies, sharedLength) = (new bool[identity.Values.Count], [.. identity.Values.Select(value => value.Length + 1)]);
        if (count <= MostCompared)
            first.Add(identity);

        needed = null;
        for (var column = 0; column < Math.Min(varies.Length, identity.Values.Count); column++)
        {
            var (own, other) = (identity.Values[column], first[0].Values[column]);
            varies[column] |= own != other;

            // "India" shares its name and a slash with "India/Goa".
            var common = own.AsSpan().CommonPrefixLength(other);
            var endsAlike = (common == own.Length || own[common] == '/') && (common == other.Length || other[common] == '/');
            sharedLength[column] = Math.Min(sharedLength[column], endsAlike ? common + 1 : common);
        }
    }

    public string Of(CensusIdentity identity) => Join(Needed.Select(column => Shortened(identity, column))) is { Length: > 0 } name ? name : InFull(identity);

    /// <summary>The same without its date. Where all are of one place, that place's first name.</summary>
    public string PlaceOf(CensusIdentity identity)
    {
        var parts = identity.Place.Split(CensusIdentity.Separator);
        var name = Join(Needed.Select(column => parts[column] == identity.Values[column] ? Shortened(identity, column) : parts[column].Trim()));
        return name.Length > 0 ? name : Array.Find(parts, part => part.Length > 0)?.Trim() ?? "";
    }

    /// <summary>A nation is "Total" once, and not once for each level of its areas.</summary>
    public static string[] WithoutRepeats(string[] values) =>
        [.. values.Where((value, i) =>
            i == 0 || value != values[i - 1] || !WordsForWhole.Contains(value, StringComparer.OrdinalIgnoreCase))];

    /// <summary>A year at the end needs no comma.</summary>
    private static string Join(IEnumerable<string> values) =>
        WithoutRepeats([.. values.Where(value => value.Length > 0)]) switch
        {
            [_, .., { Length: 4 } year] all when CensusDate.Parse(year) is not null =>
                $"{string.Join(", ", all[..^1])} {year}",
            var all => string.Join(", ", all),
        };

    private string SharedIn(string value, int column) => Needed.Contains(column) ? value[..Math.Max(0, StartOf(column) - 1)] : varies[column] ? "" : value;

    private string Shortened(CensusIdentity identity, int column) =>
        identity.Values[column] is var value && StartOf(column) is var start && start < value.Length ? value[start..] : value;

    /// <summary>Where the names in a column of paths begin to differ.</summary>
    private int StartOf(int column) => varies[column] ? (first[0].Values[column] + "/").AsSpan(0, sharedLength[column]).LastIndexOf('/') + 1 : 0;

    /// <summary>The columns that vary, less any that the others make needless. The first of them and the date always stay.</summary>
    private int[] FindNeeded()
    {
        if (count == 0)
            return [];

        var places = first[0].Place.Split(CensusIdentity.Separator);
        bool IsDate(int column) => places[column] != first[0].Values[column];
        var columns = Enumerable.Range(0, varies.Length).Where(column => varies[column]).ToList();
        if (columns.Count == 0)
            return [.. Enumerable.Range(0, varies.Length).Where(column => column == 0 || IsDate(column))];

        int Distinct(IEnumerable<int> some) =>
            first.DistinctBy(identity => string.Join(CensusIdentity.Separator, some.Select(column => identity.Values[column]))).Count();
        foreach (var column in count > MostCompared ? [] : columns.Skip(1).Where(column => !IsDate(column)).Reverse().ToList())
        {
            if (Distinct(columns.Except([column])) == Distinct(columns))
                columns.Remove(column);
        }

        return [.. columns];
    }
}
