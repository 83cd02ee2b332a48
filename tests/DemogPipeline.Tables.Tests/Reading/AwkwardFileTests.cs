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
        var loaded = Loaded.Text(
            "age,sex,year,n|0-4,M,2001,1|,,2011,2|,F,2001,3|,,2011,4|5+,M,2001,5|,,2011,6|,F,2001,7|,,2011,8|Unknown,M,2001,9|,,2011,10|,F,2001,|,,2011,12");

        Assert.Equal("2011 = male 0-4:2 5+:6 ?:10; female 0-4:4 5+:8 ?:12", loaded.Described[1]);
    }

    [Fact]
    public void A_missing_column_of_ages_is_a_gap() =>
        Assert.Null(Loaded.Text("area,0-9,10-19,30-39,40+,0-19|North,26,27,62,15,53").Only.Table);

    [Theory]
    [InlineData("Age,Total (thousands),Male,Female|0-4,3,1,2|5+,7,3,4", "male 0-4:1000 5+:3000; female 0-4:2000 5+:4000")]
    [InlineData("Age,2020,,|,Total,Male,Female|,(thousands),,|0-4,3,1,2|5+,7,3,4", "male 0-4:1000 5+:3000; female 0-4:2000 5+:4000")]
    [InlineData("cat01_code,sex,age,value|001,male,0-4,1|001,male,5+,3|002,female,0-4,2|002,female,5+,4", "male 0-4:1 5+:3; female 0-4:2 5+:4")]
    [InlineData("Notes,Age,Sex,Population|,0-4,Male,1|,0-4,Female,2|Total,0-4,,3|,5+,Male,3|,5+,Female,4|Total,5+,,7", "male 0-4:1 5+:3; female 0-4:2 5+:4")]
    [InlineData("AGE: Age,OBS_VALUE|A0: 0-4,1|A5: 5-9,2|A10: 10+,3", "both 0-4:1 5-9:2 10+:3")]
    [InlineData("Age,Persons|0-,1|5-,2|10-,3|15-,4|20+,5", "both 0-4:1 5-9:2 10-14:3 15-19:4 20+:5")]
    [InlineData("Age,Persons|0-4,1|5-9,2|10-14,3|15-,4", "both 0-4:1 5-9:2 10-14:3 15+:4")]
    [InlineData("Age,Persons|Under 5,1|5-9,2|10-14,3|15+,4|Under 5,1|5-14,5|15+,4", "both 0-4:1 5-9:2 10-14:3 15+:4")]
    public void Habits_of_offices_are_understood(string text, string expected)
    {
        var loaded = Loaded.Text(text);

        Assert.Equal(expected, Loaded.Describe(loaded.Only));
        Assert.Empty(loaded.Warnings);
    }

    [Fact]
    public void A_total_of_a_group_after_a_total_of_females_is_of_both_sexes()
    {
        static string Section(string name, int young, int old) => $"|Total {name},{young + old}|0-4,{young}|5+,{old}";
        var text = "Series,2024" + Section("Male Residents", 10, 30) + Section("Female Residents", 20, 40)
            + Section("Malays", 3, 7) + Section("Male Malays", 1, 3) + Section("Female Malays", 2, 4);

        Assert.Equal(["male 0-4:10 5+:30; female 0-4:20 5+:40", "male 0-4:1 5+:3; female 0-4:2 5+:4"], Loaded.Text(text).Censuses.Select(Loaded.Describe));
    }

    [Fact]
    public void Counts_and_percentages_may_alternate_under_labels_and_their_codes()
    {
        static string Rows(string ages, string code, int count) =>
            $"|A;Population ages {ages}, male;SP.POP.{code}.MA;{count}"
            + $"|A;Population ages {ages}, male (% of male population);SP.POP.{code}.MA.5Y;{count / 10}.25";
        var text = "Country Name;Series Name;Series Code;2020 [YR2020]" + Rows("00-04", "0004", 300)
            + Rows("05-09", "0509", 250) + Rows("10-14", "1014", 200) + Rows("15 and above", "15UP", 240);

        Assert.Equal("male 0-4:300 5-9:250 10-14:200 15+:240", Loaded.Describe(Loaded.Text(text).Only));
    }

    [Fact]
    public void A_row_whose_numbers_have_slipped_is_not_left_out_in_silence()
    {
        var loaded = Loaded.Text("age,male,female|0-4,100,104|5-9,90,88|10+,700,730|Nomads,,,81,79");

        Assert.Contains("Nomads 81 79", Assert.Single(loaded.Warnings).Message);
    }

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
