using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Engine.Authoring;
using DemogPipeline.Engine.Checking;
using DemogPipeline.Engine.Messages;
using DemogPipeline.Engine.Running;

namespace DemogPipeline.Engine;

/// <summary>What stages made of one table in memory.</summary>
public sealed class CensusResult
{
    private CensusResult(Census census)
    {
        Failed = census.Failed;
        Series = (Failed ? [] : census.Series).ToDictionary(series => series.Name, series => series.Table);
        Indicators = Failed ? [] : census.Indicators;
        Problems = census.Problems;
    }

    /// <summary>Whether <see cref="Problems"/> has an error. There are then no series and no indicators.</summary>
    public bool Failed { get; }

    /// <summary>Each series by name. The table that was given is <c>reported</c>.</summary>
    public IReadOnlyDictionary<string, AgeSexTable> Series { get; }

    /// <summary>The rows that a run would write to <c>indicators</c>.</summary>
    public IReadOnlyList<Indicator> Indicators { get; }

    /// <summary>What was skipped, repaired or assumed.</summary>
    public IReadOnlyList<Problem> Problems { get; }

    /// <summary>Runs stages on a table, on the calling thread and with nothing written.</summary>
    /// <param name="reported">The population.</param>
    /// <param name="stages">YAML: one step such as <c>use: deheap</c>, or a list of them. Paths in it are relative to the working folder.</param>
    /// <param name="catalog">The stages that may be used. Default: the built-in ones.</param>
    /// <exception cref="PipelineException">The YAML has mistakes.</exception>
    public static CensusResult Of(AgeSexTable reported, string stages, StageCatalog? catalog = null)
    {
        var census = new Census(new CensusIdentity([CensusIdentity.DefaultColumn], ["census"]));
        census.Series.Add(new Series(LoadEntry.DefaultSeries, Measure.Population, reported));
        Apply(stages, [census], Environment.CurrentDirectory, catalog ?? StageCatalog.BuiltIn);
        return new CensusResult(census);
    }

    /// <summary>Gives the censuses, with any that the stages added.</summary>
    internal static Census[] Apply(string stages, Census[] censuses, string folder, StageCatalog catalog)
    {
        using var culture = new InvariantCulture();
        var checker = new Checker(PipelineChecker.StagesKey, new FileFinder(folder, []));
        foreach (var series in censuses.SelectMany(census => census.Series).DistinctBy(series => series.Name))
            checker.Scope.Add(new DeclaredSeries(series.Name, series.Measure, IsLoaded: true));
        var steps = PipelineChecker.Items(checker.ReadYaml(stages)).Select(new StepChecker(catalog, checker).Check).ToList();
        checker.ThrowIfMistaken();
        foreach (var runner in steps.Select(step => new StepRunner(step!)))
        {
            foreach (var group in runner.Groups(censuses))
                runner.Run(group, CancellationToken.None);
            censuses = [.. censuses.SelectMany(runner.WithAdded)];
        }

        return censuses;
    }
}
