using System.Xml.Linq;
using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Report.Wording;

namespace DemogPipeline.Report.Tests;

public class UserTextTests
{
    public const string Markup = "</script><img src=x>\"&amp;";

    /// <summary>A report with that text in every place where a user's own can go.</summary>
    internal static WrittenReport With(string text)
    {
        var step = new StepDescription(text, text, ["reported"], [text], [(text, text)], text, [text]);
        var pipeline = new PipelineDescription(text, "1.0.0", [text], [("reported", Measure.Population)], [step]);
        Census Census(string area, int year)
        {
            var census = Simulated.Census(area, Simulated.Heaped(150), year: year)
                .With(Severity.Warning, text)
                .With(new Indicator(text, Sex.Both, year) { Method = text, Rating = text });
            census.Series.Add(new Series(text, Measure.Population, Simulated.Heaped(101)));
            return census;
        }

        return WrittenReport.Of(
            [Census(text, 1990), Census(text, 2000), Census("B", 2000), Census(text, 2010).With(Severity.Error, text)],
            pipeline,
            new ReportOptions { ChartFiles = true });
    }

    [Theory]
    [InlineData(Markup)]
    [InlineData("x^{2}_{3}")]
    [InlineData("]]><!--")]
    [InlineData("../../CON")]
    [InlineData("Côte d’Ivoire 北京 😀")]
    public void It_stays_text_in_the_page_the_charts_and_file_names(string text)
    {
        var report = With(text);

        Assert.Equal(text, report.Page.Descendants("h1").Single().Value);
        Assert.Empty(report.Page.Descendants("img"));
        Assert.Contains(text, report.Chart("b-2000-pyramid").Descendants().Where(element => element.Name.LocalName == "text").Select(element => element.Value));
        foreach (var (name, bytes) in report.Files.Where(file => file.Key != "report.html"))
        {
            Assert.Matches(@"^charts/[a-z0-9]+(-[a-z0-9]+)+\.svg$", name);
            Assert.Subset(
                new HashSet<string> { "svg", "title", "desc", "g", "rect", "text", "path", "circle" },
                XDocument.Load(new MemoryStream(bytes)).Descendants().Select(element => element.Name.LocalName).ToHashSet());
        }
    }

    [Fact]
    public void Characters_that_XML_forbids_or_that_turn_the_text_round_are_replaced() =>
        Assert.Equal("a\uFFFDb\uFFFDc\uFFFD", With("a\u0001b\u202Ec" + '\uD800').Page.Descendants("h1").Single().Value);

    [Fact]
    public void Names_that_differ_only_in_case_or_script_get_files_of_their_own()
    {
        string[] areas = ["Goa", "GOA", "गोवा", "北京", new('x', 5000)];
        var report = WrittenReport.Of(areas.Select(area => Simulated.Area(area, 150)), options: new ReportOptions { ChartFiles = true });

        Assert.Equal(areas.Length, report.Files.Keys.Count(name => name.Contains("-pyramid", StringComparison.Ordinal)));
        Assert.Distinct(report.Files.Keys, StringComparer.OrdinalIgnoreCase);
        Assert.All(report.Files.Keys, name => Assert.InRange(name.Length, 1, 120));
    }
}
