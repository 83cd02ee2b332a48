using System.Globalization;
using DemogPipeline.Demography;
using DemogPipeline.Demography.Assumptions;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Tables.Reading.Formats;
using DemogPipeline.Tables.Reading.Input;
using DemogPipeline.Tables.Reading.Labels;
using DemogPipeline.Tables.Reading.Numbers;
using DemogPipeline.Tables.Reading.Rows;

namespace DemogPipeline.Tables.Rates;

/// <summary>
/// A file of World Population Prospects (indicators, life tables or fertility by age), or a table with its column names and units.
/// It is read in one pass, and only the columns that are used are parsed or kept.
/// </summary>
internal sealed class RatesFile
{
    private const int RowsAboveHeader = 30;

    private readonly string fileName;
    private readonly TableSource source;
    private readonly RowSource rows;
    private readonly RatesColumns columns = new([]);
    private readonly char mark = '.';

    private RatesFile(string fileName, TableSource source, RowSource rows)
    {
        this.fileName = fileName;
        this.source = source;
        this.rows = rows;
        for (var row = 0; row < RowsAboveHeader && !columns.Has("Time", "Year") && rows.Next(); row++)
            columns = new RatesColumns(rows.Texts());
        var hasFigures = RatesColumns.Figures.Any(each => columns.Has(each.Figure.Column()));
        if (!columns.Has("Time", "Year") || !(hasFigures || columns.Has("mx", "ASFR")))
        {
            throw source.Refuse(
                "A file of rates needs a column Time, and some of TFR, Q5, IMR, Q1560Male, LExMale, NetMigrations, "
                    + "ASFR and mx, as the CSV files of World Population Prospects have.");
        }

        if (columns.Has("mx", "ASFR") && !columns.Has("AgeGrpStart", "AgeGrp"))
            throw source.Refuse("Rates by age need a column AgeGrpStart.", rows.Line);
        mark = source.Text is { Separator: ';' } ? ',' : '.';
    }

    /// <summary>Reads no further than the header.</summary>
    /// <exception cref="InputException">It is no such file.</exception>
    public static void Check(InputFile file) => Open(file, _ => { });

    /// <exception cref="InputException">A cell is wrong.</exception>
    public static void ReadInto(InputFile file, PlacesOfRates places) => Open(file, opened => opened.Read(places));

    private static void Open(InputFile file, Action<RatesFile> use)
    {
        var sources = FileFormats.TablesOf(file, new LoadOptions(), CancellationToken.None);
        try
        {
            using var rows = sources[0].Open();
            use(new RatesFile(file.Name, sources[0], rows));
        }
        finally
        {
            foreach (var source in sources)
            {
                source.Dispose();
                source.Content.Archive?.Dispose();
            }
        }
    }

    private void Read(PlacesOfRates places)
    {
        int[] naming =
        [
            columns.Take("Location", "Country"), columns.Take("ISO3_code", "ISO3"), columns.Take("ISO2_code", "ISO2"),
            columns.Take("LocID"),
        ];
        var (time, variant) = (columns.Take("Time", "Year"), columns.Take("Variant"));
        var (deathRates, birthRates) = (columns.Take("mx"), columns.Take("ASFR"));
        var isByAge = deathRates >= 0 || birthRates >= 0;
        var age = isByAge ? columns.Take("AgeGrpStart", "AgeGrp") : -1;
        var sex = deathRates >= 0 ? columns.Take("Sex") : -1;
        var figures = RatesColumns.Figures
            .Select(kind => (Kind: kind, Index: columns.Take(kind.Figure.Column())))
            .Where(each => each.Index >= 0)
            .ToList();
        if (columns.Repeated is { } repeated)
            throw source.Refuse($"Two columns are called {repeated}. Keep one.", rows.Line);

        var dates = new LabelCache<(double Middle, int Years)>(DateOf);
        var ages = new LabelCache<int>(AgeOf);
        var sexes = new LabelCache<Sex>(SexOf);
        var otherVariants = new SortedSet<string>(StringComparer.Ordinal);
        var isCentral = new LabelCache<bool>(name =>
        {
            if (!IsCentral(name))
                otherVariants.Add(name);
            return IsCentral(name);
        });
        PlaceRows? place = null;
        var lastNames = new byte[naming.Length][];
        while (rows.Next())
        {
            if (rows[time].IsEmpty && !columns.IsDownloaded && figures.Exists(each => !rows[each.Index].IsEmpty))
                throw source.Refuse("This row has figures but no year. Give it one, or remove it.", rows.Line);
            if (rows[time].IsEmpty || !isCentral.Of(rows[variant]))
                continue;
            if (!HasNames(naming, lastNames))
                place = places.Of(rows.Text(naming[0]), rows.Text(naming[1]), rows.Text(naming[2]), rows.Text(naming[3]));
            var (date, years) = dates.Of(rows[time]);
            foreach (var (kind, index) in figures)
                AddFigure(place, kind, index, date, years);
            if (Number(deathRates) is { } dying)
                place?.AddDeathRate(date, sexes.Of(rows[sex]), ages.Of(rows[age]), dying);
            if (Number(birthRates) is { } bearing)
                place?.AddBirthRate(date, ages.Of(rows[age]), bearing / 1000);
        }

        if (columns.IsDownloaded)
            return;
        if (columns.Unread.ToList() is [_, ..] unread)
            places.LeftOut.Add(Unread(unread));
        if (otherVariants.Count > 0)
        {
            places.LeftOut.Add(
                $"{fileName} has rows of the variant {string.Join(", ", otherVariants)}, which were not read. "
                + "Only Medium and Estimates are.");
        }
    }

