using DemogPipeline.Demography.Censuses;
using DemogPipeline.Engine.Authoring;
using DemogPipeline.Engine.Messages;
using DemogPipeline.Engine.Yaml;

namespace DemogPipeline.Engine.Running;

/// <summary>
/// The censuses for which a step was skipped. One that lacks a series which the others got is missing from every later table,
/// so a note is not enough. Safe to share between threads, and the same whatever their order.
/// </summary>
internal sealed class LeftOut(Step step)
{
    // The search for misspelt names takes the square of their number.
    private const int MostCompared = 2_000;

    private readonly Lock gate = new();
    private readonly SortedSet<string> firstNames = new(StringComparer.Ordinal);
    private readonly List<CensusIdentity> lone = [];
    private long count;

    public void Add(string name)
    {
        if (!step.Stage.Spec.IsNamed)
            return;
        lock (gate)
        {
            count++;
            firstNames.Add(name);
            if (firstNames.Count > Names.MostListed)
                firstNames.Remove(firstNames.Max!);
        }
    }

    /// <summary>A census that is the only one of its place, where the step needs several.</summary>
    public void AddLone(CensusIdentity identity)
    {
        lock (gate)
            lone.Add(identity);
    }

    /// <param name="applied">The number of censuses that got a result.</param>
    public IEnumerable<string> Warnings(long applied)
    {
        if (count > 0 && applied > 0)
        {
            yield return $"There is no {Names.List(step.Outputs.Select(name => $"'{name}'"))} for {Names.Some(firstNames.Select(name => $"'{name}'"), count)}, "
                + "though the others have one. The notes in the problems table say why.";
        }

        // Among many lone places, such as the countries of the world, two names may be alike by chance.
        foreach (var (earlier, later) in Twins(mustHaveSameLetters: lone.Count > 4 * applied).Take(Names.MostListed))
        {
            yield return $"'{earlier}' and '{later}' were taken for two places, so neither has a second census. "
                + $"If they are one, add rename: {{ {Scalar.OfText(OwnName(earlier, later)).ToYaml()}: "
                + $"{Scalar.OfText(OwnName(later, earlier)).ToYaml()} }} to 'load'.";
        }
    }

    /// <summary>The value, or the end of a path, in which one place's name differs from the other's.</summary>
    private static string OwnName(CensusIdentity place, CensusIdentity other)
    {
        var (own, others) = place.Place
            .Split(CensusIdentity.Separator)
            .Zip(other.Place.Split(CensusIdentity.Separator))
            .First(values => values.First != values.Second);
        var shared = own.AsSpan().CommonPrefixLength(others);
        return own[(own.AsSpan(0, shared).LastIndexOf('/') + 1)..];
    }

    private IEnumerable<(CensusIdentity Earlier, CensusIdentity Later)> Twins(bool mustHaveSameLetters)
    {
        var byDate = lone.Where(identity => identity.Date is not null)
            .OrderBy(identity => identity.Date!.Value.Years)
            .ThenBy(identity => identity.Place, StringComparer.Ordinal)
            .ToList();
        if (byDate.Count > MostCompared)
            yield break;
        var byLetters = byDate.ToLookup(identity => Names.Letters(identity.PlaceName));
        foreach (var earlier in byDate)
        {
            var candidates = mustHaveSameLetters ? byLetters[Names.Letters(earlier.PlaceName)] : byDate;
            var later = candidates.Where(other => other.Date!.Value.Years > earlier.Date!.Value.Years).ToList();
            if (Names.Twin(earlier.PlaceName, later.ConvertAll(other => other.PlaceName)) is { } twin)
                yield return (earlier, later.First(other => Names.Same(other.PlaceName, twin)));
        }
    }
}
