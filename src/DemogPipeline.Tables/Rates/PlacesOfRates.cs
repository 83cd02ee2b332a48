using DemogPipeline.Demography;
using DemogPipeline.Demography.Assumptions;
using DemogPipeline.Demography.Fertility;
using DemogPipeline.Demography.LifeTables;
using DemogPipeline.Demography.Rates;
using DemogPipeline.Tables.Reading.Labels;

namespace DemogPipeline.Tables.Rates;

/// <summary>The places of some files of rates.</summary>
internal sealed class PlacesOfRates
{
    private readonly OrderedDictionary<string, PlaceRows> byName = new(StringComparer.OrdinalIgnoreCase);

    private readonly Dictionary<string, PlaceRows> byCode = new(StringComparer.OrdinalIgnoreCase);

    public IReadOnlyList<PlaceRows> All => byName.Values;

    /// <summary>What a table of the user's own holds that was not read, in sentences.</summary>
    public List<string> LeftOut { get; } = [];

    /// <summary>One place, whether a file gives its name, its code or both.</summary>
    /// <returns>Null for a second place of one name, as the UN lists some regions twice.</returns>
    public PlaceRows? Of(string location, string threeLetters, string twoLetters, string number)
    {
        var name = location.Length > 0 ? location : threeLetters.Length > 0 ? threeLetters : twoLetters;
        PlaceRows? Known(string text) => byName.GetValueOrDefault(text) ?? byCode.GetValueOrDefault(text);
        var place = Known(name) ?? (threeLetters.Length > 0 ? Known(threeLetters) : null);
        if (place is null)
            byName[name] = place = new PlaceRows(name, number);
        if (number.Length > 0 && place.Number.Length > 0 && place.Number != number)
            return null;
        place.AlsoCalled(name, threeLetters, twoLetters);
        if (threeLetters.Length > 0)
            byCode.TryAdd(threeLetters, place);
        return place;
    }

    /// <summary>Once all files are read, gives every named place the rows that name none.</summary>
    public void ShareUnnamed()
    {
        if (byName.Count == 1 || !byName.Remove("", out var unnamed))
            return;
        foreach (var place in byName.Values)
            place.Add(unnamed);
    }
}

/// <summary>
/// What the files hold for one place. Its name is empty where they name none. Rates by age are held in single precision, as a file may have
/// millions.
/// </summary>
internal sealed class PlaceRows(string name, string number)
{
    private readonly Dictionary<VitalFigure, SortedList<double, double>> figures = [];
    private readonly List<(float Date, Sex Sex, byte Age, float Rate)> deathRates = [];
    private readonly List<(float Date, byte Age, float Rate)> birthRates = [];
    private readonly HashSet<string> plainNames = [];
    private string twoLetters = "";
    private RatesHistory? history;

    public string Name => name;

    public string ThreeLetters { get; private set; } = "";

    public string Number => number;

    public bool IsEmpty => figures.Count + deathRates.Count + birthRates.Count == 0;

    /// <summary>The first thing wrong with its figures, and where.</summary>
    public string? Fault { get; set; }

    /// <exception cref="RefusalException">A figure is wrong, or its rates by age make no schedule.</exception>
    public RatesHistory History => Fault is not null
        ? throw Refusal.BadInput(Fault)
        : LazyInitializer.EnsureInitialized(ref history, MakeHistory);

    /// <summary>By its name, whatever the accents and punctuation, or by a code of letters.</summary>
    public bool IsCalled(string text) =>
        text.Equals(ThreeLetters, StringComparison.OrdinalIgnoreCase) || text == twoLetters
            || plainNames.Contains(Plain(text));

    public void AlsoCalled(string otherName, string threeLetterCode, string twoLetterCode)
    {
        if (Plain(otherName) is { Length: > 0 } plain)
            plainNames.Add(plain);
        ThreeLetters = ThreeLetters.Length > 0 ? ThreeLetters : threeLetterCode;
        twoLetters = twoLetters.Length > 0 ? twoLetters : twoLetterCode;
    }

