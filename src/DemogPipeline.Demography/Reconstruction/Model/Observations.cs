using DemogPipeline.Demography.Numerics;
using DemogPipeline.Demography.Reconstruction.Dynamics;

namespace DemogPipeline.Demography.Reconstruction.Model;

/// <summary>
/// The censuses of a place as one list of counts: by census, sex and group. Any true totals come last.
/// </summary>
internal sealed class Observations
{
    // Keeps the logarithm of an empty group finite.
    private const double HalfAPerson = 0.5;

    // The standard error of a good post-enumeration survey.
    private const double ErrorOfTrueTotal = 0.003;

    private readonly List<(Headcount What, double People)> counts = [];
    private readonly List<int> censusOf = [];

    public Observations(IReadOnlyList<Enumeration> censuses)
    {
        Censuses = censuses;
        foreach (var (index, census) in censuses.Index())
        {
            foreach (var sex in census.People.Sexes)
            {
                foreach (var (group, ages) in census.Groups.Index())
                {
                    var what = new Headcount(census.Date, sex, census.AgesOf(group));
                    counts.Add((what, census.People[sex].Sum(ages) + HalfAPerson));
                    censusOf.Add(index);
                }
            }
        }

        foreach (var census in censuses.Where(census => census.TrueTotal is not null))
        {
            var ages = new AgeGroup(census.Groups.FirstAge, census.AgesOf(census.Groups.Count - 1).To);
            counts.Add((new Headcount(census.Date, census.People.SexesAndBoth[^1], ages), census.TrueTotal!.Value));
        }
    }

    public IReadOnlyList<Enumeration> Censuses { get; }

    public IReadOnlyList<(Headcount What, double People)> Counts => counts;

    /// <summary>The number of counts that are not true totals.</summary>
    public int CensusRows => censusOf.Count;

    public bool HasTrueTotals => counts.Count > CensusRows;

    /// <summary>The Poisson variance of the logarithm of each count, and the variance of each true total.</summary>
    public double[] SamplingVariances =>
        Vectors.Of(counts.Count, row => row < CensusRows ? 1 / counts[row].People : Vectors.Square(ErrorOfTrueTotal));

    public int CensusOf(int row) => censusOf[row];

    public Range RowsOf(int census) => censusOf.IndexOf(census)..(censusOf.LastIndexOf(census) + 1);

    /// <summary>
    /// The rows that hold any people of that sex and those ages. With both sexes of a split table, all its rows.
    /// </summary>
    public Range RowsOf(int census, Sex sex, AgeGroup ages)
    {
        var (people, groups) = (Censuses[census].People, Censuses[census].Groups);
        if (people.IsSplitBySex && sex == Sex.Both)
            return RowsOf(census);
        var start = RowsOf(census).Start.Value + (people.IsSplitBySex ? (int)sex * groups.Count : 0);
        int GroupOf(int? age) => Math.Max(0, groups.Count(group => !(group.From > age)) - 1);
        return (start + GroupOf(ages.From))..(start + GroupOf(ages.To) + 1);
    }

    /// <summary>A covariance of the censuses' counts, which is zero for the true totals.</summary>
    public Covariance Covariance(Func<int, int, double> value) => Covariance(..CensusRows, value);

    /// <summary>A covariance that is zero outside those rows and columns.</summary>
    public Covariance Covariance(Range rows, Func<int, int, double> value)
    {
        var matrix = new Covariance(counts.Count);
        for (var row = rows.Start.Value; row < rows.End.Value; row++)
        {
            for (var column = rows.Start.Value; column <= row; column++)
                matrix[row, column] = value(row, column);
        }

        return matrix;
    }
}
