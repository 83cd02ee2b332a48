using DemogPipeline.Demography;
using DemogPipeline.Demography.Assumptions;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Engine.Authoring;
using DemogPipeline.Engine.Messages;
using DemogPipeline.Tables.Rates;
using DemogPipeline.Tables.Reading.Labels;

namespace DemogPipeline.Engine.Stages.Keys;

/// <summary>The keys <c>rates</c> and <c>location</c>, and the finding of a census's place in those files.</summary>
internal static class RatesKeys
{
    // Figures stay level beyond the last of their years, which is fair for no longer than this.
    private const int YearsBeyond = 15;

    // A census with less than this share of the file's population is of a part of that place.
    private const double SmallestWhole = 0.6;

    public static readonly Option<RatesFiles> Files = new Option<RatesFiles>(
        "rates", "Files of World Population Prospects as downloaded, or a table with its column names. They give whatever no other key gives.", new RatesType())
        .Example("WPP2024_Demographic_Indicators_Medium.csv.gz");

    public static readonly Option<string> Location = Option
        .Text("location", "The place's name or ISO code in 'rates'. Default: the first of the census's identity values that is one.")
        .Example("NGA")
        .OnlyWith(Files);

    public static Option[] Both => [Files, Location];

    /// <summary>The key is needed unless there are rates.</summary>
    public static Rule OrRates(Option option) => settings => settings.Has(option) || settings.Has(Files)
        ? null
        : $"'{option.Name}' is missing. {option.Meaning} Give it, as in {option.Name}: {option.Usage.Example}, or give 'rates'.";

    public static Rule HasEffectBeside(params Option[] options) => settings => settings.Has(Files) && options.All(settings.IsGiven)
        ? $"'rates' has no effect beside {Names.List(options.Select(option => $"'{option.Name}'"), "and")}. Remove one."
        : null;

    /// <summary>For a methods section.</summary>
    public static string Describe(Settings settings) =>
        settings.TryGetFixed(Files, out var files) ? $"the rates in {files.Name}" : "rates chosen for each census";

    /// <summary>The rates for a census of that date; null where the step has none. A note names the place that was taken.</summary>
    /// <exception cref="RefusalException">Its place is not in the files.</exception>
    public static GivenRates? For(StageContext context, double date)
    {
        if (!context.TryGet(Files, out var files))
            return null;
        var names = NamesOf(context.Identity);
        var (place, position) = context.TryGet(Location, out var location) ? Find(files, [location]) : Find(files, names);
        if (place.IsEmpty)
            throw Refusal.BadInput($"{files.Name} has no figures for {place.Name}.");
        var history = place.History;
        var (first, last) = history.Span;
        context.Note($"The rates are those of {history.Place} in {files.Name}.");
        if (date < first - YearsBeyond || date > last + YearsBeyond)
            context.Warn($"The rates of {history.Place} run from {(int)first} to {(int)last}, far from this census. Those of the nearest year were used.");
        var isWhole = history.At(VitalFigure.Population, date) is { } people && context.Table.Ages.Range == AgeGroup.AllAges
            ? context.Table.Everyone.Total * (context.Table.Has(Sex.Both) ? 1 : 2) > SmallestWhole * people
            : place.Name.Length == 0 || !names.Skip(position + 1).Any(name => IsArea(context.Identity, name));
        return new GivenRates(history, isWhole);
    }

    /// <summary>The identity values without the date, the widest first. A path such as Kenya/Wajir gives each of its parts.</summary>
    private static List<string> NamesOf(CensusIdentity identity) =>
        [.. identity.Place.Split([CensusIdentity.Separator, '/'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)];

    /// <summary>Whether a value narrows the place, as a county does, and "Total" or the kind of a census does not.</summary>
    private static bool IsArea(CensusIdentity identity, string name) => !Words.Of(name).Has(Vocabulary.Total)
        && identity.Columns.Zip(identity.Values)
            .Any(each => each.Second.Contains(name, StringComparison.Ordinal) && Words.Of(each.First).Has(Vocabulary.Place));

    private static (PlaceRows Place, int Position) Find(RatesFiles files, List<string> names)
    {
        var places = files.Places;
        if (places is [{ Name: "" } unnamed])
            return (unnamed, 0);
        foreach (var (position, name) in names.Index())
        {
            if (places.FirstOrDefault(place => place.IsCalled(name)) is { } found)
                return (found, position);
        }

        var known = places.Select(place => place.Name).ToList();
        var near = names.SelectMany(name => known.Where(other => Contains(other, name) || Contains(name, other)).Prepend(Names.Nearest(name, known)))
            .OfType<string>()
            .Distinct()
            .Take(3)
            .ToList();
        var advice = near.Count > 0 ? $"Did you mean {Names.List(near.Select(name => $"'{name}'"))}? " : "";
        var wanted = names.Count > 0 ? Names.List(names.Select(name => $"'{name}'")) : "for a census with no name";
        throw Refusal.BadInput($"{files.Name} has no place {wanted}. {advice}Give its name or ISO code in 'location'.");
    }

    private static bool Contains(string name, string part) =>
        Names.Letters(part) is { Length: > 3 } letters && Names.Letters(name).Contains(letters, StringComparison.Ordinal);
}
