using DemogPipeline.Tables.Reading.Input;
using DemogPipeline.Tables.Reading.Labels;

namespace DemogPipeline.Tables.Tests.Reading;

public class LabelTests
{
    [Theory]
    [InlineData("0-4", "0-4|0 - 4|0–4|00-04|0 to 4|0 to 4 years|De 0 a 4 años|0 à 4 ans|0 a 4 anos|Under 5|<5|Y_LT5|Y0T4|Less than "
        + "5 years|4 and under|[0,5)|0 to under 5|Age 0-4|≤4|0_4|0-4 (1)|0-4*|Menores de 5 años")]
    [InlineData("0", "0|00|0.0|<1|Under 1|Under one year|Y_LT1|Less than 1 year|Moins d'un an|Menos de 1 ano|Menor de 1 año|0 Años|-1 an|unter 1 Jahr")]
    [InlineData("1", "1|1 year|1 Año|1 an|Y1|Y1:1 year|1-year-old")]
    [InlineData("85+", "85+|85 +|85 y más|85 años y más|85 Y MAS|85 ou plus|85 ans et plus|85 anos ou mais|85 e mais|85 and over|85 "
        + "years or older|Y_GE85|>=85|≥85|85plus|85-|+85|85 & above|85-99+|[85,Inf)|Over 85|Más de 85")]
    [InlineData("5-9", "5-Sep|Sep-05|05-sep|9-May|May-09|5-set|09/05/2021|2021-09-05|2009-05-01|44444|(4,9]")]
    [InlineData("10-14", "14-Oct|Oct-14|oct.-14|out/14|10/14/2020|2014-10-01|2014-10-01 00:00:00|41913")]
    [InlineData("1-4", "1-Apr|4-Jan|01-abr|2020-01-04")]
    [InlineData("not stated", "Not stated|Age not stated|Unknown|UNK|N.S.|NS|No especificado|Non déclaré|Idade ignorada|Não declarada|Don't know|Inconnu|N/A")]
    [InlineData("all ages", "Total|TOTAL|All ages|Todas las edades|Ensemble|Tous âges|Total general|Total - Age|_T|Total population")]
    [InlineData("the open group", "Open-ended age class|Y_OPEN")]
    public void Ages_are_read_in_four_languages(string meaning, string labels) =>
        Assert.All(labels.Split('|'), label => Assert.Equal((true, meaning), (AgeText.Parse(label).IsAge, AgeText.Parse(label).ToString())));

    [Theory]
    [InlineData("2.5|-1|151|9-5|2006|2006-03-21|abc|5 kg|Region 5|1,234|12.000|5-9-14-19|Total Urban|Working age|Median age|Sub-total|2015-2020|A")]
    public void Other_text_is_no_age(string labels) => Assert.All(labels.Split('|'), label => Assert.False(AgeText.Parse(label).IsAge));

    [Theory]
    [InlineData("M", "F")]
    [InlineData("H", "M")]
    [InlineData("H", "F")]
    [InlineData("Hommes", "Femmes")]
    [InlineData("Varones", "Mujeres")]
    [InlineData("Masculino", "Feminino")]
    [InlineData("MASCULIN", "FÉMININ")]
    [InlineData("1 Male", "2 Female")]
    [InlineData("SEX_M", "SEX_F")]
    public void Sexes_are_read_in_a_column_and_in_a_header(string male, string female)
    {
        const string expected = "male 0-4:10 5+:30; female 0-4:20 5+:40";

        Assert.Equal(expected, Loaded.Describe(Loaded.Text($"age,sex,n|0-4,{female},20|5+,{female},40|0-4,{male},10|5+,{male},30").Only));
        Assert.Equal(expected, Loaded.Describe(Loaded.Text($"age,{female},{male}|0-4,20,10|5+,40,30").Only));
    }

    [Theory]
    [InlineData("1", "2")]
    [InlineData("M", "V")]
    public void Codes_that_differ_among_offices_need_their_meaning(string male, string female)
    {
        var text = $"age,sex,n|0-4,{male},10|5+,{male},30|0-4,{female},20|5+,{female},40";
        var codes = new Dictionary<string, Demography.Sex> { [male] = Demography.Sex.Male, [female] = Demography.Sex.Female };

        Assert.Contains("sex-codes", Loaded.Refusal(text).Message);
        Assert.Equal("male 0-4:10 5+:30; female 0-4:20 5+:40", Loaded.Describe(Loaded.Text(text, new() { SexCodes = codes }).Only));
    }

    [Theory]
    [InlineData("Male population by age", "male")]
    [InlineData("Población femenina por edad", "female")]
    [InlineData("Population by age: males and females", "both")]
    [InlineData("Population of the Isle of Man", "both")]
    [InlineData("Population of Malé", "both")]
    public void A_title_names_the_sex(string title, string sex) =>
        Assert.Equal($"{sex} 0-4:10 5+:30", Loaded.Describe(Loaded.Text($"{title}|age,count|0-4,10|5+,30").Only));

    [Theory]
    [InlineData("0-4,10|5-9,20|Over 9,30", "0-4:10 5-9:20 10+:30")]
    [InlineData("0-4,10|5-9,20|Over 10,30", "0-4:10 5-9:20 10+:30")]
    [InlineData("0-1,10|1-4,20|5+,30", "0:10 1-4:20 5+:30")]
    [InlineData("0,10|1,20|5,30|10,40", "0:10 1-4:20 5-9:30 10+:40")]
    [InlineData("0,10|10,20|20,30|30+,40", "0-9:10 10-19:20 20-29:30 30+:40")]
    [InlineData("0,10|1,20|2,:|3,:|Y_OPEN,30", "0:10 1:20 2+:30")]
    [InlineData("23-25,10|26-29,20|30,30", "23-25:10 26-29:20 30:30")]
    public void A_label_is_settled_by_the_others(string rows, string expected) =>
        Assert.Equal($"both {expected}", Loaded.Describe(Loaded.Text($"age,count|{rows}").Only));

    [Fact]
    public void Groups_that_share_their_bounds_need_the_option()
    {
        const string text = "age,count|0-5,100|5-10,200|10-15,300|15+,400";

        Assert.Contains("age-labels: exclusive", Loaded.Describe(Loaded.Text(text).Only));
        Assert.Equal("both 0-4:100 5-9:200 10-14:300 15+:400", Loaded.Describe(Loaded.Text(text, new() { AgeLabels = AgeLabels.Exclusive }).Only));
    }

    [Fact]
    public void Numbered_groups_are_not_taken_for_ages()
    {
        const string text = "AGEGRP,POP|0,60|1,10|2,20|3,30";
        var codes = new Dictionary<string, string> { ["0"] = "total", ["1"] = "0-4", ["2"] = "5-9", ["3"] = "10+" };

        Assert.Contains("age-codes", Loaded.Refusal(text).Message);
        Assert.Equal("both 0-4:10 5-9:20 10+:30", Loaded.Describe(Loaded.Text(text, new() { AgeCodes = codes }).Only));
    }

    [Fact]
    public void Ages_in_an_unknown_language_are_refused() =>
        Assert.Contains("'0-4 vuotta' is not an age", Loaded.Refusal("ikä,määrä|0-4 vuotta,10|5-9 vuotta,20|10-14 vuotta,30").Message);
}
