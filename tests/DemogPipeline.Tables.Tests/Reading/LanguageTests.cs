using System.Text;

namespace DemogPipeline.Tables.Tests.Reading;

/// <summary>The invented table North, with its labels in each language. Counts are compared exactly.</summary>
public class LanguageTests
{
    [Theory]
    [InlineData("Altersgruppe;männlich;weiblich", "unter 5 Jahre;5 bis unter 10 Jahre;10 bis unter 15 Jahre;15 Jahre und älter", "Insgesamt", 1252)]
    [InlineData("Yaş grubu;Erkek;Kadın", "0-4;5-9;10-14;15 ve üzeri", "Toplam", 1254)]
    [InlineData("Kelompok Umur;Laki-laki;Perempuan", "0-4 tahun;5-9 tahun;10-14 tahun;15 tahun ke atas", "Jumlah", 1252)]
    [InlineData("Возраст;Мужчины;Женщины", "0-4 года;5-9 лет;10-14 лет;15 лет и старше", "Всего", 1251)]
    [InlineData("فئات العمر;ذكور;إناث", "أقل من 5;5-9;10-14;15 فأكثر", "جملة", 1256)]
    [InlineData("年龄;男;女", "0-4岁;5-9岁;10-14岁;15岁及以上", "总计", 936)]
    [InlineData("年齢;男;女", "0～4歳;5～9歳;10～14歳;15歳以上", "総数", 932)]
    [InlineData("연령;남자;여자", "0~4세;5~9세;10~14세;15세 이상", "합계", 949)]
    public void It_is_read_in_Unicode_and_in_its_own_code_page(string header, string ages, string total, int page)
    {
        string[] counts = ["1204;1181", "1105;1093", "987;1002", "5630;5845"];
        var text = string.Join('\n', [header, $"{total};8926;9121", .. ages.Split(';').Zip(counts, (age, row) => $"{age};{row}")]);

        foreach (var encoding in (Encoding[])[Encoding.UTF8, CodePagesEncodingProvider.Instance.GetEncoding(page)])
        {
            var loaded = Loaded.Bytes(encoding.GetBytes(text));
            Assert.Equal(Invented.Expand("table=North"), loaded.Described);
            Assert.Empty(loaded.Warnings);
        }
    }

    [Fact]
    public void Arabic_digits_are_ages_too() =>
        Assert.Equal("male 0-4:12 5-9:11 10+:50", Loaded.Describe(Loaded.Text("العمر;ذكور|٠-٤;12|٥-٩;11|١٠ فأكثر;50").Only));
}
