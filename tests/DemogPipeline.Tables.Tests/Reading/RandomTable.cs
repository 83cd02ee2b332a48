using System.Text;
using DemogPipeline.Demography;
using DemogPipeline.Tables.Reading.Formats;

namespace DemogPipeline.Tables.Tests.Reading;

/// <summary>Random counts by area, year, sex and age, with each of the four put at random down the rows or across the header.</summary>
internal sealed class RandomTable
{
    private static readonly Language[] Languages =
    [
        new("Region", "Year", "Sex", "Age", "Population", ["Male", "Female", "Both sexes"], "{0}-{1}", "{0}+", "Total", "Not stated"),
        new("area", "year", "sex", "age group", "value", ["M", "F", "T"], "{0} to {1} years", "{0} and over", "All ages", "Unknown"),
        new("Région", "Année", "Sexe", "Âge", "Effectif", ["Hommes", "Femmes", "Ensemble"], "{0} à {1} ans", "{0} ans ou plus", "Total", "Non déclaré"),
        new("Provincia", "Año", "Sexo", "Edad", "Población", ["Hombres", "Mujeres", "Total"], "De {0} a {1} años", "{0} y más", "Total", "No especificado"),
        new("Município", "Ano", "Sexo", "Idade", "Pessoas", ["Homens", "Mulheres", "Total"], "{0} a {1} anos", "{0} anos ou mais", "Total", "Idade ignorada"),
    ];

    private readonly Random random;
    private readonly Language words;
    private readonly List<(string Label, int[] Parts)> ages = [];
    private readonly List<string> groups;
    private readonly string[] areas;
    private readonly string[] years;
    private readonly int[,,,] counts;

    public RandomTable(Random random)
    {
        this.random = random;
        words = Pick(Languages);
        areas = [.. ((string[])["Côte Nord", "São Brás", "Lake, East"]).Take(random.Next(1, 4))];
        years = [.. ((string[])["2001", "2011"]).Take(random.Next(1, 3))];
        groups = ChooseAges();
        var largest = Pick([90, 900_000, 9_000_000]);
        counts = new int[areas.Length, years.Length, 2, groups.Count];
        int Draw(int a, int y, int s, int g) => counts[a, y, s, g] = random.Next(1, g == 0 ? Math.Min(largest, 900) : largest);
        string Ages(int a, int y, int s) => string.Join(' ', groups.Select((group, g) => $"{group}:{Draw(a, y, s, g)}"));
        Expected = [.. areas.SelectMany((area, a) => years.Select((year, y) => $"{year} {area} = male {Ages(a, y, 0)}; female {Ages(a, y, 1)}"))];
        Cells = Grid();
        Text = Write(Cells);
        Bytes = Pick([Encoding.UTF8, Encoding.Unicode, TextEncodings.Windows1252]).GetBytes(Text);
    }

    public string[] Expected { get; }

    public string Text { get; }

    public byte[] Bytes { get; }

    public List<string[]> Cells { get; }

    public int HeaderRows { get; private set; }

    public int LabelColumns { get; private set; }

    /// <summary>Every count of one sex in one of the narrowest groups.</summary>
    public IEnumerable<double> Finest => counts.Cast<int>().Select(count => (double)count);

    /// <summary>Whether some census has that many people of that sex and age. Where the sex was lost, one sex may stand for both.</summary>
    public bool Holds(Sex sex, string group, double people)
    {
        var index = groups.IndexOf(group);
        int[] parts = index >= 0
            ? [index]
            : [.. Enumerable.Range(0, groups.Count).Where(i => groups[i] != "?" && AgeGroup.Parse(group).Contains(AgeGroup.Parse(groups[i])))];
        int[][] sexes = sex switch { Sex.Male => [[0]], Sex.Female => [[1]], _ => [[0, 1], [0], [1]] };
        var sums = from area in Enumerable.Range(0, areas.Length)
                   from year in Enumerable.Range(0, years.Length)
                   from some in sexes
                   select some.Sum(one => parts.Sum(part => (double)counts[area, year, one, part]));
        return sums.Contains(people);
    }