    private static bool IsCentral(string variant) => variant.ToLowerInvariant() is "" or "medium" or "estimates";

    private string Unread(List<string> names) =>
        $"{fileName} has {(names.Count > 1 ? "columns that were" : "a column that was")} not read: "
            + $"{string.Join(", ", names)}. "
        + "The columns of rates are Location, Time, "
        + $"{string.Join(", ", RatesColumns.Figures.Select(each => each.Figure.Column()))}, and ASFR and mx with "
        + "AgeGrpStart.";

    private void AddFigure(PlaceRows? place, FigureColumn kind, int column, double date, int years)
    {
        if (Number(column) is not { } number)
            return;
        var name = kind.Figure.Column();
        var value = kind.InUnit(number) / (kind.Figure == VitalFigure.NetMigrants ? years : 1);
        if (value < kind.Least || value > kind.Most)
        {
            Spoil(place, $"{name} is {rows.Text(column)}, but must lie from {kind.Least / kind.Factor:G4} to "
                + $"{kind.Most / kind.Factor:G4}, in the units of World Population Prospects.");
        }
        else if (place?.TryAdd(kind.Figure, date, value) == false)
        {
            Spoil(
                place,
                $"{name} is given twice for {$"{place.Name} {(int)date}".Trim()}. Keep one row for each place and "
                    + "year, "
                    + "and give the sexes in columns such as LExMale.");
        }
    }

    /// <summary>A wrong figure concerns only the censuses of its own place.</summary>
    private void Spoil(PlaceRows? place, string message) => place?.Fault ??= $"{fileName}, line {rows.Line}: {message}";

    /// <summary>Whether the row names the same place as the last. It remembers the names.</summary>
    private bool HasNames(int[] columns, byte[]?[] last)
    {
        var same = true;
        for (var i = 0; i < columns.Length; i++)
        {
            if (last[i] is { } name && rows[columns[i]].SequenceEqual(name))
                continue;
            last[i] = rows[columns[i]].ToArray();
            same = false;
        }

        return same;
    }

    private double? Number(int column)
    {
        if (rows[column].IsEmpty)
            return null;
        var kind = NumberText.Parse(rows[column], rows[column].Contains((byte)',') ? mark : '.', out var value);
        return kind == CellKind.Text
            ? throw source.Refuse(
                $"{CellText.Quote(rows.Text(column))} in the column {columns[column]} is not a number.", rows.Line)
            : kind == CellKind.Number ? value
            : null;
    }

    /// <summary>A year stands for its middle. A period such as 2020-2025 runs from mid-year to mid-year.</summary>
    private (double Middle, int Years) DateOf(string text) => text.Split('-', '–') switch
    {
        [var from, var to] when Heading.IsYear(from) && Heading.IsYear(to) && int.Parse(from, CultureInfo.InvariantCulture) is var start
            && int.Parse(to, CultureInfo.InvariantCulture) - start is > 0 and var years => (start + 0.5 + (years / 2.0), years),

        // A data frame of floats writes the year 2000 as 2000.0.
        _ when CensusDate.Parse(text) is { Years: var year } && text.Contains('.') && double.IsInteger(year) =>
            (year + 0.5, 1),
        _ => (CensusDate.Parse(text)?.Years ?? throw source.Refuse($"{CellText.Quote(text)} is not a year, or a period such as 2020-2025.", rows.Line), 1),
    };

    private int AgeOf(string text) =>
        AgeText.Parse(text) is { IsStated: true } age ? age.From : throw source.Refuse($"{CellText.Quote(text)} is not an age.", rows.Line);

    private Sex SexOf(string text) => text.Length == 0 ? Sex.Both
        : SexCodes.FromWords(text) is <= SexLabel.Both and var sex ? (Sex)sex
        : throw source.Refuse($"{CellText.Quote(text)} is not a sex. Write Male, Female or Total.", rows.Line);
}