    /// <summary>Takes the rows of a table that names no place.</summary>
    public void Add(PlaceRows unnamed)
    {
        Fault ??= unnamed.Fault;
        deathRates.AddRange(unnamed.deathRates);
        birthRates.AddRange(unnamed.birthRates);
        foreach (var (figure, points) in unnamed.figures)
        {
            foreach (var (date, _) in points.Where(point => !TryAdd(figure, point.Key, point.Value)))
            {
                Fault ??= $"{figure.Column()} is given for {name} in {(int)date}, and again by a table that names no "
                    + "place. Keep one.";
            }
        }
    }

    /// <summary>False where that date has another value already.</summary>
    public bool TryAdd(VitalFigure figure, double date, double value)
    {
        if (!figures.TryGetValue(figure, out var points))
            figures[figure] = points = [];
        return points.TryAdd(date, value) || points[date] == value;
    }

    public void AddDeathRate(double date, Sex sex, int age, double rate) => deathRates.Add(((float)date, sex, (byte)age, (float)rate));

    public void AddBirthRate(double date, int age, double rate) => birthRates.Add(((float)date, (byte)age, (float)rate));

    private static string Plain(string text) => string.Concat(Words.Fold(text).Where(char.IsLetterOrDigit));

    private RatesHistory MakeHistory()
    {
        var points = figures.ToDictionary(
            each => each.Key, each => each.Value.Select(point => (point.Key, point.Value)).ToList());
        var schedules = birthRates.GroupBy(row => row.Date)
            .OrderBy(year => year.Key)
            .Select(year => ((double)year.Key, Schedule(year.Key, [.. year.Select(row => (row.Age, row.Rate))])));
        var tables = deathRates.GroupBy(row => row.Date)
            .OrderBy(year => year.Key)
            .Select(year => ((double)year.Key, new Lazy<LifeTableSet>(() => Tables(year))));
        return new RatesHistory(name.Length > 0 ? name : "the file", points, [.. schedules], [.. tables]);
    }

    private LifeTableSet Tables(IGrouping<float, (float Date, Sex Sex, byte Age, float Rate)> year)
    {
        var bySex = year.ToLookup(row => row.Sex, row => (row.Age, row.Rate));
        Sex[] sexes = bySex.Contains(Sex.Male) && bySex.Contains(Sex.Female) ? [Sex.Male, Sex.Female] : [bySex.Max(rows => rows.Key)];
        return LifeTableSet.Of(sexes, sex =>
        {
            var (starts, rates) = InOrder(year.Key, [.. bySex[sex]]);
            if (starts[0] > 0 || starts[^1] < LifeTableBuilder.YoungestOpenAge)
            {
                throw Refusal.BadInput(
                    $"The death rates of {name} in {(int)year.Key} must run from age 0 to old age, but have ages {starts[0]} to {starts[^1]}.");
            }

            return new LifeTableBuilder(new Separation(SeparationMethod.Greville, sex)).FromRates(AgeLayout.FromBounds(starts, open: true), rates).Table;
        });
    }

    private FertilitySchedule Schedule(double date, List<(byte Age, float Rate)> rows)
    {
        var (starts, rates) = InOrder(date, rows);
        return FertilitySchedule.FromRates(
            new AgeDistribution(AgeLayout.FromBounds([.. starts, (2 * starts[^1]) - starts[^2]], open: false), rates), new Estimates());
    }

    private (int[] Starts, double[] Rates) InOrder(double date, List<(byte Age, float Rate)> rows)
    {
        rows = [.. rows.Distinct().OrderBy(row => row.Age)];
        if (rows.Count < 2 || rows.DistinctBy(row => row.Age).Count() < rows.Count || rows.Exists(row => row.Rate < 0))
            throw Refusal.BadInput($"The rates by age of {name} in {(int)date} must have several ages, each once, and none negative.");
        return ([.. rows.Select(row => (int)row.Age)], [.. rows.Select(row => (double)row.Rate)]);
    }
}
