using DemogPipeline.Demography;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Tests.Reading;

/// <summary>Layouts that are easily misread. Each total is the sum of the invented counts in the file, and is compared exactly.</summary>
public class AwkwardFileTests
{
    [Theory]
    [InlineData("total-before-sex-in-header.csv", 3630)]
    [InlineData("one-sex-with-total-males-column.csv", 3630)]
    [InlineData("units-in-footer.csv", 3_630_000)]
    [InlineData("age-code-like-a-year.csv", 3630)]
    [InlineData("metadata-rows-under-header.xlsx", 57_035)]
    [InlineData("continued-page-title-differs.csv", 3630)]
    [InlineData("stacked-areas-past-20000-rows.csv.gz", 3638)]
    [InlineData("long-footer-hides-ages.csv", 3630)]
    [InlineData("long-footer-single-ages.csv", 9810)]
    [InlineData("mean-year-header.csv", 3630)]
    [InlineData("japanese-labels.csv", 3630)]
    [InlineData("chinese-labels.csv", 3630)]
    [InlineData("first-year-label.csv", 535)]
    [InlineData("check-row-with-blank-sex.csv", 3630)]
    [InlineData("summary-panel-beside-table.csv", 3630)]
    [InlineData("sex-in-repeated-header-row.csv", 245)]
    [InlineData("footnote-with-commas.csv", 3630)]
    [InlineData("prefixed-age-labels.csv", 3630)]
    [InlineData("bar-in-a-name.csv", 3630)]
    [InlineData("pc-axis.px", 3630)]
    [InlineData("json-stat.json", 3630)]
    [InlineData("html-named-xls.xls", 3630)]
    [InlineData("open-document.ods", 3630)]
    public void It_is_read_without_options_or_warnings(string file, double first)
    {
        var loaded = Read(file);

        Assert.Empty(loaded.Warnings);
        Assert.Contains(first, Totals(loaded));
    }

    [Fact]
    public void No_area_is_lost_far_down_a_stack_of_tables() => Assert.Equal(2300, Totals(Read("stacked-areas-past-20000-rows.csv.gz")).Count);

    [Fact]
    public void Letter_case_tells_a_column_of_labels_from_its_codes() =>
        Assert.Contains(3630, Totals(Read("code-and-label-columns.csv", new() { AgeColumn = "Age" })));

    [Fact]
    public void A_sheet_for_each_sex_is_read_and_the_sheet_left_out_is_named()
    {
        var loaded = Read("sheet-per-sex-plus-summary.xlsx");

        Assert.Contains(3630, Totals(loaded));
        Assert.Contains("sheet", Assert.Single(loaded.Warnings).Message);
    }

    [Theory]
    [InlineData("ref-first.xlsx")]
    [InlineData("ref-last.xlsx")]
    [InlineData("formula.xlsx")]
    [InlineData("blank-last.xlsx")]
    [InlineData("ref-first.csv")]
    [InlineData("blank-last.csv")]
    public void A_cell_without_a_value_fails_the_census_in_a_workbook_as_in_text(string file)
    {
        var census = Read($"xlsx-error-cells/{file}").Only;

        Assert.Null(census.Table);
        Assert.NotNull(census.Problems[^1].Line);
    }

    [Fact]
    public void A_cell_means_what_its_format_shows()
    {
        Assert.Equal(11_834_053, Read("xlsx-number-format/fmt-thousands.xlsx").Only.Table.Everyone.Total, tolerance: 0.5);
        Assert.Equal(AgeGroup.Open(85), Read("xlsx-number-format/fmt-open.xlsx").Only.Table.Ages[^1]);
        Assert.Contains(Read("xlsx-number-format/fmt-code.xlsx").Censuses, census => census.Identity.Values.Contains("007"));
    }

    [Fact]
    public void A_file_that_stops_early_is_warned_of() => Assert.Contains("no open group", Assert.Single(Read("truncated-file/c.csv").Warnings).Message);

    [Fact]
    public void An_area_that_a_no_break_space_parts_in_two_is_warned_of() =>
        Assert.Contains(Read("nbsp-splits-area/c.csv").Warnings, warning => warning.Message.Contains("only in spacing", StringComparison.Ordinal));

    [Theory]
    [InlineData("North Hills", "north hills")]
    [InlineData("Murang'a", "Muranga")]
    [InlineData("Taita/Taveta", "Taita-Taveta")]
    [InlineData("S\u00e3o Tom\u00e9", "Sa\u0303o Tome\u0301")]
    public void Names_that_look_alike_are_warned_of(string one, string other)
    {
        var loaded = Loaded.Text($"area,age,population|{one},0-4,1|{one},5+,2|{other},0-4,3|{other},5+,4");

        Assert.Contains("differs from", Assert.Single(loaded.Warnings).Message);
    }

    [Fact]
    public void A_row_without_its_count_still_passes_its_labels_down()
    {
        var loaded = Loaded.Text("age,sex,year,n|0-4,M,2001,1|,,2011,2|,F,2001,3|,,2011,4|5+,M,2001,5|,,2011,6|,F,2001,7|,,2011,8|Unknown,M,2001,9|,,2011,10|,F,2001,|,,2011,12");

        Assert.Equal("2011 = male 0-4:2 5+:6 ?:10; female 0-4:4 5+:8 ?:12", loaded.Described[1]);
    }

    [Fact]
    public void A_missing_column_of_ages_is_a_gap() =>
        Assert.Null(Loaded.Text("area,0-9,10-19,30-39,40+,0-19|North,26,27,62,15,53").Only.Table);

    [Fact]
    public void Counts_that_are_all_alike_are_warned_of() =>
        Assert.Contains("same count", Assert.Single(Loaded.Text("age,n|0-4,12|5-9,12|10-14,12|15-19,12|20-24,12|25+,12").Warnings).Message);

    [Fact]
    public void A_total_far_from_the_counts_fails_the_census() => Assert.Null(Loaded.Text("age,n|0-4,100|5-9,90|10+,700|Total,1890").Only.Table);

    [Fact]
    public void A_column_that_the_counts_do_not_explain_is_named()
    {
        var loaded = Loaded.Text("age,male,female,Others|0-4,100,104,17|5-9,90,88,40|10-14,85,80,3|15+,700,730,95");

        Assert.Contains(loaded.Warnings, warning => warning.Message.Contains("Other", StringComparison.OrdinalIgnoreCase));
    }

    internal static Loaded Read(string file, LoadOptions options = null) => Loaded.File(Invented.Fixture($"awkward/{file}"), options);

    /// <summary>Of the males, or of everyone where the sexes are not apart.</summary>
    internal static List<double> Totals(Loaded loaded) => loaded.Censuses.ConvertAll(census => census.Table[census.Table.Sexes[0]].Total);
}
