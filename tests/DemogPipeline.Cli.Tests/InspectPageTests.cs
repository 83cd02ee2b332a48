using System.Xml.Linq;

namespace DemogPipeline.Cli.Tests;

public sealed class InspectPageTests : IDisposable
{
    private readonly TempFolder folder = new();

    public InspectPageTests() => folder.Write(
        "table.csv",
        "People\narea,age,male,female,total\n<b>A,0-4,50,40,90\n<b>A,5-9,30,35,65\n"
            + "<b>A,10-14,20,25,45\n<b>A,15+,180,185,365\n<b>A,Total,280,285,565\n");

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Each_cell_has_its_role_and_text_stays_text()
    {
        var outcome = await Demog.Run(folder.Root, "inspect table.csv --html");

        var page = XDocument.Parse(
            outcome.Output[outcome.Output.IndexOf("<main>", StringComparison.Ordinal)..].Split("<footer>")[0]);
        string RoleOf(string text) =>
            (string)page.Descendants("td").First(cell => cell.Value == text).Attribute("title");
        Assert.Equal(
            ["left out", "header", "identity", "age", "count", "total", "total"],
            ((string[])["People", "male", "<b>A", "5-9", "35", "65", "280"]).Select(RoleOf));
        Assert.Single(page.Descendants("figure"));
    }

    [Fact]
    public async Task The_page_never_takes_the_place_of_another_file()
    {
        folder.Write("mine.html", "<table></table>");

        Assert.Equal(2, (await Demog.Run(folder.Root, "inspect table.csv --html mine.html")).ExitCode);
        Assert.Equal("<table></table>", File.ReadAllText(folder["mine.html"]));
    }
}
