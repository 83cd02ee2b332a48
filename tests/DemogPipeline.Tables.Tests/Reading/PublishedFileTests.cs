using DemogPipeline.Demography;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Tests.Reading;

/// <summary>Files as their publishers issue them. The totals are those of the README that lies with them.</summary>
public class PublishedFileTests
{
    private static readonly Dictionary<string, LoadOptions> Allowed = new()
    {
        ["malawi-2018.xlsx"] = new() { Sheet = "A5" },
        ["abs-3101059.xlsx"] = new() { Sheet = "Data1" },
        ["denmark.csv"] = new() { SexCodes = new Dictionary<string, Sex> { ["M"] = Sex.Male, ["K"] = Sex.Female } },
        ["nhanes-persons.csv"] = new()
        {
            Records = true,
            WeightColumn = "WTINT2YR",
            SexCodes = new Dictionary<string, Sex> { ["1"] = Sex.Male, ["2"] = Sex.Female },
        },
    };

    [Theory]
    [InlineData("undata-uganda.csv", 12, "2014, Total", 16_897_849)]
    [InlineData("india-c13.xls", 108, "India, Total", 623_270_258)]
    [InlineData("malawi-2018.xlsx", 12, "National", 8_521_460)]
    [InlineData("eurostat.csv", 1, "2016", 217_069_355)]
    [InlineData("hdx-afghanistan.csv", 34, "Badakhshan", 691_032)]
    [InlineData("insee-france.xls", 1, "insee-france", 32_397_179)]
    [InlineData("inegi-guanajuato.xlsx", 1, "inegi-guanajuato", 2_996_454)]
    [InlineData("spain.csv", 3, "nacional", 23_222_953)]
    [InlineData("pyramid-russia.csv", 1, "pyramid-russia", 67_640_299)]
    [InlineData("kenya-excel-dates.csv", 2, "Kirinyaga Central", 122_735)]
    [InlineData("denmark.csv", 3, "2020", 2_896_918)]
    [InlineData("nhanes-persons.csv", 1, "nhanes-persons", 110_808_481.04)]
    [InlineData("peru-redatam-1993.xlsx", 1793, "250401", 1_347)]
    [InlineData("psa-proj.xlsx", 11, "2020", 55_393_000)]
    [InlineData("abs-3101059.xlsx", 54, "2024", 13_500_467)]
    [InlineData("statssa-country.xlsx", 95, "African, 2002", 17_312_164)]
    [InlineData("statsnz-pop.csv.gz", 2, "2021", 2_537_010)]
    [InlineData("ine-example.px", 184, "Total", 48_400)]
    [InlineData("jsonstat-canada.json", 1, "2012", 17_308_800)]
    public void A_published_file_gives_its_total(string file, int censuses, string census, double total)
    {
        var loaded = Loaded.File(Repository.Shared($"data/published/{file}"), Allowed.GetValueOrDefault(file));

        Assert.Equal(censuses, loaded.Censuses.Count(each => each.Table is not null));
        var table = Assert.Single(loaded.Censuses, each => each.Identity.ToString().Contains(census, StringComparison.Ordinal)).Table;
        Assert.Equal(total, table[table.Sexes[0]].Total, tolerance: 0.005);
    }

    [Fact]
    public void The_districts_of_India_sum_to_the_nation()
    {
        var loaded = Loaded.File(Repository.Shared("data/censuses/india-2011-districts.csv"));

        Assert.Equal(640, loaded.Censuses.Count);
        Assert.Equal(1_210_854_977, loaded.Censuses.Sum(census => census.Table.Everyone.Total), tolerance: 0);
    }
}
