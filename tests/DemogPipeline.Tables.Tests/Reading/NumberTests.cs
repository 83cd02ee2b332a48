using DemogPipeline.Tables.Reading;
using DemogPipeline.Tables.Reading.Input;
using DemogPipeline.Tables.Reading.Numbers;

namespace DemogPipeline.Tables.Tests.Reading;

public class NumberTests
{
    [Theory]
    [InlineData("1,234,567|12,345|987", "1234567 12345 987")]
    [InlineData("1.234.567|12.345|987", "1234567 12345 987")]
    [InlineData("1 234 567|12\u00a0345|1\u202f987", "1234567 12345 1987")]
    [InlineData("1'234'567|12’345|987", "1234567 12345 987")]
    [InlineData("1,23,45,678|12,345|987", "12345678 12345 987")]
    [InlineData("12.345|1.234|987", "12345 1234 987")]
    [InlineData("12.345|11.234|9876", "12345 11234 9876")]
    [InlineData("1.234,5|12.345|987", "1234.5 12345 987")]
    [InlineData("1234,567|12,345|987", "1234.567 12.345 987")]
    [InlineData("0,512|12,345|1,2", "0.512 12.345 1.2")]
    [InlineData("1e3|1.5E+04|7", "1000 15000 7")]
    [InlineData("1234 p|567*|89 (e)", "1234 567 89")]
    public void The_marks_are_decided_for_the_column(string cells, string expected) => Assert.Equal(expected, Counts(cells));

    [Theory]
    [InlineData("12.345|11.234|10.987", "12.345")]
    [InlineData("12,345|11,234|10,987", "12,345")]
    [InlineData("12.345|11.234|12", "12.345")]
    [InlineData("18047.0|1.204|1.105|987|5.630", "1.204")]
    [InlineData("12.34|11.234|1.987|987|654", "11.234")]
    public void Numbers_with_two_readings_are_refused_with_the_cell_and_the_option(string cells, string cell)
    {
        var refusal = Assert.Throws<InputException>(() => Counts(cells));

        Assert.Contains($"'{cell}'", refusal.Message);
        Assert.Contains("decimal", refusal.Message);
        Assert.Equal(cells.Split('|').IndexOf(cell) + 2, refusal.Line);
    }

    [Theory]
    [InlineData('.', "12.345 11.234")]
    [InlineData(',', "12345 11234")]
    public void The_option_settles_them(char mark, string expected) => Assert.Equal(expected, Counts("12.345|11.234", new() { Decimal = mark }));

    [Theory]
    [InlineData("age;n|0-4;4200|5-14;12000|15+;354|Total;16,554")]
    [InlineData("age;n|Total;16.554|0-4;4200|5-14;12000|15+;354")]
    public void So_does_a_total_of_whole_numbers(string text)
    {
        var loaded = Loaded.Text(text);

        Assert.Equal("both 0-4:4200 5-14:12000 15+:354", Loaded.Describe(loaded.Only));
        Assert.Empty(loaded.Warnings);
    }

    [Fact]
    public void A_table_in_thousands_has_three_decimals() => Assert.Equal(
        "both 0-4:432540 5-9:12500 10+:875", Loaded.Describe(Loaded.Text("Population (thousands)|age,total|0-4,432.540|5-9,12.500|10+,0.875").Only));

    [Fact]
    public void A_mark_far_down_a_file_is_weighed_with_the_rest()
    {
        var rows = Enumerable.Range(0, 20_000)
            .Select(area => $"{area};0-4;{(area == 19_999 ? "1.234" : "12")}|{area};5+;{(area == 19_998 ? "1.234.567" : "30")}");

        Assert.Equal("both 0-4:1234 5+:30", Loaded.Describe(Loaded.Text($"id;age;n|{string.Join('|', rows)}").Censuses[^1]));
    }

    [Fact]
    public void The_quick_parser_agrees_with_the_framework()
    {
        var random = new Random(3);
        for (var i = 0; i < 20_000; i++)
        {
            var text = $"{random.Next(10_000_000)}.{random.Next(10_000_000)}";
            Assert.True(NumberText.TryParsePlain(System.Text.Encoding.ASCII.GetBytes(text), (byte)'.', out var value));
            Assert.Equal(double.Parse(text, provider: null), value, tolerance: 0);
        }
    }

    [Fact]
    public void A_side_table_has_its_title_skipped_and_its_decimal_commas_read()
    {
        using var folder = new TempFolder();
        var table = TextTable.Read(new InputFile("t.csv", folder.Write("t.csv", "A life table\n\nage;Lx;lx;note\n0;0,95;1;a\n1;3,612;;b\nSource: invented\n")));

        Assert.Equal([4L, 5L], table.Rows.Select(row => row.Line));
        Assert.Equal([0.95, 3.612], table.Numbers(table.IndexOf("Lx")));
        Assert.Equal([1, null], table.Numbers(table.IndexOf("lx")));
        Assert.Equal(4, Assert.Throws<InputException>(() => table.Numbers(3)).Line);
    }

    private static string Counts(string cells, LoadOptions options = null) =>
        string.Join(
            ' ',
            Loaded.Text(
                "age;count|" + string.Join('|', cells.Split('|').Select((cell, age) => $"{age};{cell}")),
                options).Only.Table.Everyone.Counts.ToArray());
}
