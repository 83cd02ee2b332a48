using System.IO.Compression;
using System.Text;
using DemogPipeline.Tables.Reading.Formats;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Tests.Reading;

public class LayoutTests
{
    private const string ByArea = "North=North; South=South";
    private const string ByYear = "2001=North; 2011=South";

    private static readonly Dictionary<string, string> Expected = new()
    {
        ["long.csv"] = ByArea,
        ["sexes-in-columns.csv"] = "table=North",
        ["ages-in-columns.csv"] = "101, North=North; 102, South=South",
        ["years-in-columns.csv"] = ByYear,
        ["sex-and-age-in-header.csv"] = "North, XX01, 2020=North; South, XX02, 2020=South",
        ["merged-header.csv"] = "Testland, Total=Whole; Testland, Rural=North; Testland, Urban=South",
        ["centred-header.csv"] = ByYear,
        ["number-and-percent.csv"] = "table=North",
        ["sexes-over-ages.csv"] = ByArea,
        ["ages-over-sexes.csv"] = ByArea,
        ["as-above.csv"] = ByArea,
        ["ages-as-above.csv"] = "table=North",
        ["sexes-under-ages.csv"] = ByYear,
        ["sexes-under-places.csv"] = ByArea,
        ["sections.csv"] = ByArea,
        ["nested-sections.csv"] = ByArea,
        ["percent-section.csv"] = "table=North",
        ["stacked.csv"] = ByArea,
        ["stacked-sexes.csv"] = ByArea,
        ["page-break.csv"] = "table=North",
        ["side-by-side.csv"] = "table=North",
        ["areas-in-columns.csv"] = "Total=Whole.both; North=North.both; South=South.both",
        ["title-sex-thousands.csv"] = "Estimates, North, 901, 2011=North.female; Estimates, South, 902, 2011=South.female",
        ["thousands-by-name.csv"] = "901, North, 2011=North; 902, South, 2011=South",
        ["aligned.txt"] = ByYear,
        ["aligned-labels.txt"] = ByArea,
        ["single-blanks.txt"] = "table=North",
        ["packed-codes.tsv"] = "XX, 2001=North; XX, 2011=South",
        ["sdmx.csv"] = "XX, 2001=North; XX, 2011=South",
        ["codes-and-labels.csv"] = "2011, North=North; 2011, South=South",
        ["footnotes.csv"] = "Testland, 2001=North",
        ["french.csv"] = "table=North",
        ["spanish.csv"] = "North, 1 de enero de 2011=North; South, 1 de enero de 2011=South",
        ["portuguese.csv"] = "North, 2011=North; South, 2011=South",
        ["spreadsheet-dates.csv"] = "North=North.both; South=South.both",
        ["lower-bounds.csv"] = "table=North",
        ["no-header.csv"] = ByArea,
        ["key-value-title.csv"] = "2001=North.male; 2011=South.male",
        ["one-sheet-with-data.xlsx"] = ByArea,
        ["a-sheet-for-each-sex.xlsx"] = ByArea,
    };

