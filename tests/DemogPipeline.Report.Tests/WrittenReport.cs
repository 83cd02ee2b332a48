using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Engine;
using DemogPipeline.Report.Wording;

namespace DemogPipeline.Report.Tests;

/// <summary>The files of one report. The page is read as XML, so every test also finds that it is well formed.</summary>
internal sealed class WrittenReport(Dictionary<string, byte[]> files)
{
    private XDocument page;

    public Dictionary<string, byte[]> Files => files;

    public byte[] Bytes => files["report.html"];

    public XDocument Page => page ??= XDocument.Parse(
        Regex.Replace(Encoding.UTF8.GetString(Bytes), "<!DOCTYPE html>|<(style|script)>.*?</\\1>", "", RegexOptions.Singleline),
        LoadOptions.PreserveWhitespace);

    public string Text => Page.Root.Value;

    public List<string> Charts => [.. Page.Descendants("figure").Select(figure => (string)figure.Attribute("data-name"))];

    public List<string> Detailed => [.. Page.Descendants("article").Select(article => ((XText)article.Element("h3").FirstNode).Value.Trim())];

    /// <summary>The text of a section; null where the page has none of that name.</summary>
    public string this[string section] => Page.Descendants("section").SingleOrDefault(found => (string)found.Attribute("id") == section)?.Value;

    public XElement Chart(string name) => Page.Descendants("figure").Single(figure => (string)figure.Attribute("data-name") == name);

    /// <summary>The body of the first table whose caption starts so.</summary>
    public List<string[]> Table(string caption) =>
    [
        .. Page.Descendants("table").First(table => ((string)table.Attribute("aria-label")).StartsWith(caption, StringComparison.Ordinal))
            .Element("tbody").Elements().Select(row => row.Elements().Select(cell => cell.Value).ToArray()),
    ];

    public static Task<WrittenReport> OfFile(string path, int jobs = 1) => Of(Pipeline.Load(Repository.File(path)), jobs);

    public static Task<WrittenReport> OfYaml(string yaml, string folder = null) =>
        Of(Pipeline.Parse("version: 1\n" + yaml, folder ?? Repository.Root), jobs: 2);

    public static WrittenReport Of(IEnumerable<Census> censuses, PipelineDescription pipeline = null, ReportOptions options = null)
    {
        pipeline ??= Simulated.Pipeline;
        var builder = new ReportBuilder(pipeline, options ?? new ReportOptions());
        var count = 0L;
        foreach (var census in censuses)
        {
            builder.Add(census);
            count += census.Failed ? 0 : 1;

            // As the engine does.
            census.Indicators.Clear();
        }

        var streams = new Dictionary<string, MemoryStream>();
        var outcome = new RunOutcome([new("reported", "simulated.csv", new string('0', 64), 1)], [.. pipeline.Steps.Select(_ => count)], []);
        builder.Write(outcome, name =>
        {
            streams.Add(name, new MemoryStream());
            return streams[name];
        });
        return new(streams.ToDictionary(file => file.Key, file => file.Value.ToArray()));
    }

    private static async Task<WrittenReport> Of(Pipeline pipeline, int jobs)
    {
        using var folder = new TempFolder();
        await pipeline.RunAsync(new RunOptions { OutputFolder = folder.Root, Jobs = jobs }, TestContext.Current.CancellationToken);
        return new(Directory.GetFiles(folder.Root, "*", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetRelativePath(folder.Root, path).Replace('\\', '/'), File.ReadAllBytes));
    }
}
