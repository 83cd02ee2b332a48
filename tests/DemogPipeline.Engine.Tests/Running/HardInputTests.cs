using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;

namespace DemogPipeline.Engine.Tests;

/// <summary>The files of Fixtures/layouts and Fixtures/formats. Totals are whole numbers, and so are exact.</summary>
public sealed class HardInputTests : IDisposable
{
    private static readonly string Fixtures = Repository.File("tests/DemogPipeline.Engine.Tests/Fixtures");

    private readonly Project project = new();

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("layouts/total-block-takes-last-sex.csv", "", 2, 33_511)]
    [InlineData("layouts/total-block-takes-last-sex.csv", "range: [{ cells: A5:C19, sex: male }, { cells: '22:36', "
        + "sex: female }]", 2, 33_511)]
    [InlineData("layouts/odd-missing-mark-ends-table.csv", "encoding: windows-1252", 12, 57_968)]
    [InlineData("layouts/table-repeated-in-thousands.csv", "range: A1:G15", 2, 263_848)]
    [InlineData("layouts/table-repeated-in-thousands.csv", "range: { cells: A2:A15 E2:G15, identity: { area: Sudal } "
        + "}", 1, 186_648)]
    [InlineData("layouts/workings-beside-table.csv", "range: A:I", 4, 57_962)]
    [InlineData("layouts/workings-beside-table.csv", "range: A2:I, header-rows: 3", 4, 57_962)]
    [InlineData("layouts/two-panels-with-side-summary.xlsx", "range: A1:H32", 2, 15_436)]
    [InlineData("layouts/dashes-under-subtotals.csv", "", 1, 344)]
    [InlineData("layouts/numeric-codes-called-look-alikes.csv", "", 3, 5_847)]
    [InlineData("layouts/year-sex-age-in-header.csv", "age-codes: { 1: 0, 4: 1-4 }, age-labels: lower-bounds", 4,
        19_621)]
    [InlineData("layouts/sex-code-rivals-value.csv", "", 1, 12_925)]
    [InlineData("layouts/life-tables-chosen-over-counts.xlsx", "", 1, 33_511)]
    [InlineData("formats/html-cell-text/hidden.html", "", 1, 4_343)]
    [InlineData("formats/html-cell-text/note.html", "", 1, 4_343)]
    [InlineData("formats/html-spans-and-blocks/rowspan-0.html", "", 2, 3_540)]
    [InlineData("formats/html-spans-and-blocks/rowspan-past-head.html", "", 1, 3_540)]
    [InlineData("formats/html-spans-and-blocks/blocks.html", "", 1, 3_540)]
    [InlineData("formats/html-spans-and-blocks/two-tables.html", "sheet: 2", 1, 3_568)]
    [InlineData("formats/html-title-in-div/page.html", "", 1, 4_343_000)]
    [InlineData("formats/scale-from-prose/page.html", "", 1, 4_343)]
    [InlineData("formats/scale-from-prose/towns.px", "", 1, 4_343)]
    [InlineData("formats/unit-1000-persons/table.px", "", 1, 4_343_000)]
    [InlineData("formats/unit-1000-persons/table.json", "", 1, 4_343_000)]
    [InlineData("formats/jsonstat-nil-status/village.json", "", 1, 243)]
    [InlineData("formats/pcaxis-same-name/two-of-a-name.px", "", 2, 3_540)]
    [InlineData("formats/scale-ods-xml-number-format/table.ods", "", 1, 3_540_492)]
    [InlineData("formats/scale-ods-xml-number-format/table.xml", "", 1, 3_540_492)]
    [InlineData("formats/stata-same-label/persons.dta", "records: true, columns: { id: district }", 2, 123)]
    public async Task It_is_read_with_no_warning(string file, string keys, int censuses, double males)
    {
        var result = await project.Run(Yaml(file, keys));

        Assert.Equal((censuses, 0, 0), (result.Censuses, result.FailedCensuses, result.Warnings));
        Assert.Equal(males, (await Read(file, keys))[0].Table("reported")[Sex.Male].Total);
    }

    [Theory]
    [InlineData("formats/stata-strl-and-dates/strl.dta", "", "Norda", "0-4, 5-9, 10-14, 15+")]
    [InlineData("formats/stata-strl-and-dates/date.dta", "", "Norda, 2011-03-01", "0-4, 5-9, 10-14, 15+")]
    [InlineData("formats/stata-unknown-ages-drop-labels/groups.dta", "unknown-ages: 99", "groups", "0-4 ... 75-79, "
        + "80+")]
    [InlineData("formats/scale-ods-xml-number-format/labels.xml", "", "007", "0 ... 19, 20+")]
    [InlineData("formats/html-cell-text/plus.html", "", "plus", "0-4 ... 75-79, 80+")]
    [InlineData("layouts/dashes-under-subtotals.csv", "identity: { area: A, year: 2019 }", "A, 2019", "0 ... 19, 20+")]
    public async Task Its_labels_are_those_shown(string file, string keys, string name, string ages)
    {
        var first = (await Read(file, keys))[0];

        Assert.Equal((name, ages), ($"{first.Identity}", $"{first.Table("reported").Ages}"));
    }

    [Theory]
    [InlineData("layouts/workings-beside-table.csv", "", "`range: A1:I34`")]
    [InlineData("layouts/two-panels-with-side-summary.xlsx", "", "`range: A1:H32`")]
    [InlineData("layouts/dashes-under-subtotals.csv", "columns: { id: year }", "no column or heading gives it")]
    [InlineData("layouts/dashes-under-subtotals.csv", "range: X1:Z9", "has no cells")]
    [InlineData("layouts/dashes-under-subtotals.csv", "range: { cells: A:C, sex: male }", "its cells name another")]
    [InlineData("layouts/dashes-under-subtotals.csv", "header-pattern: '{sex}_{age}'", "No row has headers that fit")]
    [InlineData("formats/declared-size/sparse.json", "", "far too many for its size")]
    [InlineData("formats/declared-size/repeats.ods", "", "far too many for its size")]
    [InlineData("formats/declared-size/spans.html", "", "far too many for its size")]
    [InlineData("formats/declared-size/variables.dta", "", "damaged")]
    public async Task It_is_refused_with_the_cause(string file, string keys, string words)
    {
        var error = await Assert.ThrowsAsync<RunException>(() => project.Run(Yaml(file, keys)));

        Assert.Contains(words, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("layouts/thousands-header-over-whole-persons.csv", "", "more than any country")]
    [InlineData("layouts/table-repeated-in-thousands.csv", "", "`range: A1:G15` or `range: A17:G31`")]
    [InlineData("layouts/life-tables-chosen-over-counts.xlsx", "sheet: T2", "those of a life table")]
    [InlineData(
        "layouts/total-block-takes-last-sex.csv",
        "range: [{ cells: A5:B19, sex: male, identity: { section: a } }, { cells: A22:B36, sex: female, identity: { "
            + "section: b } }, "
            + "{ cells: A39:B53, sex: female, identity: { section: c } }]",
        "but is the sum of")]
    public async Task A_reading_that_no_population_fits_is_a_warning(string file, string keys, string words) =>
        Assert.Contains(
            (await project.Run(Yaml(file, keys))).Problems,
            each => each.Problem.Message.Contains(words, StringComparison.Ordinal));

    // Origin: three counts and their total, each rounded to a whole person, may be out by 2.
    [Theory]
    [InlineData(30_002, Severity.Note)]
    [InlineData(30_003, Severity.Warning)]
    public async Task A_printed_total_that_rounding_explains_is_a_note(int total, Severity severity)
    {
        project.Write("sample.csv", $"age,population\n0-4,5000\n5-9,4000\n10+,21000\nTotal,{total}\n");

        var census = Assert.Single(await PipelineRuns.Text("load: sample.csv", project.Root));

        Assert.Equal(severity, Assert.Single(census.Problems).Severity);
    }

    [Theory]
    [InlineData("age,population", 1, "numbers of age groups")]
    [InlineData("age,male,female,male percent,female percent", 0, "were left out")]
    public async Task Figures_that_belie_their_header_are_a_warning(string header, int firstAge, string words)
    {
        string Row(int age) =>
            firstAge == 1 ? $"{age},{900 - (7 * age)}"
                : $"{age},{20 + (age % 3)},{30 - age},{900 - (7 * age)},{880 - (9 * age)}";
        project.Write("odd.csv", string.Join('\n', Enumerable.Range(firstAge, 20).Select(Row).Prepend(header)));

        var result = await project.Run("load: odd.csv\nwrite: { report: false }");

        Assert.Contains(result.Problems, each => each.Problem.Message.Contains(words, StringComparison.Ordinal));
    }

    // Origin: PC-Axis's KEYS, under which a row that is left out is all zeros.
    [Fact]
    public async Task A_cube_with_keys_has_zeros_where_it_has_no_row()
    {
        project.Write("keys.px", """
            TITLE="People";
            STUB="age";
            HEADING="sex";
            VALUES("age")="0-4","5-9","10+";
            CODES("age")="a","b","c";
            VALUES("sex")="Men","Women";
            KEYS("age")=CODES;
            DATA=
            "c",50 60
            "a",10 20;
            """);

        var census = Assert.Single(await PipelineRuns.Text("load: keys.px", project.Root));

        Assert.Equal([20, 0, 60], census.Table("reported")[Sex.Female].Counts.ToArray());
    }

    // Origin: DuckDB, which skips a row group whose greatest text is below the one sought.
    [Fact]
    public async Task Every_name_can_be_found_in_Parquet()
    {
        await project.Run(
            $"load: '{Fixtures}/formats/parquet-text-statistics/census.csv'\nwrite: {{ formats: [csv, parquet] }}");

        foreach (var area in project.Table("populations").CountBy(row => row["area"]))
        {
            var found =
                Project.Query($"select count(*) from '{project["out/populations.parquet"]}' where area = '{area.Key}'");
            Assert.Equal((long)area.Value, found[0][0]);
        }
    }

    private static string Yaml(string file, string keys) =>
        $"load: {{ path: '{Fixtures}/{file}'{(keys.Length > 0 ? ", " : "")}{keys} }}\nwrite: {{ report: false }}";

    private static Task<IReadOnlyList<Census>> Read(string file, string keys) => PipelineRuns.Text(Yaml(file, keys));
}
