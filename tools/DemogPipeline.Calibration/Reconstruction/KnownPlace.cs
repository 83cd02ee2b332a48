using System.Globalization;
using DemogPipeline.Demography;
using DemogPipeline.Demography.Assumptions;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Demography.Reconstruction;
using DemogPipeline.Tables.Rates;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Calibration.Reconstruction;

/// <summary>A place whose true population is known at each census.</summary>
/// <param name="Name">Its code.</param>
/// <param name="Censuses">Oldest first.</param>
/// <param name="Truths">One for each.</param>
/// <param name="Rates">As a method is given them.</param>
/// <param name="IsClean">As the benchmark classes it.</param>
/// <param name="Protocol">The UN protocol's error on each census.</param>
internal sealed record KnownPlace(string Name, List<Enumeration> Censuses, List<AgeSexTable> Truths, RatesHistory Rates, bool IsClean, List<double> Protocol)
{
    private const int ScoredGroups = 15;

    public bool IsSimulated { get; init; }

    /// <summary>The country that must be kept out of its priors: its own, or for a simulated place the one whose errors it was given.</summary>
    public string Country { get; init; } = Name;

    public static List<KnownPlace> Read(string folder, string ratesFile)
    {
        var places = new PlacesOfRates();
        RatesFile.ReadInto(new InputFile(ratesFile, ratesFile), places);
        var (censuses, truths) = (Tables(Path.Combine(folder, "censuses.csv")), Tables(Path.Combine(folder, "truth.csv")));
        var peers = RealCensus.Rows(Path.Combine(folder, "peer-errors.csv"))
            .Where(row => row["method"] == "un-protocol")
            .ToDictionary(row => (row["country"], row["date"]));
        return [.. censuses.Keys.Order().GroupBy(key => key.Country).Select(keys => new KnownPlace(
            keys.Key,
            [.. keys.Select(key => new Enumeration(CensusDate.Parse(key.Date)!.Value.Years, censuses[key]))],
            [.. keys.Select(key => truths[key])],
            places.All.First(place => place.ThreeLetters == keys.Key).History,
            peers[keys.First()]["clean"] == "yes",
            [.. keys.Select(key => double.Parse(peers[key]["error"], CultureInfo.InvariantCulture))]))];
    }

    /// <summary>For each census that reaches 80+, the logarithm of counted over true in each cell.</summary>
    public List<double[]> Errors() =>
    [
        .. Censuses.Zip(Truths).Where(pair => pair.First.Groups.Count == CensusErrors.Groups).Select(pair =>
            pair.Second.Sexes.SelectMany(sex => pair.First.Groups.Select(ages => Math.Log(pair.First.People[sex].Sum(ages) / pair.Second[sex].Sum(ages))))
                .ToArray()),
    ];

    /// <summary>The percentage of people in the wrong group of sex and age up to 70+, after scaling to one total.</summary>
    public double Score(int census, ReadOnlySpan<double> errors)
    {
        var (counted, truth) = (Censuses[census], Truths[census]);
        var (estimated, wanted) = (new double[2 * ScoredGroups], new double[2 * ScoredGroups]);
        for (var cell = 0; cell < errors.Length; cell++)
        {
            var (sex, group) = Math.DivRem(cell, counted.Groups.Count);
            var scored = (sex * ScoredGroups) + Math.Min(group, ScoredGroups - 1);
            estimated[scored] += counted.People[(Sex)sex].Sum(counted.Groups[group]) * Math.Exp(-errors[cell]);
            wanted[scored] += truth[(Sex)sex].Sum(counted.Groups[group]);
        }

        var (ours, theirs) = (estimated.Sum(), wanted.Sum());
        return 50 * estimated.Zip(wanted).Sum(pair => Math.Abs((pair.First / ours) - (pair.Second / theirs)));
    }

    private static Dictionary<(string Country, string Date), AgeSexTable> Tables(string path) =>
        RealCensus.Rows(path).GroupBy(row => (row["country"], row["date"])).ToDictionary(
        census => census.Key,
        census =>
        {
            AgeDistribution Of(string sex)
            {
                var rows = census.Where(row => row["sex"] == sex).ToList();
                return new(
                    AgeLayout.Of(rows.Select(row => AgeGroup.Parse(row["age"]))),
                    [.. rows.Select(row => double.Parse(row["population"], CultureInfo.InvariantCulture))]);
            }

            return new AgeSexTable(Of("male"), Of("female"));
        });
}
