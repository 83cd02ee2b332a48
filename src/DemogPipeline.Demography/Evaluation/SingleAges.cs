using DemogPipeline.Demography.Numerics;

namespace DemogPipeline.Demography.Evaluation;

/// <summary>Counts looked up by age, within a stretch of single ages. The open group is never part of it.</summary>
internal readonly ref struct SingleAges
{
    private readonly ReadOnlySpan<double> counts;
    private readonly int firstAge;

    /// <exception cref="RefusalException">The table does not have each of those ages apart.</exception>
    public SingleAges(AgeDistribution table, AgeGroup ages)
    {
        if (!table.Ages.HasSingleYears(ages))
            throw Refusal.NotApplicable($"The index needs each single age of {ages}, but the table has ages {table.Ages}.");
        counts = table.Counts.Slice(table.Ages.IndexOfBound(ages.From), ages.Width!.Value);
        firstAge = ages.From;
    }

    /// <summary>Those ages, and <paramref name="margin"/> more on each side.</summary>
    public SingleAges(AgeDistribution table, AgeGroup ages, int margin)
        : this(table, new AgeGroup(ages.From - margin, ages.To + margin))
    {
    }

    public double this[int age] => counts[age - firstAge];

    public double Sum(int from, int years) => counts.Slice(from - firstAge, years).Sum();

    /// <summary>The five ages centred on that one.</summary>
    public double Around(int age) => Sum(age - 2, 5);

    /// <summary>The sum of every tenth age, from <paramref name="from"/> up to but not including <paramref name="end"/>.</summary>
    public double EveryTenth(int from, int end)
    {
        var sum = 0.0;
        for (var age = from; age < end; age += 10)
            sum += this[age];
        return sum;
    }
}
