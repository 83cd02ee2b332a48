using DemogPipeline.Demography.Numerics;

namespace DemogPipeline.Demography.Reconstruction;

/// <summary>The people of one sex, or of both, in some ages at a date.</summary>
internal readonly record struct Headcount(double Date, Sex Sex, AgeGroup Ages);

/// <summary>
/// Projects a course by the cohort-component method, and carries along how every count would change with each departure.
/// Half of a step's migrants move at its start and half at its end, as in Wheldon and others (2013).
/// </summary>
internal sealed class CohortPath
{
    private readonly int groups;
    private readonly IReadOnlyList<Departure> departures;
    private readonly List<double[]> people = [];

    // A row for each sex and group, with a column for each departure.
    private double[][] slopes;
    private double[][] spare;

    /// <param name="course">With the departures already taken as far as they go.</param>
    /// <param name="departures">Those whose effect is wanted.</param>
    /// <param name="wanted">Dates between steps are read on a straight line.</param>
    public CohortPath(Course course, IReadOnlyList<Departure> departures, IReadOnlyList<Headcount> wanted)
    {
        Course = course;
        groups = course.Groups;
        this.departures = departures;
        people.Add(course.Base);
        slopes = [.. course.Base.Select((count, cell) => departures.Select(each => each.Of == Quantity.Base ? count * each.ByAge[cell] : 0).ToArray())];
        spare = Array.ConvertAll(slopes, row => new double[row.Length]);
        Slopes = [.. wanted.Select(_ => new double[departures.Count])];
        var readings = wanted.SelectMany((count, index) => StepsAround(count.Date).Select(at => (at.Step, at.Weight, Index: index)))
            .ToLookup(reading => reading.Step);
        var acting = departures.SelectMany((each, index) => each.ByStep.Select(at => (at.Step, at.Weight, Index: index)))
            .ToLookup(each => each.Step, each => (each.Index, each.Weight));
        for (var step = 0; step <= course.Steps.Count; step++)
        {
            foreach (var (_, weight, index) in readings[step])
            {
                foreach (var cell in CellsOf(wanted[index]))
                    Vectors.AddTo(Slopes[index], slopes[cell], weight);
            }

            if (step < course.Steps.Count)
                Advance(new Transition(course.Steps[step], people[^1], course.Width), acting[step]);
        }

        Counts = [.. wanted.Select(Count)];
        foreach (var (row, count) in Slopes.Zip(Counts))
            Vectors.Scale(row, 1 / count);
    }

    public Course Course { get; }

    /// <summary>One for each headcount wanted.</summary>
    public double[] Counts { get; }

    /// <summary>For each of them, the slope of its logarithm in each departure.</summary>
    public double[][] Slopes { get; }

    /// <summary>Whether no group has been emptied by emigration, or has overflowed.</summary>
    public bool IsPossible => people.TrueForAll(counts => Array.TrueForAll(counts, count => count is > 0 and < double.PositiveInfinity));

    /// <summary>By sex and group, at the start of that step.</summary>
    public double[] this[int step] => people[step];

    public double Count(Headcount wanted) => StepsAround(wanted.Date).Sum(at => at.Weight * CellsOf(wanted).Sum(cell => people[at.Step][cell]));

    private (int Step, double Weight)[] StepsAround(double date)
    {
        var place = (date - Course.Start) / Course.Width;
        var step = Math.Min((int)place, Course.Steps.Count - 1);
        return place == step ? [(step, 1)] : [(step, 1 - (place - step)), (step + 1, place - step)];
    }

    private IEnumerable<int> CellsOf(Headcount wanted)
    {
        var first = Math.Min(groups - 1, wanted.Ages.From / Course.Width);
        var count = Math.Min(groups - 1, (wanted.Ages.To / Course.Width) ?? groups) - first + 1;
        IEnumerable<int> Of(Sex sex) => Enumerable.Range(((int)sex * groups) + first, count);
        return wanted.Sex == Sex.Both ? Of(Sex.Male).Concat(Of(Sex.Female)) : Of(wanted.Sex);
    }

    private void Advance(Transition transition, IEnumerable<(int Index, double Weight)> acting)
    {
        people.Add(transition.End);
        if (departures.Count == 0)
            return;
        transition.Carry(slopes, spare);
        (slopes, spare) = (spare, slopes);
        foreach (var (index, weight) in acting)
        {
            var effect = transition.EffectOf(departures[index]);
            for (var cell = 0; cell < effect.Length; cell++)
                slopes[cell][index] += weight * effect[cell];
        }
    }
}