    private static readonly Dictionary<string, Func<string, byte[]>> Savings = new()
    {
        ["byte-order mark"] = text => [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text)],
        ["UTF-16"] = text => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)],
        ["UTF-16 with no mark"] = Encoding.BigEndianUnicode.GetBytes,
        ["Windows-1252"] = TextEncodings.Windows1252.GetBytes,
        ["DOS"] = TextEncodings.Named("cp850").GetBytes,
        ["CRLF"] = text => Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\r\n")),
        ["CR"] = text => Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\r")),
        ["empty rows"] = text => Encoding.UTF8.GetBytes("\n" + text.ReplaceLineEndings("\n\n")),
        ["upper case"] = text => Encoding.UTF8.GetBytes(text.ToUpperInvariant()),
        ["lower case"] = text => Encoding.UTF8.GetBytes(text.ToLowerInvariant()),
        ["gzip"] = text => Packed(Encoding.UTF8.GetBytes(text)),
    };

    public static TheoryData<string> Fixtures => [.. Expected.Keys];

    public static TheoryData<string> TextFixtures => [.. Expected.Keys.Where(name => !name.EndsWith(".xlsx", StringComparison.Ordinal))];

    public static TheoryData<string> CommaFixtures =>
        [.. Expected.Keys.Where(name => name.EndsWith(".csv", StringComparison.Ordinal) && !TextOf(name).Contains(';'))];

    internal static byte[] Packed(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(bytes);
        return packed.ToArray();
    }

    [Theory]
    [MemberData(nameof(Fixtures))]
    public void A_layout_is_read_with_no_options_and_no_warning(string fixture)
    {
        var loaded = Loaded.Bytes(File.ReadAllBytes(Invented.Fixture(fixture)));

        Assert.Equal(Invented.Expand(Expected[fixture]), loaded.Described);
        Assert.Empty(loaded.Warnings);
    }

    [Theory]
    [MemberData(nameof(TextFixtures))]
    public void The_way_that_a_table_was_saved_changes_nothing(string fixture) =>
        Assert.All(Savings, saving => AssertSame(fixture, saving.Value(TextOf(fixture))));

    [Theory]
    [MemberData(nameof(CommaFixtures))]
    public void Semicolons_decimal_commas_stray_spaces_and_a_title_change_nothing(string fixture)
    {
        var rows = TextOf(fixture).TrimEnd('\n').Split('\n').Select(Cells).ToList();
        byte[] Saved(string title, string separator, Func<string, string> cell) => Encoding.UTF8.GetBytes(
            title + string.Concat(
                rows.Select(row => string.Join(separator, row.Select(cell).Concat(Enumerable.Repeat("", rows.Max(other => other.Count) - row.Count))) + "\n")));

        AssertSame(fixture, Saved("", ";", cell => double.TryParse(cell, out _) ? cell.Replace('.', ',') : cell));
        AssertSame(fixture, Saved("", "\t", cell => cell));
        AssertSame(fixture, Saved("", ",", cell => $" \"{cell} \" "));
        AssertSame(fixture, Saved("Exported on 3 May 2020, by the office\n\n", ",", cell => $"\"{cell}\""));
    }

    [Theory]
    [InlineData("\"age\" \"m\" \"f\"|\"1\" 0-4 10 20|\"2\" 5-9 11 21|\"3\" 10-14 12 22|\"4\" 15+ 13 23")]
    [InlineData("sex,X0.4,X5.9,X10.14,X15.|male,10,11,12,13|female,20,21,22,23")]
    [InlineData("code,M0004,M0509,M1014,M15pl,F0004,F0509,F1014,F15pl|X1,10,11,12,13,20,21,22,23")]
    [InlineData("id,P_0A4_M,P_0A4_F,P_5A9_M,P_5A9_F,P_10A14_M,P_10A14_F,P_15YMAS_M,P_15YMAS_F|7,10,20,11,21,12,22,13,23")]
    [InlineData("Age,Male,Female,Transgender|0-4,10,20,-|5-9,11,21,-|10-14,12,22,0|15+,13,23,-")]
    [InlineData("Age group 3 4,Males / Hommes,Females / Femmes|0-4,10,20|5-9,11,21|10-14,12,22|15 and over / 15 et plus,13,23")]
    [InlineData("Label,Male!!Estimate,Male!!Margin of Error,Female!!Estimate|Total population,46,±3,86|AGE,,,|Under 5 "
        + "years,10,±1,20|5 to 9 years,11,±2,21|10 to 14 years,12,±1,22|15 years and over,13,±1,23")]
    public void Headers_as_programs_and_portals_write_them_are_read(string text)
    {
        var loaded = Loaded.Text(text);

        Assert.Equal("male 0-4:10 5-9:11 10-14:12 15+:13; female 0-4:20 5-9:21 10-14:22 15+:23", Loaded.Describe(loaded.Only));
        Assert.Empty(loaded.Warnings);
    }

    [Fact]
    public void Several_sheets_with_data_need_a_choice()
    {
        var path = Invented.Fixture("a-sheet-for-each-area.xlsx");

        Assert.Contains("'North', 'South'", Assert.Throws<InputException>(() => Loaded.File(path)).Message);
        Assert.Contains("'North', 'South'", Assert.Throws<InputException>(() => Loaded.File(path, new() { Sheet = "East" })).Message);
        Assert.Equal(Invented.Tables["South"], Loaded.Describe(Loaded.File(path, new() { Sheet = "south" }).Only));
        Assert.Equal(Invented.Tables["South"], Loaded.Describe(Loaded.File(path, new() { Sheet = "2" }).Only));
        Assert.Equal(Invented.Expand(ByArea), Loaded.File(path, new() { Sheet = "*" }).Described);
    }

    [Fact]
    public void What_was_decided_and_left_out_is_recorded()
    {
        var decisions = Loaded.File(Invented.Fixture("sexes-in-columns.csv")).Decisions;

        Assert.Equal("sexes in columns", decisions["layout"]);
        Assert.Equal("line 3", decisions["header"]);
        Assert.Equal("'Total', 'Male', 'Female'", decisions["counts"]);
        Assert.Equal("7 printed totals checked; all agree", decisions["totals"]);
        Assert.StartsWith("'Sex ratio', 'Percent'", decisions["columns-left-out"]);
        Assert.Contains("Median age", decisions["rows-left-out"]);
    }

    [Fact]
    public void The_plain_layout_is_the_one_that_the_search_finds()
    {
        var (plain, searched) = (Loaded.File(Invented.Fixture("long.csv")), Loaded.File(Invented.Fixture("long.csv"), new() { AgeColumn = "age" }));

        Assert.Equal(searched.Decisions, plain.Decisions);
        Assert.Equal(searched.Described, plain.Described);
    }

    private static string TextOf(string fixture) => CellText.Decode(File.ReadAllBytes(Invented.Fixture(fixture)));

    private static List<string> Cells(string line) =>
        [.. line.Split('"')
            .SelectMany((part, i) => i % 2 == 1 ? part.Replace(',', '\u0001') : part)
            .Aggregate("", (text, c) => text + c)
            .Split(',')
            .Select(cell => cell.Replace('\u0001', ','))];

    private static void AssertSame(string fixture, byte[] saved)
    {
        var loaded = Loaded.Bytes(saved);
        Assert.Equal(Invented.Expand(Expected[fixture]), loaded.Described, StringComparer.OrdinalIgnoreCase);
        Assert.Empty(loaded.Warnings);
    }
}
