using DemogPipeline.Demography;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Tests.Reading;

public class RecordTests
{
    private static readonly LoadOptions Persons = new() { Records = true };
    private static readonly LoadOptions Weighted = Persons with { WeightColumn = "w", IdColumns = ["area"] };

    [Fact]
    public void Each_row_is_a_person_and_every_census_has_the_ages_and_sexes_of_the_whole()
    {
        var loaded = Loaded.Text("pid,year,sex,age,income|1,2001,m,0,5|2,2001,f,2.7,6|3,2001,f,2,7|4,2011,m,1,8|5,2011,m,,9", Persons);

        Assert.Equal(["2001 = male 0:1 1:0 2:0; female 0:0 1:0 2:2", "2011 = male 0:0 1:1 2:0 ?:1; female 0:0 1:0 2:0"], loaded.Described);
        Assert.Empty(loaded.Warnings);
    }

    [Fact]
    public void Weights_and_codes_for_unknown_are_honoured()
    {
        var options = Weighted with
        {
            SexCodes = new Dictionary<string, Sex> { ["1"] = Sex.Male, ["2"] = Sex.Female },
            UnknownSexes = ["9"],
            UnknownAges = ["99"],
            OpenAge = 20,
        };
        var loaded = Loaded.Text("area,sex,age,w|A,1,19,0.1|A,1,19,0.2|A,2,20,4|A,2,31,1.5|A,2,99,3|A,9,19,7", options);

        Assert.Equal("male 19:0.3 20+:0; female 19:0 20+:5.5 ?:3", Loaded.Describe(loaded.Only));
        Assert.Contains("7 of other or unknown sex", Assert.Single(loaded.Warnings).Message);
    }

    [Theory]
    [InlineData("age,sex,weight|3,m,2|4,f,5", "If 'weight' is a sampling weight")]
    [InlineData("age,sex|3,m|999,f", "an age such as 999")]
    [InlineData("age|90|93|99|99|99|99|99|99|99|99|99|99", "unknown-ages: [99]")]
    public void A_likely_mistake_is_a_warning(string text, string message) =>
        Assert.Contains(message, Assert.Single(Loaded.Text(text, Persons).Warnings).Message);

    [Theory]
    [InlineData("B,m,old,1", "'old' is not an age")]
    [InlineData("B,m,3,", "weight is blank")]
    [InlineData("B,m,3,-1", "negative")]
    public void A_bad_record_fails_its_census_with_its_line_also_when_the_file_is_read_in_parts(string row, string message)
    {
        var loaded = Loaded.Text($"area,sex,age,w|A,m,3,1|A,f,3,1|B,m,3,1|B,f,3,1|{row}", Weighted, budget: new(0, 0, 100, RecordParts: 2));

        Assert.Equal("A = male 3:1; female 3:1", loaded.Described[0]);
        Assert.Contains(message, Assert.Single(loaded.Problems).Message);
        Assert.Equal(6, loaded.Problems[0].Line);
    }

    [Theory]
    [InlineData(1, 50, "plain")]
    [InlineData(3, 100_000, "plain")]
    [InlineData(3, 50, "plain")]
    [InlineData(4, 100_000, "\"x\nA1,m,1,1000,\nA1,m,1,1000,\nA1,m,1,1000,\"")]
    public void Neither_order_nor_threads_nor_a_full_tally_changes_a_sum(int parts, int cells, string remark)
    {
        var random = new Random(5);
        var records = Enumerable
            .Range(0, 5000)
            .Select(_ => (Area: random.Next(7), Sex: "mf"[random.Next(2)], Age: random.Next(30), Cents: random.Next(1_000_000)))
            .ToArray();
        string Text() =>
            "area,sex,age,w,remark|" + string.Join('|', records.Select(record => $"A{record.Area},{record.Sex},{record.Age},{record.Cents / 100m},{remark}"));
        var plain = Loaded.Text(Text(), Weighted);
        var inParts = Loaded.Text(Text(), Weighted, budget: new(0, 0, cells, parts));
        random.Shuffle(records);

        Assert.Equal(plain.Described, inParts.Described);
        Assert.Equal(plain.Described.Order(), Loaded.Text(Text(), Weighted, budget: new(0, 0, cells, parts)).Described.Order());
        Assert.Equal(records.Sum(record => (long)record.Cents) / 100.0, plain.Censuses.Sum(census => census.Table.Everyone.Total), tolerance: 1e-5);
    }
}
