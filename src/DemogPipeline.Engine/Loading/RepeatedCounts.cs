using System.Runtime.InteropServices;
using System.Security.Cryptography;
using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;

namespace DemogPipeline.Engine.Loading;

/// <summary>Finds a census that has the very counts of one in another file, as when a file was sent twice.</summary>
internal sealed class RepeatedCounts
{
    // Smaller tables, and those of a few groups, may be equal by chance.
    private const int FewestPeople = 100;
    private const int FewestGroups = 5;

    private readonly Dictionary<Guid, (string File, CensusIdentity Identity)> seen = [];
    private readonly Dictionary<string, string> fileOfPlace = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// For a census whose first identity column is its file. The same place and date in two is a revision.
    /// </summary>
    public void CheckPlace(Census census, CensusIdentity identity, string file)
    {
        var own = new CensusIdentity([.. identity.Columns.Skip(1)], [.. identity.Values.Skip(1)]);
        if (own.Date is null || own.PlaceName.Length == 0 || fileOfPlace.TryAdd($"{own}", file))
            return;
        var message =
            $"'{own}' is in {fileOfPlace[$"{own}"]} too. So all files were kept apart by their names, and areas "
            + "of different files are not summed together. If one is a revision, remove the other.";
        census.Problems.Add(new Problem(Severity.Warning, CensusSource.Stage, message, file));
    }

    public void Check(Census census, AgeSexTable? table, string file)
    {
        if (table is null || table.Everyone.Total < FewestPeople || table.Ages.Count < FewestGroups)
            return;
        double[] counts = [.. table.Sexes.SelectMany(sex => table[sex].Counts.ToArray())];
        var key = new Guid(SHA256.HashData(MemoryMarshal.AsBytes(counts.AsSpan())).AsSpan(0, 16));
        if (seen.TryAdd(key, (file, census.Identity)) || seen[key].File == file)
            return;
        var message = $"It has the same counts as '{seen[key].Identity}' in {seen[key].File}. "
            + "If the file was sent twice, remove one.";
        census.Problems.Add(new Problem(Severity.Warning, CensusSource.Stage, message, file));
    }
}
