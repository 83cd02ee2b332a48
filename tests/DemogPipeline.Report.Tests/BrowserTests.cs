using System.Collections.Concurrent;
using System.Xml.Linq;
using Microsoft.Playwright;

namespace DemogPipeline.Report.Tests;

/// <summary>One headless Chromium for all the tests of a class. <c>CHROMIUM</c> may give its path.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private IPlaywright driver;

    public IBrowser Browser { get; private set; }

    public async ValueTask InitializeAsync()
    {
        string[] places = [Environment.GetEnvironmentVariable("CHROMIUM"), "/usr/bin/chromium"];
        if (Array.Find(places, File.Exists) is not { } path)
            return;
        driver = await Playwright.CreateAsync();
        Browser = await driver.Chromium.LaunchAsync(new() { ExecutablePath = path, Args = ["--no-sandbox", "--disable-background-networking"] });
    }

    public async ValueTask DisposeAsync()
    {
        if (Browser is not null)
            await Browser.DisposeAsync();
        driver?.Dispose();
    }
}

public sealed class BrowserTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private const string Names = ".interactive tbody tr:visible th";

    private readonly TempFolder folder = new();
    private readonly ConcurrentQueue<string> complaints = new();

    [Fact]
    public async Task The_table_sorts_and_filters_with_no_error_and_no_request()
    {
        var total = new Demography.AgeSexTable(Demography.Sex.Both, ByAge.Parse("0+:1000"));
        var page = await Open(
            WrittenReport.Of([Simulated.Area("Área 10", 99), Simulated.Census("Total", total), Simulated.Area("Area 9", 300), Simulated.Area("Bay", 120)]));
        var whipple = page.Locator(".interactive thead button").Nth(2);

        await whipple.ClickAsync();
        Assert.Equal(["Área 10", "Bay", "Area 9", "Total"], await page.Locator(Names).AllTextContentsAsync());
        await whipple.ClickAsync();
        Assert.Equal(["Area 9", "Bay", "Área 10", "Total"], await page.Locator(Names).AllTextContentsAsync());
        await page.GetByRole(AriaRole.Searchbox).FillAsync("AREA");
        Assert.Equal(["Area 9", "Área 10"], await page.Locator(Names).AllTextContentsAsync());
        await page.GetByRole(AriaRole.Searchbox).FillAsync("very rough");
        Assert.Equal(["Area 9"], await page.Locator(Names).AllTextContentsAsync());
        Assert.Empty(complaints);
    }

    [Fact]
    public async Task A_chart_is_saved_with_its_heading_and_markup_in_names_does_nothing()
    {
        var report = UserTextTests.With(UserTextTests.Markup);
        var page = await Open(report);

        var download = await page.RunAndWaitForDownloadAsync(() => page.Locator("figure[data-name=b-2000-pyramid] .save").ClickAsync());

        var (saved, written) =
            (XDocument.Load(await download.PathAsync()).Root, XDocument.Load(new MemoryStream(report.Files["charts/b-2000-pyramid.svg"])).Root);
        Assert.Equal("b-2000-pyramid.svg", download.SuggestedFilename);
        Assert.Equal((written.Value, (string)written.Attribute("viewBox")), (saved.Value, (string)saved.Attribute("viewBox")));
        Assert.Equal(UserTextTests.Markup, await page.TitleAsync());
        Assert.Empty(complaints);
    }

    [Theory]
    [InlineData("nigeria")]
    [InlineData("india")]
    [InlineData("nigeria-mortality")]
    [InlineData("nigeria-projection")]
    [InlineData("nigeria-reconstruction")]
    [InlineData("examples/area-projection")]
    [InlineData("examples/reverse-survival")]
    [InlineData("examples/relational-gompertz")]
    [InlineData("examples/death-completeness")]
    [InlineData("examples/orphanhood")]
    public async Task Nothing_is_cut_off_or_overlaps_on_a_phone(string pipeline) =>
        await AssertLegible(await WrittenReport.OfFile($"pipelines/{pipeline}.yaml"));

    [Theory]
    [InlineData("data/published/undata-uganda.csv")]
    [InlineData("data/censuses/india-2011-*s.csv")]
    public async Task Nor_is_any_name_of_a_real_file(string path) =>
        await AssertLegible(await WrittenReport.OfYaml($"load: '{path}'\nstages: {{ use: evaluate }}", Repository.Shared("")));

    [Fact]
    public async Task Nor_is_any_value_of_an_assumption() => await AssertLegible(await WrittenReport.OfYaml(
        File.ReadAllText(Repository.File("pipelines/nigeria-projection.yaml"))
            .Replace("version: 1", "vary: { growth: [0.02, 0.025, 0.03, 0.035, 0.04] }", StringComparison.Ordinal),
        Repository.File("pipelines")));

    [Fact]
    public async Task A_table_is_saved_as_CSV_with_plain_numbers_and_no_formula()
    {
        var page = await Open(WrittenReport.Of([Simulated.Area("=1+1", 300), Simulated.Area("Bay, North", 120)]));

        var download = await page.RunAndWaitForDownloadAsync(() => page.Locator(".interactive .save").ClickAsync());

        var rows = CsvRow.Read(await download.PathAsync());
        Assert.Equal(["'=1+1", "Bay, North"], rows.Select(row => row["Census"]));
        Assert.True(rows[0].Number("People") > 1000 && rows[0].Number("Whipple’s index: Reported") > rows[1].Number("Whipple’s index: Reported"));
    }

    public void Dispose() => folder.Dispose();

    /// <summary>Each chart is looked at as it is saved, with its heading and caption, after the page has been measured.</summary>
    private async Task AssertLegible(WrittenReport report)
    {
        const int Width = 360;
        var page = await Open(report, Width);
        Assert.Equal(Width, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));

        var faults = await page.EvaluateAsync<string[]>("""
            () => [...document.querySelectorAll("figure > svg")].flatMap(svg => {
              svg.setAttribute("viewBox", svg.dataset.whole);
                svg.querySelector(".heading").style.display = "inline";
                const frame = svg.getBoundingClientRect(), slack = 1.5;
              const labels = [...svg.querySelectorAll("text")].map(text => ({ text: text.textContent, box: text.getBoundingClientRect() }));
              const outside = box => box.left < frame.left - slack || box.right > frame.right + slack
                || box.top < frame.top - slack || box.bottom > frame.bottom + slack;
              const meet = (a, b) => a.left + slack < b.right && b.left + slack < a.right && a.top + slack < b.bottom && b.top + slack < a.bottom;
              return labels.filter((label, i) => outside(label.box) || label.text.includes("…")
                || labels.slice(i + 1).some(other => meet(label.box, other.box)))
                .map(label => `${svg.parentElement.dataset.name}: ${label.text}`);
            })
            """);

        Assert.Empty(faults);
        Assert.Empty(complaints);
    }

    private async Task<IPage> Open(WrittenReport report, int width = 1200)
    {
        Assert.SkipWhen(chromium.Browser is null, "Chromium is not installed.");
        await File.WriteAllBytesAsync(folder["report.html"], report.Bytes, TestContext.Current.CancellationToken);
        var address = new Uri(folder["report.html"]).AbsoluteUri;
        var page = await chromium.Browser.NewPageAsync(new() { ViewportSize = new() { Width = width, Height = 800 }, Offline = true });
        page.Console += (_, message) => complaints.Enqueue(message.Text);
        page.PageError += (_, error) => complaints.Enqueue(error);
        page.Request += (_, request) =>
        {
            if (request.Url != address)
                complaints.Enqueue(request.Url);
        };
        await page.GotoAsync(address);
        return page;
    }
}
