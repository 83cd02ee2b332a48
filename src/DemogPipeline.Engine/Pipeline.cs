using DemogPipeline.Engine.Checking;
using DemogPipeline.Engine.Running;
using DemogPipeline.Engine.Yaml;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Engine;

/// <summary>A pipeline that has been checked whole and is ready to run.</summary>
public sealed class Pipeline
{
    private Pipeline(Plan plan) => Plan = plan;

    /// <summary>Its <c>name</c>, or else its file's.</summary>
    public string Name => Plan.Name;

    internal Plan Plan { get; }

    /// <summary>Reads and checks a pipeline file. No census is read.</summary>
    /// <exception cref="PipelineException">It has mistakes; all are listed.</exception>
    public static Pipeline Load(string path, PipelineOptions? options = null)
    {
        var text = PipelineText.Read(path);
        return Check(path, Path.GetDirectoryName(RealPaths.Full(path))!, text, options);
    }

    /// <summary>Checks a pipeline given as text, whose paths are relative to <paramref name="folder"/>. No census is read.</summary>
    /// <exception cref="PipelineException">It has mistakes; all are listed.</exception>
    public static Pipeline Parse(string yaml, string folder, PipelineOptions? options = null) => Check("pipeline", RealPaths.Full(folder), yaml, options);

    /// <summary>
    /// Runs it and puts the results in place as a whole. A census that fails is counted in the result and does not stop the rest.
    /// After an exception or cancellation, the output folder is as it was.
    /// </summary>
    /// <exception cref="RunException">An input cannot be read, or the output cannot be written.</exception>
    /// <exception cref="PipelineException">An option is given by a column that the input does not have.</exception>
    public Task<RunResult> RunAsync(RunOptions? options = null, CancellationToken cancellation = default) =>
        PipelineRun.RunAsync(Plan, options ?? new RunOptions(), cancellation);

    internal static Pipeline Check(string file, string folder, string text, PipelineOptions? options)
    {
        options ??= new PipelineOptions();
        return new Pipeline(PipelineChecker.Check(new PipelineSource(file, folder, text, options.Overrides, options.Inputs), options.Stages, []));
    }
}

/// <summary>What is changed in a pipeline before it is checked.</summary>
public sealed record PipelineOptions
{
    /// <summary>The stages that it may use.</summary>
    public StageCatalog Stages { get; init; } = StageCatalog.BuiltIn;

    /// <summary>Files or globs, relative to the working folder, that replace the first <c>load</c> path.</summary>
    public IReadOnlyList<string> Inputs { get; init; } = [];

    /// <summary>Values in the form of <c>--set</c>, such as <c>adjust-children.growth-rate=0.03</c>.</summary>
    public IReadOnlyList<string> Overrides { get; init; } = [];
}
