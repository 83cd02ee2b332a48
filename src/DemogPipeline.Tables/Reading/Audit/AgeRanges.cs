using DemogPipeline.Demography;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Reading.Audit;

/// <summary>Finds censuses that lack ages which the others have, as when a file is cut short or one row's name is misspelt.</summary>
internal sealed class AgeRanges
{
    // A table may well stop a little before the others, and few are left past this age.
    private const int FarBelow = 15;
    private const int OldestNeeded = 100;
    private const int NamesShown = 5;

    private readonly Dictionary<AgeGroup, Kind> kinds = [];

    public void Add(LoadedTable census)
    {
        var ages = census.Table!.Ages;

        // A printed total that agrees shows that nobody is missing, and a total alone has no ages to miss.
        if (census.IsVouchedFor || ages == AgeLayout.AllAges)
            return;
        if (!kinds.TryGetValue(ages.Range, out var kind))
            kinds[ages.Range] = kind = new Kind(census.Source);
        if (kind.Count++ < NamesShown)
            kind.Names.Add(census.Identity.ToString());
    }

    public IEnumerable<(int Source, string Message)> Warnings()
    {
        if (kinds.Count < 2)
            yield break;

        // The widest range that a fair share have is taken as what all should have.
        var most = kinds.Values.Max(kind => kind.Count);
        var usual = kinds.Where(kind => 2 * kind.Value.Count >= most).Select(kind => kind.Key).MaxBy(range => (range.To ?? AgeGroup.MaxAge + 1) - range.From);
        foreach (var (range, kind) in kinds)
        {
            var stopsEarly = range.To < OldestNeeded - 1 && (usual.IsOpen || range.To <= usual.To - FarBelow);
            if (!stopsEarly && range.From <= usual.From)
                continue;
            var which = CellText.QuoteSome(kind.Names) + (kind.Count > NamesShown ? $" and {kind.Count - NamesShown:N0} more" : "");
            yield return (kind.Source, $"{(kind.Count > 1 ? "The censuses" : "The census")} {which} {(kind.Count > 1 ? "have" : "has")} only the ages {range}"
                + $"{(stopsEarly && usual.IsOpen ? ", with no open group" : "")}, where others have {usual}. "
                + "Check that the file is whole and that each name is spelt one way. If the last age means that age and over, say so with `age-codes`.");
        }
    }

    private sealed class Kind(int source)
    {
        public int Source => source;

        public long Count { get; set; }

        public List<string> Names { get; } = [];
    }
}
