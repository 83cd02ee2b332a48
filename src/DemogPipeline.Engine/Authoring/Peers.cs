using System.Collections.Concurrent;
using DemogPipeline.Demography.Censuses;

namespace DemogPipeline.Engine.Authoring;

/// <summary>A census of the run, with the people of the series that was loaded first.</summary>
internal sealed record Peer(CensusIdentity Identity, double People);

/// <summary>The censuses of a run by year, as they stood before a step began. Safe to share between threads.</summary>
internal sealed class Peers(IEnumerable<Census> censuses)
{
    private readonly Dictionary<int, List<Peer>> byYear = censuses
        .Where(census => census.Series.Count > 0)
        .GroupBy(census => census.Identity.Date?.Year ?? 0)
        .ToDictionary(year => year.Key, year => year.Select(PeerOf).DistinctBy(peer => peer.Identity.Place).ToList());

    private readonly ConcurrentDictionary<(int, object), object> remembered = new();

    public static Peers None { get; } = new([]);

    /// <summary>One for each place with a census in that one's year, its own too.</summary>
    public IReadOnlyList<Peer> Of(CensusIdentity identity) => byYear.GetValueOrDefault(identity.Date?.Year ?? 0) ?? [];

    /// <summary>
    /// Something that is found from all those of a year, once for each key, as thousands of areas may ask.
    /// </summary>
    public T Summary<T>(CensusIdentity identity, object key, Func<IReadOnlyList<Peer>, T> summarise)
        where T : notnull => byYear.Count == 0
        ? summarise([])
        : (T)remembered.GetOrAdd((identity.Date?.Year ?? 0, key), _ => summarise(Of(identity)));

    private static Peer PeerOf(Census census)
    {
        var table = census.Series[0].Table;
        return new(census.Identity, table.Sexes.Sum(sex => table[sex].Total));
    }
}
