using System.CommandLine;

namespace DemogPipeline.Cli.Commands;

/// <summary>The arguments with which <c>run</c> and <c>check</c> name a pipeline and change it.</summary>
internal sealed class PipelineFlags
{
    private readonly Argument<string> file = new("PIPELINE") { Description = "The pipeline's YAML file." };
    private readonly Option<string[]> input = new("--input", "-i")
    {
        Description = "Files or globs that replace the first 'load' path; - for standard input.",
        HelpName = "FILE...",
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<string[]> set = new("--set")
    {
        Description = "Changes an assumption or an option, as in growth=0.03 or graduate.method=newton. May be repeated.",
        HelpName = "KEY=VALUE",
    };

    public PipelineFlags(Command command)
    {
        command.Arguments.Add(file);
        command.Options.Add(input);
        command.Options.Add(set);
    }

    public IEnumerable<string> Paths(ParseResult parsed) => [parsed.GetRequiredValue(file), .. parsed.GetValue(input) ?? []];

    public Engine.Pipeline Load(ParseResult parsed) =>
        Engine.Pipeline.Load(
            parsed.GetRequiredValue(file),
            new Engine.PipelineOptions { Inputs = parsed.GetValue(input) ?? [], Overrides = parsed.GetValue(set) ?? [] });
}
