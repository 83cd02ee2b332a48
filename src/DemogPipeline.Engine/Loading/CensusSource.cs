using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Engine.Checking;
using DemogPipeline.Engine.Messages;
using DemogPipeline.Tables.Reading;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Engine.Loading;

/// <summary>
/// Turns the entries of <c>load</c> into censuses. The entries with the first name stream, and give the censuses and their order;
/// the others are held in memory and joined to them.
/// </summary>
internal sealed class CensusSource : IDisposable
{
    public const string Stage = "load";

    private readonly List<(LoadEntry Entry, CensusReader Reader)> entries = [];
    private List<JoinedSeries> joined = [];

    private CensusSource()
    {
    }

    public IReadOnlyList<string> IdentityColumns { get; private set; } = [];

    public double Progress => Streamed.Average(each => each.Reader.Progress);

    /// <summary>How each file was understood. Complete once it has been read.</summary>
    public IEnumerable<(string Series, TableReading Reading)> Readings =>
        entries.SelectMany(each => each.Reader.Readings.Select(reading => (each.Entry.Series, reading)));

    /// <summary>Those of no one census. Complete once every stage has run.</summary>
    public IEnumerable<Problem> Problems => entries.SelectMany(each => each.Reader.Problems)
        .Concat(joined.SelectMany(series => series.Remarks(entries[0].Entry.Series)));

    private List<(LoadEntry Entry, CensusReader Reader)> Streamed => entries.FindAll(each => each.Entry.Series == entries[0].Entry.Series);

    /// <exception cref="InputException">An input cannot be read.</exception>
    public static CensusSource Open(IEnumerable<LoadEntry> loads, CancellationToken token = default)
    {
        var source = new CensusSource();
        try
        {
            foreach (var entry in loads)
                source.entries.Add((entry, CensusReader.Open(entry.Files, entry.Options, token)));
        }
        catch
        {
            source.Dispose();
            throw;
        }

        source.IdentityColumns = [.. source.Streamed.SelectMany(each => each.Reader.IdentityColumns).Distinct(Names.Comparer)];
        return source;
    }

    /// <exception cref="RowsNotTogetherException">A census's rows are apart, and <paramref name="order"/> said otherwise.</exception>
    public IEnumerable<Census> Read(RowOrder order, CancellationToken token)
    {
        var streamed = Streamed;
        var named = streamed.Exists(each => each.Reader.HasIdentity);
        joined = entries.Except(streamed)
            .GroupBy(each => each.Entry.Series)
            .Select(same => new JoinedSeries([.. same], IdentityColumns, named, token))
            .ToList();
        var seen = streamed.Count > 1 ? new HashSet<string>(Names.Comparer) : null;
        foreach (var (entry, reader) in streamed)
        {
            foreach (var loaded in reader.Read(order, token))
            {
                var census = NewCensus(loaded.Identity);
                if (seen?.Add(string.Join(CensusIdentity.Separator, census.Identity.Values)) == false)
                {
                    throw new InputException(
                        $"The census '{census.Identity}' is loaded twice as '{entry.Series}'. Give this entry its own name with 'as'.",
                        entry.Files[0].Name,
                        null);
                }

                Add(census, entry, loaded);
                foreach (var series in joined)
                    series.JoinTo(census);
                yield return census;
            }
        }
    }

    public static void Add(Census census, LoadEntry entry, LoadedTable loaded, int? year = null)
    {
        census.Problems.AddRange(loaded.Problems);
        if (loaded.Table is not { } table)
            return;
        census.Series.Add(new Series(entry.Series, entry.Options.Measure, table)
        {
            Categories = loaded.Categories,
            Headed = loaded.Headed,
            LoadedYear = year,
        });
    }

    public void Dispose() => entries.ForEach(each => each.Reader.Dispose());

    private Census NewCensus(CensusIdentity identity) => new(new CensusIdentity(
        IdentityColumns,
        identity.Columns.SequenceEqual(IdentityColumns) ? identity.Values : [.. IdentityColumns.Select(column => identity[column] ?? "")]));
}
