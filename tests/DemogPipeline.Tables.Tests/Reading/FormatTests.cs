using System.IO.Compression;
using System.Text;
using DemogPipeline.Demography;
using DemogPipeline.Tables.Reading;
using DemogPipeline.Tables.Reading.Input;
using static DemogPipeline.Tables.Tests.Reading.AwkwardFileTests;

namespace DemogPipeline.Tables.Tests.Reading;

/// <summary>The figures are invented, and compared exactly.</summary>
public class FormatTests
{
    private static readonly LoadOptions Persons = new() { Records = true, SexCodes = new Dictionary<string, Sex> { ["1"] = Sex.Male, ["2"] = Sex.Female } };

    // Written by pandas, with value labels for sex and age. Format 117 is big-endian.
    [Theory]
    [InlineData(114)]
    [InlineData(117)]
    [InlineData(118)]
    public void Stata_values_read_as_their_labels(int format) => Assert.Equal(Invented.Expand("São Brás=North"), Read($"labelled-{format}.dta").Described);

    [Fact]
    public void Stata_records_are_weighted() => Assert.Equal([580], Totals(Read("stata-persons.dta", Persons with { WeightColumn = "weight" })));

    [Fact]
    public void Fixed_width_records_need_their_positions()
    {
        Assert.Equal([20], Totals(Read("fixed-width-persons.dat", Persons with { Positions = [new("sex", 9, 9), new("age", 10, 11)] })));
        Assert.Contains("positions", Assert.Throws<InputException>(() => Read("fixed-width-persons.dat", Persons)).Message);
    }

    [Fact]
    public void An_XML_workbook_skips_to_the_cell_that_an_index_names()
    {
        static string Row(string age, string count) =>
            $"""<Row><Cell><Data ss:Type="String">{age}</Data></Cell><Cell ss:Index="3"><Data ss:Type="String">{count}</Data></Cell></Row>""";
        const string Space = "urn:schemas-microsoft-com:office:spreadsheet";
        var rows = Row("Age", "Males") + Row("0-4", "12") + Row("5+", "30");

        var loaded = Loaded.Text(
            $"""<?xml version="1.0"?><Workbook xmlns="{Space}" xmlns:ss="{Space}"><Worksheet ss:Name="A"><Table>{rows}</Table></Worksheet></Workbook>""");

        Assert.Equal("male 0-4:12 5+:30", Loaded.Describe(loaded.Only));
    }

    [Fact]
    public void A_binary_workbook_and_one_of_Excel_4_give_the_same_counts() =>
        Assert.Equal(Totals(Read("valid-called-damaged/sj.b4.xls")), Totals(Read("valid-called-damaged/sj.xlsb")));

    [Theory]
    [InlineData("blob")]
    [InlineData("uuid")]
    [InlineData("flat")]
    public void A_binary_Parquet_column_still_tells_districts_apart(string file)
    {
        var loaded = Read($"parquet-binary-id/{file}.parquet", new() { Records = true, IdColumns = ["district"] });

        Assert.Equal(2, loaded.Censuses.Count);
        Assert.Equal(1400, loaded.Censuses.Sum(census => census.Table.Everyone.Total), tolerance: 0);
    }

    [Theory]
    [InlineData("parquet-delta-names/names.parquet")]
    [InlineData("parquet-delta-names/a-delta.parquet")]
    [InlineData("valid-called-damaged/a-Lz4Hadoop.parquet")]
    [InlineData("valid-called-damaged/a-half.parquet")]
    [InlineData("valid-called-damaged/d-t2-decimal9_2.parquet")]
    public void A_valid_file_that_cannot_be_read_is_not_called_damaged(string file) =>
        Assert.Contains("not supported", Assert.Throws<InputException>(() => Read(file)).Message);

    [Fact]
    public void Hive_folders_give_identity_columns()
    {
        var path = Invented.Fixture("awkward/parquet-binary-id/flat.parquet");
        InputFile[] files = [new("data/year=2001/part.parquet", path), new("data/year=2011/part.parquet", path)];

        using var reader = CensusReader.Open(files, new() { Records = true }, TestContext.Current.CancellationToken);

        Assert.Equal(["2001", "2011"], reader.Read(RowOrder.Any, TestContext.Current.CancellationToken).Select(census => census.Identity.ToString()));
    }

    [Theory]
    [InlineData("%PDF-1.7", "PDF")]
    [InlineData("$FL2@(#) SPSS DATA FILE", "SPSS")]
    [InlineData("SQLite format 3", "SQLite")]
    public void Another_known_format_is_refused_by_name(string start, string name) => Assert.Contains(name, Loaded.Refusal(start).Message);

    [Fact]
    public void An_encoding_that_first_shows_after_a_megabyte_is_followed()
    {
        var areas = Enumerable.Range(0, 30_000).Select(area => $"Area {area}").Append("São Tomé");
        var text = "area,age,population\n" + string.Concat(areas.Select(area => $"{area},0-4,100\n{area},5+,900\n"));

        var loaded = Loaded.Bytes(CodePagesEncodingProvider.Instance.GetEncoding(850).GetBytes(text));

        Assert.Equal("São Tomé", loaded.Censuses[^1].Identity.ToString());
    }

    [Fact]
    public void An_archive_of_many_files_is_read_whole_and_can_be_stopped()
    {
        using var folder = new TempFolder();
        using (var zip = ZipFile.Open(folder["many.zip"], ZipArchiveMode.Create))
        {
            for (var area = 0; area < 500; area++)
            {
                using var entry = new StreamWriter(zip.CreateEntry($"f{area}.csv").Open());
                entry.Write($"area,age,population\nA{area},0-4,5\nA{area},5+,9\n");
            }
        }

        var options = new LoadOptions { Sheet = LoadOptions.Every };
        Assert.Equal(500 * 14, Totals(Loaded.File(folder["many.zip"], options)).Sum(), tolerance: 0);
        Assert.Throws<OperationCanceledException>(
            () => CensusReader.Open([new("many.zip", folder["many.zip"])], options, new CancellationToken(canceled: true)));
    }
}