    private T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];

    private bool Chance() => random.Next(2) == 0;

    private List<string> ChooseAges()
    {
        var (width, open) = (Pick([1, 5, 5, 10]), Pick([40, 80, 100]));
        int[] starts = [.. Enumerable.Range(0, open / width).Select(i => i * width).Concat(width == 5 && Chance() ? [1] : []).Order(), open];
        string Label(int from, int to, string form) => from == to ? $"{from}" : string.Format(null, form, from, to);
        var groups = starts.Zip(starts.Skip(1), (from, next) => Label(from, next - 1, "{0}-{1}")).Append($"{open}+").ToList();
        ages.AddRange(starts.Zip(starts.Skip(1)).Select((group, i) => (Label(group.First, group.Second - 1, words.Closed), new[] { i })));
        ages.Add((string.Format(null, words.Open, open), [starts.Length - 1]));
        if (Chance())
            ages.Add((Label(0, 19, words.Closed), [.. Enumerable.Range(0, starts.Count(start => start < 20))]));
        if (Chance())
        {
            ages.Add((words.NotStated, [groups.Count]));
            groups.Add("?");
        }

        if (Chance())
            ages.Insert(Chance() ? 0 : ages.Count, (words.Total, [.. Enumerable.Range(0, groups.Count)]));
        return groups;
    }

    private List<string[]> Grid()
    {
        string[][] labels = [areas, years, words.Sexes[..random.Next(2, 4)], [.. ages.Select(age => age.Label)]];
        string[] names = [words.Area, words.Year, words.Sex, words.Age];
        int[] axes = [1, 2, 3];
        random.Shuffle(axes);
        var across = axes[..random.Next(3)];
        int[] down = [0, .. axes.Except(across)];
        IEnumerable<int[]> Combinations(int[] of) =>
            of.Aggregate<int, IEnumerable<int[]>>(
                [new int[4]],
                (all, axis) => all.SelectMany(at => labels[axis].Select((_, i) => at.Select((old, k) => k == axis ? i : old).ToArray())));
        var (columns, rows) = (Combinations(across).ToList(), Combinations(down).ToArray());
        var (isShuffled, blanksRepeats, mark) = (random.Next(4) == 0, Chance(), Pick(["", "", ",", ".", " "]));
        if (isShuffled)
            random.Shuffle(rows);

        bool Repeats(IList<int[]> all, int i, int[] of, int level) => i > 0 && of[..(level + 1)].All(axis => all[i][axis] == all[i - 1][axis]);
        var grid = new List<string[]>();
        if (across.Length < 2 || Chance())
        {
            grid.Add(
            [
                .. down.Select(axis => names[axis]),
                .. columns.Select(at => across.Length == 0 ? words.Count : string.Join(' ', across.Select(axis => labels[axis][at[axis]]))),
            ]);
        }
        else
        {
            grid.AddRange(across.Select(
                (axis, level) => (string[])
                [
                    .. down.Select(own => level == 0 ? names[own] : ""),
                    .. columns.Select((at, i) => Repeats(columns, i, across, level) ? "" : labels[axis][at[axis]]),
                ]));
        }

        (HeaderRows, LabelColumns) = (grid.Count, down.Length);
        grid.AddRange(rows.Select((row, i) => (string[])[
            .. down.Select((axis, level) => blanksRepeats && !isShuffled && Repeats(rows, i, down, level) ? "" : labels[axis][row[axis]]),
            .. columns.Select(column => Count([.. row.Zip(column, Math.Max)]).ToString("N0", null).Replace(",", mark, StringComparison.Ordinal))]));
        return grid;
    }

    private int Count(int[] at) => (at[2] == 2 ? [0, 1] : (int[])[at[2]]).Sum(sex => ages[at[3]].Parts.Sum(group => counts[at[0], at[1], sex, group]));

    private string Write(List<string[]> grid)
    {
        var separator = Pick([",", ";", "\t"]);
        var lines = grid.Select(row => string.Join(separator, row.Select(cell => cell.Contains(separator, StringComparison.Ordinal) ? $"\"{cell}\"" : cell)));
        return string.Join(
            Pick(["\n", "\r\n"]),
            [.. Chance() ? ["Table 7. Invented figures", ""] : (string[])[], .. lines, .. Chance() ? ["", "Source: a random generator"] : (string[])[]]);
    }

    private sealed record Language(
        string Area,
        string Year,
        string Sex,
        string Age,
        string Count,
        string[] Sexes,
        string Closed,
        string Open,
        string Total,
        string NotStated);
}
