using System.CommandLine;
using DemogPipeline.Cli.Terminal;

namespace DemogPipeline.Cli.Commands;

internal sealed class RunCommand : DemogCommand
{
    private readonly PipelineFlags pipeline;
    private readonly RunFlags run;

    public RunCommand()
        : base("run", "Runs a pipeline file.")
    {
        pipeline = new PipelineFlags(this);
        run = new RunFlags(this);
    }

    protected override Task<int> RunAsync(ParseResult parsed, Log log, CancellationToken cancellation)
    {
        ThrowIfFlagAmong(pipeline.Paths(parsed));
        return run.RunAsync(pipeline.Load(parsed), new Engine.RunOptions(), parsed, log, cancellation);
    }
}
