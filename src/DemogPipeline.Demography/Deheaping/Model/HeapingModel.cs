using System.Collections.Concurrent;

namespace DemogPipeline.Demography.Deheaping.Model;

/// <summary>All that deheap believes before it sees a table.</summary>
internal sealed class HeapingModel(Constants constants, LearntPattern pattern)
{
    private static readonly Lazy<HeapingModel> Shipped =
        new(() => new(Constants.Parse(Resource("constants.csv")), LearntPattern.Parse(Resource("pattern.csv"))));

    // Groups hide the digits, and with them most of the evidence, so they have explanations of their own.
    private static readonly string[] OfSingleAges = [Explanation.Clean, Explanation.Rote, "usual"];
    private static readonly string[] OfGroups = [$"{Explanation.Clean}-groups", "groups"];

    private readonly ConcurrentDictionary<string, Explanation> atSingleAges = new(StringComparer.Ordinal);
    private readonly ConcurrentDictionary<AgeWindow, WindowModel> windows = new();

    public static HeapingModel Fitted => Shipped.Value;

    public Constants Constants => constants;

    public LearntPattern Pattern => pattern;

    public WindowModel In(AgeWindow window) => windows.GetOrAdd(window, Project);

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HeapingModel).Assembly.GetManifestResourceStream($"deheap/{name}")!);
        return reader.ReadToEnd();
    }

    private WindowModel Project(AgeWindow window)
    {
        Explanation Named(string name) => atSingleAges.GetOrAdd(name, _ => Explanation.AtSingleAges(name, constants, pattern)).In(window);
        return new WindowModel(window, Array.ConvertAll(window.ShowsDigits ? OfSingleAges : OfGroups, Named), Named("sexes"), pattern);
    }
}
