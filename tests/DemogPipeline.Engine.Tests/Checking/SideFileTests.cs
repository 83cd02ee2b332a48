using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;

namespace DemogPipeline.Engine.Tests;

/// <summary>Files that options name are read by the rules of censuses. The figures are invented.</summary>
public sealed class SideFileTests : IDisposable
{
    private const string Scale = "{ use: scale, total: { file: totals.csv, column: total }, as: scaled }";

    private readonly TempFolder folder = new();

    [Fact]
    public void A_total_with_two_readings_is_refused()
    {
        folder.Write("totals.csv", "place;total\nSimulated;120.000\n");

        var census = Run(Scale);

        Assert.Null(census.Find("scaled"));
        Assert.Contains("thousands or for decimals", Assert.Single(census.Problems).Message);
    }

    [Fact]
    public void A_title_and_marks_of_thousands_are_understood()
    {
        folder.Write("totals.csv", "Control totals, mid-2000\n\nplace;total\nSimulated;120.000\nOther;1.250.000\n");

        Assert.Equal(120_000, Run(Scale).Table("scaled").Everyone.Total, tolerance: 1e-6);
    }

    public void Dispose() => folder.Dispose();

    private Census Run(string stage) =>
        StageRun.On(stage, [StageRun.Census(new AgeSexTable(Sex.Both, ByAge.Parse("0-4:20000 5-9:18000 10+:86000")))], folder.Root)[0];
}
