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

    // Each with what turns it into the figure's unit, and the range that it must then lie in. The ranges are wide: they catch a wrong unit.
    private static readonly (string Name, VitalFigure Figure, double Factor, double Least, double Most)[] Indicators =
    [
        ("TFR", VitalFigure.TotalFertility, 1, 0.1, 15),
        ("MAC", VitalFigure.MeanAgeOfMothers, 1, 15, 45),
        ("SRB", VitalFigure.SexRatioAtBirth, 0.01, 0.8, 1.5),
        ("IMR", VitalFigure.DyingByOne, 0.001, 0.00025, 1),
        ("Q5", VitalFigure.DyingByFive, 0.001, 0.00035, 1),
        ("Q1560", VitalFigure.AdultMortality, 0.001, 0.001, 1.5),
        ("Q1560Male", VitalFigure.MaleAdultMortality, 0.001, 0.001, 1.5),
        ("Q1560Female", VitalFigure.FemaleAdultMortality, 0.001, 0.001, 1.5),
        ("LEx", VitalFigure.LifeExpectancy, 1, 1, 110),
        ("LExMale", VitalFigure.MaleLifeExpectancy, 1, 1, 110),
        ("LExFemale", VitalFigure.FemaleLifeExpectancy, 1, 1, 110),
        ("NetMigrations", VitalFigure.NetMigrants, 1000, -1e8, 1e8),
        ("TPopulation1July", VitalFigure.Population, 1000, 1, 2e10),
    ];

    private readonly string fileName;
    private readonly TableSource source;
    private readonly RowSource rows;
    private readonly string[] header = [];
    private readonly char mark = '.';

    private RatesFile(string fileName, TableSource source, RowSource rows)
    {
        this.fileName = fileName;
        this.source = source;
        this.rows = rows;
        for (var row = 0; row < RowsAboveHeader && Column("Time", "Year") < 0 && rows.Next(); row++)
            header = rows.Texts();
        if (Column("Time", "Year") < 0 || (Indicators.All(each => Column(each.Name) < 0) && Column("mx", "ASFR") < 0))
        {
            throw source.Refuse(
                "A file of rates needs a column Time, and some of TFR, Q5, IMR, Q1560Male, LExMale, NetMigrations, "
                    + "ASFR and mx, as the CSV files of World Population Prospects have.");
        }

        if (Column("mx", "ASFR") >= 0 && Column("AgeGrpStart", "AgeGrp") < 0)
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

    private int Column(params string[] names) =>
        names.Select(name => Array.FindIndex(header, cell => cell.Equals(name, StringComparison.OrdinalIgnoreCase))).FirstOrDefault(index => index >= 0, -1);

    private void Read(PlacesOfRates places)
    {
        int[] naming = [Column("Location"), Column("ISO3_code"), Column("ISO2_code"), Column("LocID")];
        var time = Column("Time", "Year");
        var variant = Column("Variant");
        var age = Column("AgeGrpStart", "AgeGrp");
        var sex = Column("Sex");
        var (deathRates, birthRates) = (Column("mx"), Column("ASFR"));
        var indicators = Indicators.Select(each => (Kind: each, Index: Column(each.Name))).Where(each => each.Index >= 0 && age < 0).ToList();
        var dates = new LabelCache<(double Middle, int Years)>(DateOf);
        var ages = new LabelCache<int>(AgeOf);
        var sexes = new LabelCache<Sex>(SexOf);
        var isCentral = new LabelCache<bool>(name => name is "" or "Medium" or "Estimates");
        PlaceRows? place = null;
        var lastNames = new byte[naming.Length][];
        while (rows.Next())
        {
            if (rows[time].IsEmpty || !isCentral.Of(rows[variant]))
                continue;
            if (!HasNames(naming, lastNames))
                place = places.Of(rows.Text(naming[0]), rows.Text(naming[1]), rows.Text(naming[2]), rows.Text(naming[3]));
            var (date, years) = dates.Of(rows[time]);
            foreach (var ((name, figure, factor, least, most), index) in indicators)
            {
                var yearsSummed = figure == VitalFigure.NetMigrants ? years : 1;
                if (Number(index) * factor / yearsSummed is not { } value)
                    continue;
                if (value < least || value > most)
                {
                    Spoil(place, $"{name} is {rows.Text(index)}, but must lie from {least / factor:G4} to {most / factor:G4}, "
                        + "in the units of World Population Prospects.");
                }
                else if (place?.TryAdd(figure, date, value) == false)
                {
                    Spoil(place, $"{name} is given twice for {place.Name} in {rows.Text(time)}. Keep one row for each place and year.");
                }
            }

            if (Number(deathRates) is { } dying)
                place?.AddDeathRate(date, sexes.Of(rows[sex]), ages.Of(rows[age]), dying);
            if (Number(birthRates) is { } bearing)
                place?.AddBirthRate(date, ages.Of(rows[age]), bearing / 1000);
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
        return kind == CellKind.Text ? throw source.Refuse($"{CellText.Quote(rows.Text(column))} in the column {header[column]} is not a number.", rows.Line)
            : kind == CellKind.Number ? value
            : null;
    }

    /// <summary>A year stands for its middle. A period such as 2020-2025 runs from mid-year to mid-year.</summary>
    private (double Middle, int Years) DateOf(string text) => text.Split('-', '–') switch
    {
        [var from, var to] when Heading.IsYear(from) && Heading.IsYear(to) && int.Parse(from, CultureInfo.InvariantCulture) is var start
            && int.Parse(to, CultureInfo.InvariantCulture) - start is > 0 and var years => (start + 0.5 + (years / 2.0), years),
        _ => (CensusDate.Parse(text)?.Years ?? throw source.Refuse($"{CellText.Quote(text)} is not a year, or a period such as 2020-2025.", rows.Line), 1),
    };

    private int AgeOf(string text) =>
        AgeText.Parse(text) is { IsStated: true } age ? age.From : throw source.Refuse($"{CellText.Quote(text)} is not an age.", rows.Line);

    private Sex SexOf(string text) => text.Length == 0 ? Sex.Both
        : SexCodes.FromWords(text) is <= SexLabel.Both and var sex ? (Sex)sex
        : throw source.Refuse($"{CellText.Quote(text)} is not a sex. Write Male, Female or Total.", rows.Line);
}
