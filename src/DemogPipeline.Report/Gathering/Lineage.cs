using System.Text.RegularExpressions;
using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Demography.Evaluation;
using DemogPipeline.Report.Wording;

namespace DemogPipeline.Report.Gathering;

/// <summary>Which series came from which, and so which are "reported" and "adjusted".</summary>
internal sealed class Lineage
{
    public const string AdjustedName = "adjusted";

    private const string ReportedName = "reported";

    /// <summary>A series from another input is the same population only where its total is within this share of the reported one.</summary>
    private const double SamePopulation = 0.25;

    private static readonly string[] ModelStages = ["stable-population", "quasi-stable-population"];

    private readonly List<IReadOnlyList<string>> reads = [];
    private readonly HashSet<string> declared;
    private readonly string? reported;

    // Both newest first.
    private readonly List<string> fromReported = [];
    private readonly List<string> fromOtherInputs = [];

    public Lineage(PipelineDescription pipeline)
    {
        Pipeline = pipeline;
        declared = [.. pipeline.Loaded.Select(series => series.Name)];
        var populations = pipeline.Loaded.Where(series => series.Measure == Measure.Population).Select(series => series.Name).ToList();
        reported = populations.Contains(ReportedName) ? ReportedName : populations.FirstOrDefault();
        foreach (var step in pipeline.Steps)
        {
            reads.Add([.. step.From.Union(declared.Where(name => IsNamedInOptions(step, name)).Order(StringComparer.Ordinal))]);
            for (var i = 0; i < step.Makes.Count && !ModelStages.Contains(step.Stage); i++)
            {
                var sources = step.From.Count == 0 ? reads[^1] : step.From.Count == step.Makes.Count ? [step.From[i]] : step.From;
                if (sources.Any(name => name == reported || fromReported.Contains(name)))
                    fromReported.Insert(0, step.Makes[i]);
                else if (sources.Any(name => populations.Contains(name) || fromOtherInputs.Contains(name)))
                    fromOtherInputs.Insert(0, step.Makes[i]);
            }

            declared.UnionWith(step.Makes);
        }

        if (fromReported.Remove(AdjustedName))
            fromReported.Insert(0, AdjustedName);
        if (pipeline.Recommended is { } recommended)
        {
            fromReported.Remove(recommended);
            fromOtherInputs.Remove(recommended);
            fromReported.Insert(0, recommended);
        }
    }

    public PipelineDescription Pipeline { get; }

    /// <summary>The series to use wherever it is there and not in doubt; null where nothing is adjusted.</summary>
    public string? Wanted => fromReported.FirstOrDefault();

    /// <summary>The series and life tables that a step reads, through <c>from</c> or an option.</summary>
    public IReadOnlyList<string> Reads(int step) => reads[step];

    public bool IsLoaded(string series) => Pipeline.Loaded.Any(loaded => loaded.Name == series);

    /// <summary>Whether it is the reported population, or that with its people of unknown age shared out.</summary>
    public bool IsReportedAges(string series) =>
        series == reported || (MakerOf(series) is >= 0 and var step && Pipeline.Steps[step].Stage == "prorate" && reads[step].Any(IsReportedAges));

    /// <summary>False for the members of a family, such as the years of a projection.</summary>
    public bool IsDeclared(string series) => declared.Contains(series);

    /// <summary>The step that made that series or its family; -1 for one that was loaded.</summary>
    public int MakerOf(string series)
    {
        var makers = Pipeline.Steps.Index().SelectMany(step => step.Item.Makes.Select(name => (Step: step.Index, Name: name)));
        var matches = makers.Where(made => made.Name == series || (!IsDeclared(series) && series.StartsWith(made.Name + "-", StringComparison.Ordinal)));
        return matches.OrderByDescending(made => made.Name.Length).Select(made => made.Step).DefaultIfEmpty(-1).First();
    }

