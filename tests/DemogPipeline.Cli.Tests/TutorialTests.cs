using System.Text.RegularExpressions;

namespace DemogPipeline.Cli.Tests;

public sealed partial class TutorialTests
{
    [Theory]
    [InlineData("docs/tutorial.md", 5)]
    [InlineData("README.md", 1)]
    public async Task Each_command_prints_what_the_page_shows(string page, int commands)
    {
        using var folder = new TempFolder();
        File.Copy(Repository.File("sample-data/india.csv"), folder["india.csv"]);
        var text = File.ReadAllText(Repository.File(page)).ReplaceLineEndings("\n");
        foreach (Match file in NamedFile().Matches(text))
            folder.Write(file.Groups["name"].Value, file.Groups["text"].Value);

        Assert.Equal(commands, Command().Count(text));
        foreach (Match command in Command().Matches(text))
        {
            var outcome = await Demog.Run(folder.Root, command.Groups["arguments"].Value);

            Assert.Equal(0, outcome.ExitCode);
            var printed = (outcome.Output + outcome.Errors).ReplaceLineEndings("\n").Split('\n').Select(line => line.TrimEnd());
            Assert.All(command.Groups["shown"].Value.Split('\n'), line => Assert.Contains(line, printed));
        }
    }

    [GeneratedRegex(@"```yaml\n# (?<name>\S+)\n(?<text>.*?)```", RegexOptions.Singleline)]
    private static partial Regex NamedFile();

    [GeneratedRegex(@"```console\n\$ demog (?<arguments>[^\n]*)\n(?<shown>.*?)\n```", RegexOptions.Singleline)]
    private static partial Regex Command();
}
