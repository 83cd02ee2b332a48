using System.IO.Compression;
using DemogPipeline.Tables.Reading;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Tests.Reading;

public class StreamingTests
{
    private static readonly ReadingBudget Tight = new(SmallBytes: 0, SortingBytes: 100_000, TallyCells: 100, RecordParts: null);

    [Fact]
    public void Rows_that_are_together_are_handed_on_before_the_file_ends()
    {
        using var folder = new TempFolder();
        using var reader = CensusReader.Open([new InputFile("t", folder.Write("t", Table(Rows(9000))))], new(), TestContext.Current.CancellationToken);
        reader.Budget = Tight;

        var progress = reader.Read(RowOrder.Together, TestContext.Current.CancellationToken).Select(_ => reader.Progress).ToList();

        Assert.Equal(9000, progress.Count);
        Assert.InRange(progress[0], 0, 0.5);
        Assert.Equal(1, reader.Progress);
    }

    [Fact]
    public void Shuffled_rows_give_the_same_values_through_the_temporary_file()
    {
        var rows = Rows(9000);
        var together = Loaded.Text(Table(rows), budget: Tight);
        new Random(1).Shuffle(rows);

        Assert.Throws<RowsNotTogetherException>(() => Loaded.Text(Table(rows), budget: Tight));
        var shuffled = Loaded.Text(Table(rows), order: RowOrder.Any, budget: Tight);
        Assert.Equal(together.Described.Order(), shuffled.Described.Order());
        Assert.Equal(rows.Select(row => row.Split(',')[0]).Distinct(), shuffled.Censuses.Select(census => census.Identity.ToString()));
        Assert.Equal("V8999 = male 0-4:8999.1 5+:8999.2; female 0-4:8999.3 5+:8999.4", together.Described[^1]);
    }

    [Fact]
    public void A_small_file_is_gathered_whole_in_either_mode() =>
        Assert.Equal(["A = both 0-4:1 5+:3", "B = both 0-4:2 5+:4"], Loaded.Text("area,age,n|A,0-4,1|B,0-4,2|A,5+,3|B,5+,4").Described);

    [Fact]
    public void Past_the_sample_a_repeated_header_and_notes_are_skipped_and_another_table_is_refused()
    {
        // Long names make the file too large to be searched for further tables.
        var name = new string('A', 400);
        var large = "area,age,male,female|" + string.Join('|', Enumerable.Range(0, 11_000).Select(area => $"{name}{area},0-4,1,2|{name}{area},5+,3,4"));

        Assert.Equal("Z = male 0+:5; female 0+:6", Loaded.Text($"{large}|area,age,male,female|Z,0+,5,6|Source: invented").Described[^1]);
        Assert.Equal(22_002, Loaded.Refusal($"{large}|area,age,female,male|Z,0+,5,6").Line);
    }

    [Fact]
    public void In_a_file_of_moderate_size_another_header_past_the_sample_is_followed()
    {
        var first = "area,age,male,female|" + string.Join('|', Enumerable.Range(0, 11_000).Select(area => $"A{area},0-4,1,2|A{area},5+,3,4"));

        Assert.Equal("Z = male 0+:6; female 0+:5", Loaded.Text($"{first}|area,age,female,male|Z,0+,5,6").Described[^1]);
    }

    [Theory]
    [InlineData("year,age,male|2001,0-4,1|2001,5+,2", "year,age,female|2001,0-4,3|2001,5+,4", "2001 = male 0-4:1 5+:2; female 0-4:3 5+:4")]
    [InlineData("year,age,n|2001,0-4,1|2001,5+,2", "YEAR;AGE;N|2001;0-4;3|2001;5+;4", "a, 2001 = both 0-4:1 5+:2|b, 2001 = both 0-4:3 5+:4")]
    [InlineData("age,n|0-4,1|5+,2", "age,n|0-4,3|5+,4", "a = both 0-4:1 5+:2|b = both 0-4:3 5+:4")]
    public void The_files_of_a_glob_join_unless_they_give_the_same_counts(string first, string second, string expected)
    {
        using var folder = new TempFolder();
        folder.Write("data/b.csv", second.Replace('|', '\n'));
        folder.Write("data/a.csv", first.Replace('|', '\n'));
        folder.Write("data/~$a.csv", "");

        var files = InputFiles.Find("data/*.csv", folder.Root);

        Assert.Equal(["data/a.csv", "data/b.csv"], files.Select(file => file.Name));
        Assert.Equal(expected.Split('|'), Loaded.Files(files.Select(file => file.Path)).Described);
    }

    [Theory]
    [InlineData("long.csv")]
    [InlineData("a-sheet-for-each-sex.xlsx")]
    public void A_table_is_read_inside_a_zip_archive(string fixture)
    {
        using var folder = new TempFolder();
        using (var archive = ZipFile.Open(folder["download.zip"], ZipArchiveMode.Create))
            archive.CreateEntryFromFile(Invented.Fixture(fixture), fixture);

        Assert.Equal(Invented.Expand("North=North; South=South"), Loaded.File(folder["download.zip"]).Described);
    }

    private static string[] Rows(int areas) =>
        [.. Enumerable.Range(0, areas)
            .SelectMany(area => (string[])[$"V{area},m,0-4,{area}.1", $"V{area},m,5+,{area}.2", $"V{area},f,0-4,{area}.3", $"V{area},f,5+,{area}.4"])];

    private static string Table(string[] rows) => $"vil,sex,age,n\n{string.Join('\n', rows)}\n";
}
