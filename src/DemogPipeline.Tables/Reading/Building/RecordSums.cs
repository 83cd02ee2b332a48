using System.Runtime.InteropServices;
using DemogPipeline.Tables.Reading.Gathering;
using DemogPipeline.Tables.Reading.Input;
using DemogPipeline.Tables.Reading.Labels;
using DemogPipeline.Tables.Reading.Numbers;
using DemogPipeline.Tables.Reading.Rows;

namespace DemogPipeline.Tables.Reading.Building;

/// <summary>Turns the partial tallies of a census into one entry for each sex and age of the whole input.</summary>
internal sealed class RecordSums(RecordRange range, LoadOptions options)
{
    private List<AgeLabel>? ages;

    public Entry[] Sum(ReadOnlySpan<Entry> entries)
    {
        var sums = new Dictionary<(int Category, SexLabel Sex, AgeLabel Age), ExactSum>();
        foreach (ref readonly var entry in entries)
            CollectionsMarshal.GetValueRefOrAddDefault(sums, (entry.Category, entry.Sex, Plain(entry.Age)), out _).Add(entry);

        var origin = new Origin(entries[0].Table, 0);
        ages ??= AgesOfAll(origin);
        foreach (var category in sums.Keys.Select(key => key.Category).Distinct().ToList())
        {
            foreach (var sex in range.Sexes.Where(sex => sex != SexLabel.NotStated))
                ages.ForEach(age => sums.TryAdd((category, sex, age), default));
        }

        if (range.Sexes.Contains(SexLabel.Both) && range.Sexes.Overlaps([SexLabel.Male, SexLabel.Female]))
            throw new BadCensusException("Some records have a sex and others stand for both. Give the others' code as `unknown` in `sex-codes`.", origin);
        return [.. sums.OrderBy(sum => sum.Key.Age.From).Select(sum =>
            new Entry
            {
                Category = sum.Key.Category,
                Sex = sum.Key.Sex,
                Age = sum.Key.Age,
                Value = sum.Value.Value,
                Table = origin.Table,
                Kind = CellKind.Number,
            })];
    }

    // "7" and "7 years" are one age.
    private AgeLabel Plain(AgeLabel age) => options.AgeLabels != AgeLabels.LowerBounds && age.Kind == AgeKind.Number ? age with { Kind = AgeKind.Closed } : age;

    private List<AgeLabel> AgesOfAll(Origin origin)
    {
        var all = range.Ages.Select(Plain).Distinct().OrderBy(age => age.From).ToList();
        if (options.AgeLabels != AgeLabels.Exclusive && all.Zip(all.Skip(1))
            .FirstOrDefault(pair => pair.First.End > pair.Second.From && pair.Second.Kind != AgeKind.Over) is { First.IsStated: true } clash)
        {
            throw new BadCensusException(
                $"Some records have the age {clash.First} and others {clash.Second}, which overlap. Give them one label with `age-codes`.",
                origin);
        }

        return all;
    }
}
