using DemogPipeline.Demography.Numerics;
using DemogPipeline.Demography.Reconstruction.Dynamics;

namespace DemogPipeline.Demography.Reconstruction.Model;

/// <summary>The usual errors of censuses, on the groups of one place's counts.</summary>
internal sealed class ErrorStructure
{
    // The correlation of what a place's censuses share falls by a factor of e in this time.
    private const double CorrelationYears = 50;

    /// <param name="counts">The place's.</param>
    /// <param name="usual">In five-year groups.</param>
    /// <param name="population">
    /// A wide group has the errors of its parts, weighted by the people that this puts in them.
    /// </param>
    public ErrorStructure(Observations counts, CensusErrors usual, ProjectedPopulation population)
    {
        bool IsDeheaped(int row) => counts.Censuses[counts.CensusOf(row)].Heaping > 0;
        var rows = Enumerable.Range(0, counts.CensusRows);
        var parts = rows.Select(row => PartsOf(counts.Counts[row].What, IsDeheaped(row), population)).ToList();
        var ofPlace = parts.ConvertAll(usual.OfPlace.Times);
        var ofCensus = parts.ConvertAll(usual.OfCensus.Times);
        double Correlation(int row, int column) =>
            Math.Exp(-Math.Abs(counts.Counts[row].What.Date - counts.Counts[column].What.Date) / CorrelationYears);
        Covariance OfOneCensus(int census) =>
            counts.Covariance(counts.RowsOf(census), (row, column) => Vectors.Dot(ofCensus[row], parts[column]));

        Mean = Vectors.Of(counts.Counts.Count, row => row < parts.Count ? Vectors.Dot(parts[row], usual.Mean) : 0);
        OfPlace =
            counts.Covariance((row, column) => Correlation(row, column) * Vectors.Dot(ofPlace[row], parts[column]));
        OfCensus = [.. Enumerable.Range(0, counts.Censuses.Count).Select(OfOneCensus)];
        SharedLevel = counts.Covariance(Correlation);
        OwnLevel = counts.Covariance((row, column) => counts.CensusOf(row) == counts.CensusOf(column) ? 1 : 0);
        Independent = counts.Covariance((row, column) => row == column ? 1 : 0);
    }

    public double[] Mean { get; }

    /// <summary>The errors by sex and age that the censuses share.</summary>
    public Covariance OfPlace { get; }

    /// <summary>For each census, its own errors by sex and age.</summary>
    public IReadOnlyList<Covariance> OfCensus { get; }

    /// <summary>An error of variance 1 at all ages alike, which the censuses share.</summary>
    public Covariance SharedLevel { get; }

    /// <summary>An error of variance 1 at all ages alike, which is each census's own.</summary>
    public Covariance OwnLevel { get; }

    /// <summary>An effect of variance 1 on each count by itself.</summary>
    public Covariance Independent { get; }

    /// <summary>The share of a count that lies in each cell of <see cref="CensusErrors"/>.</summary>
    private static double[] PartsOf(Headcount count, bool isDeheaped, ProjectedPopulation population)
    {
        const int Groups = CensusErrors.Groups;
        var parts = new double[CensusErrors.Cells];
        var (first, last) =
            (Math.Min(count.Ages.From / 5, Groups - 1), Math.Min(count.Ages.To / 5 ?? Groups, Groups - 1));
        foreach (var sex in count.Sex == Sex.Both ? [Sex.Male, Sex.Female] : (Sex[])[count.Sex])
        {
            for (var group = first; group <= last; group++)
            {
                var oldest = group == last ? count.Ages.To : (5 * group) + 4;
                var ages = new AgeGroup(Math.Max(5 * group, count.Ages.From), oldest);
                var people = population.Count(count with { Sex = sex, Ages = ages });
                var cell = ((int)sex * Groups) + group;

                // A quarter from each neighbour cancels a sawtooth. The errors of children and the oldest are not one.
                var shared = isDeheaped && group is >= 2 and < Groups - 2 ? people / 4 : 0;
                parts[cell] += people - (2 * shared);
                parts[Math.Max(0, cell - 1)] += shared;
                parts[Math.Min(parts.Length - 1, cell + 1)] += shared;
            }
        }

        Vectors.Scale(parts, 1 / parts.Sum());
        return parts;
    }
}
