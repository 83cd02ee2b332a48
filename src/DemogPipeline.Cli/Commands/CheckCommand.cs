using System.CommandLine;
using DemogPipeline.Cli.Terminal;
using DemogPipeline.Engine.Checking;
using DemogPipeline.Engine.Yaml;

namespace DemogPipeline.Cli.Commands;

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
            foreach (var step in PipelineChecker.Items(plan.FilledIn[PipelineChecker.StagesKey]))
                Console.WriteLine(Log.Printable($"  - {NodeText.ToYaml(step)}"));
            foreach (var remark in plan.Remarks.Where(remark => remark.Severity == Demography.Severity.Warning))
                log.Problem("", remark);
        }

        return Task.FromResult(ExitCode.Done);
    }
}