    /// <summary>The steps that led to those series, in the order that they ran.</summary>
    public IReadOnlyCollection<int> StepsBehind(IEnumerable<string> series)
    {
        var steps = new SortedSet<int>();
        for (var waiting = new Stack<string>(series); waiting.TryPop(out var name);)
        {
            if (MakerOf(name) is >= 0 and var step && steps.Add(step))
                reads[step].ToList().ForEach(waiting.Push);
        }

        return steps;
    }

    /// <summary>The population called <c>reported</c>, or else the first one loaded.</summary>
    public Series? Reported(Census census) => reported is null ? null : census.Find(reported);

    /// <summary>
    /// The population to use: the one recommended, or that called <c>adjusted</c>, or else the last one made from the
    /// reported one. One whose fit is in doubt is passed over.
    /// </summary>
    public Series? Adjusted(Census census)
    {
        foreach (var name in fromReported)
        {
            if (census.Find(name) is { Measure: Measure.Population, IsInDoubt: false } series)
                return series;
        }

        return null;
    }

    /// <summary>Every adjustment of the reported population: <see cref="Adjusted"/> first, then the newest.</summary>
    public IEnumerable<Series> Adjustments(Census census)
    {
        if (Reported(census) is not { } original)
            return [];
        IEnumerable<Series> Populations(List<string> names) => names.Select(census.Find).OfType<Series>().Where(series => series.Measure == Measure.Population);
        var ofOtherInputs =
            Populations(fromOtherInputs).Where(series => IsSamePopulation(original.Table, series.Table));
        return Populations(fromReported).Where(series => series != original).OrderBy(series => series.IsInDoubt)
            .Concat(ofOtherInputs);
    }

    /// <summary>Whether it only sums another series into wider groups, and so is no new estimate.</summary>
    public bool IsRegrouped(Series series) =>
        MakerOf(series.Member?.Family ?? series.Name) is >= 0 and var step && Pipeline.Steps[step].Stage == "group";

    /// <summary>The populations for other years, by the step that made them, less those that a later step made again.</summary>
    public IEnumerable<IGrouping<int, DatedSeries>> FinalProjections(Census census)
    {
        var steps = DatedSeries.In(census)
            .Where(dated => !IsRegrouped(dated.Series))
            .OrderBy(dated => dated.Year)
            .GroupBy(dated => MakerOf(dated.Series.Member!.Family))
            .OrderBy(step => step.Key)
            .ToList();
        bool Reworks(IGrouping<int, DatedSeries> later, IGrouping<int, DatedSeries> earlier) => later.Key > earlier.Key
            && reads[later.Key].Contains(earlier.First().Series.Member!.Family)
            && later.Select(dated => dated.Part).ToHashSet().SetEquals(earlier.Select(dated => dated.Part));

        // The mid-years of a reconstruction are no outlook.
        steps.RemoveAll(step => step.Key >= 0 && Pipeline.Steps[step.Key].Stage == "reconstruct");
        return steps.Where(step => !steps.Exists(later => Reworks(later, step)));
    }

    /// <summary>The finest groups that the tables share; null where they share none.</summary>
    public static AgeLayout? CommonAges(params IReadOnlyList<AgeLayout> layouts)
    {
        try
        {
            return Comparison.CommonAges(layouts);
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    public static bool IsSamePopulation(AgeSexTable original, AgeSexTable other) =>
        CommonAges(original.Ages, other.Ages) is { } ages
        && Math.Abs((other.Everyone.Sum(ages.Range) / original.Everyone.Sum(ages.Range)) - 1) < SamePopulation;

    // A method may share its name with the series that an earlier step made by it.
    private static bool IsNamedInOptions(StepDescription step, string name) => step.Options.Any(option =>
        option.Key is not ("method" or "as" or "use") && Regex.IsMatch(option.Value, $@"(?<![\w./-]){Regex.Escape(name)}(?![\w./:-])"));
}
