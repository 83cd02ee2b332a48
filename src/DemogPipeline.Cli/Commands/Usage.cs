using System.CommandLine;
using DemogPipeline.Cli.Terminal;
using DemogPipeline.Engine.Messages;

namespace DemogPipeline.Cli.Commands;

/// <summary>Says what is wrong with a command line.</summary>
internal static class Usage
{
    public static int Report(ParseResult parsed, string[] args)
    {
        var command = parsed.CommandResult.Command;
        var log = new Log(
            args.Contains("--log-format=json") || args.Zip(args.Skip(1)).Contains(("--log-format", "json")) ? LogFormat.Json : LogFormat.Text,
            quiet: false);
        if (parsed.UnmatchedTokens is [var stray, ..])
            log.Error(Unknown(command, stray));
        foreach (var error in parsed.UnmatchedTokens.Count > 0 ? [] : parsed.Errors)
            log.Error(error.Message);
        log.Info("usage", $"'demog {(command is RootCommand ? "" : command.Name + " ")}--help' says how it is used.");
        return ExitCode.NothingWritten;
    }

    public static string Unknown(Command command, string word)
    {
        var known = word.StartsWith('-') ? command.Options.Select(option => option.Name) : command.Subcommands.Select(each => each.Name);
        var hint = Names.Nearest(word, [.. known]) is { } nearest ? $" Did you mean '{nearest}'?"
            : command is RootCommand && File.Exists(word) ? " Put 'run' before a pipeline, or 'adjust' before a census table." : "";
        return $"'{word}' is not understood here.{hint}";
    }
}
