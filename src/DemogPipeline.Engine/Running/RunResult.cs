using DemogPipeline.Demography;
using DemogPipeline.Engine.Output;
using DemogPipeline.Engine.Running;
using DemogPipeline.Report.Gathering;

namespace DemogPipeline.Engine;

/// <summary>What a run did. The figures are in its output tables.</summary>
public sealed class RunResult
{
    internal RunResult(string outputFolder, RunCounts counts, IReadOnlyList<string> files)
    {
        OutputFolder = outputFolder;
        Counts = counts;
        Files = files;
    }

    /// <summary>The full path of the results.</summary>
    public string OutputFolder { get; }

    /// <summary>The files of the result, relative to <see cref="OutputFolder"/>.</summary>
    public IReadOnlyList<string> Files { get; }

    /// <summary>The censuses read, the failed ones included.</summary>
    public long Censuses => Counts.Censuses;

    /// <summary>The censuses that have an error in <c>problems</c> and no results.</summary>
    public long FailedCensuses => Counts.Failed;

    /// <summary>The files that <c>keep-going</c> left out. Each has an error in <c>problems</c>.</summary>
    public long UnreadFiles => Counts.UnreadFiles;

    /// <summary>The warnings in <c>problems</c>.</summary>
    public long Warnings => Counts.Warnings;

    /// <summary>Whether nothing was run because nothing had changed. The counts are then those of the earlier run.</summary>
    public bool WasSkipped { get; internal init; }

    /// <summary>The first 100 errors and the first 100 warnings. The <c>problems</c> table has them all.</summary>
    public IReadOnlyList<CensusProblem> Problems { get; internal init; } = [];

    internal RunCounts Counts { get; }

    /// <summary>The warnings of its censuses, with those that differ only in their numbers together.</summary>
    internal ProblemLog? WarningKinds { get; init; }

    internal RunSummary? Summary { get; init; }
}

/// <summary>A problem and the census that has it.</summary>
/// <param name="Census">The identity's values joined by commas; empty for a problem of the whole run.</param>
/// <param name="Problem">What it is.</param>
public sealed record CensusProblem(string Census, Problem Problem);
