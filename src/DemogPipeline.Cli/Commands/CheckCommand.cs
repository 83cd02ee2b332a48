using System.CommandLine;

namespace DemogPipeline.Cli;

internal sealed class CheckCommand : DemogCommand
{
    private readonly PipelineFlags pipeline;

    public CheckCommand()
        : base("check", "Lists every mistake in a pipeline file, without reading a census.") => pipeline = new PipelineFlags(this);

    protected override Task<int> RunAsync(ParseResult parsed, Log log, CancellationToken cancellation)
    {
        ThrowIfFlagAmong(pipeline.Paths(parsed));
        var plan = pipeline.Load(parsed).Plan;
        if (!log.IsQuiet)
        {
            Console.WriteLine(Log.Printable($"{plan.Source.File} has no mistakes. With its defaults filled in, it runs:"));
            foreach (var step in Engine.PipelineChecker.Items(plan.FilledIn[Engine.PipelineChecker.StagesKey]))
                Console.WriteLine(Log.Printable($"  - {Engine.NodeText.ToYaml(step)}"));
            foreach (var remark in plan.Remarks.Where(remark => remark.Severity == Demography.Severity.Warning))
                log.Problem("", remark);
        }

        return Task.FromResult(ExitCode.Done);
    }
}
