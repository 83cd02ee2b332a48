using DemogPipeline.Demography.Numerics;

namespace DemogPipeline.Demography.Reconstruction;

/// <summary>One census of a place.</summary>
/// <param name="Date">In decimal years.</param>
/// <param name="People">With nobody of unknown age.</param>
internal sealed record Enumeration(double Date, AgeSexTable People)
{
    /// <summary>Its true total, where a survey or a control gives it.</summary>
    public double? TrueTotal { get; init; }

    /// <summary>Whether its single ages have been deheaped, which also takes the sawtooth out of its groups.</summary>
    public bool IsDeheaped { get; init; }

    /// <summary>The groups that the model sees: five years wide where the table allows, and open from 80 at the latest.</summary>
    public AgeLayout Groups => field ??= GroupsOf(People.Ages);

    /// <summary>A table that runs to great ages without an open group has nobody above them.</summary>
    public AgeGroup AgesOf(int group) =>
        group == Groups.Count - 1 && Groups.ClosedEnd > CensusErrors.OpenAge + 10 ? AgeGroup.Open(Groups[group].From) : Groups[group];

    private static AgeLayout GroupsOf(AgeLayout ages)
    {
        var fives = ages.FiveYears.ClosedCount * 2 >= Math.Min(ages.ClosedCount, CensusErrors.Groups) ? ages.FiveYears : ages;
        var bounds = fives.Bounds.ToArray();
        var end = Array.FindIndex(bounds, age => age >= CensusErrors.OpenAge);
        return end < 0 || end == bounds.Length - 1
            ? fives
            : AgeLayout.FromBounds(ages.HasOpenGroup ? bounds.AsSpan(..(end + 1)) : [.. bounds[..(end + 1)], bounds[^1]], ages.HasOpenGroup);
    }
}

/// <summary>The censuses of a place as one list of counts, with the errors that such counts have. Any true totals come last.</summary>
internal sealed class Enumerations
{
    // Keeps the logarithm of an empty group finite.
    private const double HalfAPerson = 0.5;

    // The standard error of a good post-enumeration survey.
    private const double DoubtOfTotal = 0.003;

    // What a place's censuses share fades by a factor of e in this time.
    private const double YearsOfHabit = 50;

    private readonly List<(Headcount What, double People)> counts = [];
    private readonly List<int> censusOf = [];

    public Enumerations(IReadOnlyList<Enumeration> censuses)
    {
        Censuses = censuses;
        foreach (var (index, census) in censuses.Index())
        {
            foreach (var sex in census.People.Sexes)
            {
                counts.AddRange(
                    census.Groups.Select((ages, i) => (new Headcount(census.Date, sex, census.AgesOf(i)), census.People[sex].Sum(ages) + HalfAPerson)));
            }

            censusOf.AddRange(Enumerable.Repeat(index, counts.Count - censusOf.Count));
        }

        foreach (var census in censuses.Where(census => census.TrueTotal is not null))
        {
            counts.Add((
                new Headcount(census.Date, census.People.SexesAndBoth[^1], new AgeGroup(census.Groups.FirstAge, census.AgesOf(census.Groups.Count - 1).To)),
                census.TrueTotal!.Value));
        }
    }

    public IReadOnlyList<Enumeration> Censuses { get; }

    public IReadOnlyList<(Headcount What, double People)> Counts => counts;

    /// <summary>Where the counts of one census lie in the list: by sex, then by group.</summary>
    public Range Of(int census) => censusOf.IndexOf(census)..(censusOf.LastIndexOf(census) + 1);

    /// <summary>The variance of each count about the model: the luck of a finite population, and that share.</summary>
    public double[] Chance(double share) =>
        Vectors.Of(counts.Count, i => i < censusOf.Count ? (1 / counts[i].People) + (share * share) : DoubtOfTotal * DoubtOfTotal);

    /// <summary>An error that is the same at all ages, with the standard deviation given for each census.</summary>
    public Covariance OfLevels(Func<Enumeration, double> deviation) =>
        Fill((row, column) => censusOf[row] == censusOf[column] ? Vectors.Square(deviation(Censuses[censusOf[row]])) : 0);

    /// <summary>The usual errors, laid on these counts. A wide group has those of its parts, weighted by the people that a path puts in them.</summary>
    public (double[] Mean, Covariance OfPlace, Covariance OfCensus) Errors(CensusErrors usual, CohortPath path)
    {
        var parts = Enumerable.Range(0, censusOf.Count).Select(row => PartsOf(counts[row].What, Censuses[censusOf[row]].IsDeheaped, path)).ToList();
        var ofPlace = parts.ConvertAll(usual.OfPlace.Times);
        var ofCensus = parts.ConvertAll(usual.OfCensus.Times);
        return (
            Vectors.Of(counts.Count, row => row < parts.Count ? Vectors.Dot(parts[row], usual.Mean) : 0),
            Fill((row, column) => Likeness(row, column) * Vectors.Dot(ofPlace[row], parts[column])),
            Fill((row, column) => censusOf[row] == censusOf[column] ? Vectors.Dot(ofCensus[row], parts[column]) : 0));
    }

    private static double[] PartsOf(Headcount count, bool isDeheaped, CohortPath path)
    {
        var parts = new double[CensusErrors.Cells];
        foreach (var sex in count.Sex == Sex.Both ? [Sex.Male, Sex.Female] : (Sex[])[count.Sex])
        {
            for (var group = Math.Min(count.Ages.From / 5, CensusErrors.Groups - 1); group < CensusErrors.Groups && !(5 * group > count.Ages.To); group++)
            {
                var last = group == CensusErrors.Groups - 1 ? count.Ages.To : Math.Min((5 * group) + 4, count.Ages.To ?? int.MaxValue);
                var people = path.Count(count with { Sex = sex, Ages = new AgeGroup(Math.Max(5 * group, count.Ages.From), last) });
                var cell = ((int)sex * CensusErrors.Groups) + group;

                // A quarter from each neighbour cancels a sawtooth. Children's errors and the open group's are of another kind.
                var shared = isDeheaped && group is >= 2 and < CensusErrors.Groups - 2 ? people / 4 : 0;
                parts[cell] += people - (2 * shared);
                parts[Math.Max(0, cell - 1)] += shared;
                parts[Math.Min(parts.Length - 1, cell + 1)] += shared;
            }
        }

        Vectors.Scale(parts, 1 / parts.Sum());
        return parts;
    }

    private double Likeness(int row, int column) => Math.Exp(-Math.Abs(counts[row].What.Date - counts[column].What.Date) / YearsOfHabit);

    private Covariance Fill(Func<int, int, double> value)
    {
        var matrix = new Covariance(counts.Count);
        for (var row = 0; row < censusOf.Count; row++)
        {
            for (var column = 0; column <= row; column++)
                matrix[row, column] = value(row, column);
        }

        return matrix;
    }
}
