using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;
using DemogPipeline.Demography.LifeTables;

namespace DemogPipeline.Engine.Tests.Stages.LifeTables;

public class LifeTableFileTests
{
    private static readonly LifeTableSet Truth = ModelLifeTables.AtLevel(ModelFamily.UnGeneral, 16).Tables.Map((_, table) => table.WithRadix(100_000));

    // The last column says how near e0 and l5 must come: exactly where the file holds all that is needed.
    [Theory]
    [InlineData("age,lx,nLx", 1e-9)]
    [InlineData("x,l(x),Lx", 1e-9)]
    [InlineData("Age group,lx", 0.01)]
    [InlineData("age,Lx=lx", 0.01)]
    [InlineData("age,nqx", 0.01)]
    [InlineData("AgeGrpStart,mx", 0.01)]
    [InlineData("age,nLx", 1e-6)]
    [InlineData("age_from,age_to,nmx,nqx,lx,nLx,ex", 1e-9)]
    public void Any_of_the_usual_columns_gives_the_table(string columns, double tolerance)
    {
        var names = columns.Split(',');
        var rows = Truth.Sexes.SelectMany(
            sex => Enumerable.Range(0, Truth.Ages.Count).Select(i => $"{sex.Name()},{string.Join(',', names.Select(name => Cell(name, Truth[sex], i)))}"));
        var census = Read($"sex,{columns.Replace("=lx", "")}\n{string.Join('\n', rows.Reverse())}")[0];
        foreach (var sex in Truth.SexesAndBoth)
        {
            Assert.Equal(Truth[sex].Expectation(0), census.Value("life-expectancy", sex), tolerance);
            Assert.Equal(Truth[sex].SurvivalTo(5), census.Value("l5", sex), tolerance);
        }
    }

    [Theory]
    [InlineData("age,lx_male,female lx", "")]
    [InlineData("age,Males,Females", ", holds: lx")]
    public void The_sexes_may_have_a_column_each(string header, string keys)
    {
        var census = Read($"{header}\n0,1000,1000\n1,900,920\n5,840,860\n10,820,845", keys)[0];
        Assert.Equal(0.84, census.Value("l5", Sex.Male), 1e-12);
        Assert.Equal(0.86, census.Value("l5", Sex.Female), 1e-12);
    }

    [Fact]
    public void The_three_years_lived_that_reverse_survival_needs_are_enough()
    {
        var table = Read("age,nLx\n0-4,4.38014\n5-9,4.12555\n10-14,4.03822")[0].LifeTables.Single().Table;
        Assert.Equal(12.54391, table.YearsLived(new(0, 14)), 1e-12);
        Assert.False(table.Ages.HasOpenGroup);
    }

    [Fact]
    public void Each_census_takes_its_own_rows_and_one_without_any_fails()
    {
        var censuses = Read("place,series,age,lx\nA,x,0,100\nA,x,5,80\nA,y,0,100\nA,y,5,10\nB,x,0,100\nB,x,5,90", ", series: x, each-sex: true", "A", "B", "C");
        Assert.Equal(0.8, censuses[0].Value("l5", Sex.Male), 1e-12);
        Assert.Equal(0.9, censuses[1].Value("l5", Sex.Female), 1e-12);
        Assert.True(censuses[2].Failed);
    }

    [Fact]
    public void Ages_and_sexes_are_read_as_in_a_census() =>
        Assert.Equal(0.86, Read("sexo,edad,lx\nH,Under 1,100\nH,1 to 4,90\nH,5-9,84\nM,Under 1,100\nM,1 to 4,92\nM,5-9,86")[0].Value("l5", Sex.Female), 1e-12);

    // Invented figures, laid out as the Human Mortality Database's files are.
    [Fact]
    public void A_file_with_a_title_and_aligned_columns_opens_as_it_is()
    {
        var census = Read("""
            Utopia, Life tables (period 5x1), Females	Last modified: 01 Jan 2024;  Methods Protocol: v6 (2017)

              Year          Age         mx       qx    ax      lx      dx      Lx       Tx     ex
              1999           0      0.22222  0.20000  0.50  100000   20000   90000  4370000  43.70
              1999         1-4      0.03333  0.12500  2.00   80000   10000  300000  4280000  53.50
              1999           5+     0.01759  1.00000 56.86   70000   70000 3980000  3980000  56.86
              2000           0      0.10526  0.10000  0.50  100000   10000   95000  5235000  52.35
              2000         1-4      0.02941  0.11111  2.00   90000   10000  340000  5140000  57.11
              2000           5+     0.01667  1.00000 60.00   80000   80000 4800000  4800000  60.00
            """)[0];

        Assert.Equal(52.35, census.Value("life-expectancy", Sex.Female), tolerance: 1e-9);
    }

    [Fact]
    public void Each_sex_may_have_a_file_of_its_own()
    {
        using var folder = new TempFolder();
        folder.Write("f.csv", "Females\nage,lx\n0,100\n5,86\n");
        folder.Write("m.csv", "Males\nage,lx\n0,100\n5,84\n");

        var census = StageRun.On(
            "{ use: model-life-table, life-table: { file: f.csv, second-file: m.csv } }",
            [StageRun.Census(new AgeSexTable(Sex.Both, ByAge.Parse("0+:1")))],
            folder.Root)[0];

        Assert.Equal(0.84, census.Value("l5", Sex.Male), 1e-12);
        Assert.Equal(0.86, census.Value("l5", Sex.Female), 1e-12);
    }

    [Fact]
    public void Another_places_table_is_picked_by_where() =>
        Assert.Equal(0.9, Read("place,age,lx\nA,0,100\nA,5,80\nB,0,100\nB,5,90", ", where: { place: B }")[0].Value("l5"), 1e-12);

    [Theory]
    [InlineData("age,people\n0,1\n5,1", "no column of lx")]
    [InlineData("years,lx\n0,1\n5,1", "no column of ages")]
    [InlineData("age,lx\n0,100\n5,120", "cannot rise")]
    [InlineData("age,lx\n0,100\n5,90\n5,80", "lines 3 and 4")]
    [InlineData("age,lx\n0-4,100\n10-14,90", "line 3")]
    [InlineData("age,lx\n0,100\n5,many", "line 3")]
    [InlineData("age,mx\n0,0.1\n1,-0.01\n5,0.01", "negative")]
    [InlineData("age,lx,nLx\n0,100000,4.4\n5+,85000,50", "one radix")]
    [InlineData("age,sex,lx\n0,x,100\n5,x,90", "not a sex")]
    public void A_bad_file_is_a_mistake_in_the_pipeline(string text, string message) =>
        Assert.Contains(message, Assert.Throws<PipelineException>(() => Read(text)).Message, StringComparison.Ordinal);

    private static string Cell(string name, LifeTable table, int i) => name switch
    {
        "Age group" => $"{table.Ages[i]}",
        "age_to" => $"{table.Ages[i].To}",
        "lx" or "l(x)" or "Lx=lx" => $"{table.Survivors(i)}",
        "nLx" or "Lx" => $"{table.PersonYears(i)}",
        "nqx" => $"{table.ProbabilityOfDying(i)}",
        "mx" or "nmx" => $"{table.DeathRate(i)}",
        "ex" => $"{table.Expectation(i)}",
        _ => $"{table.Ages[i].From}",
    };

    private static IReadOnlyList<Census> Read(string text, string keys = "", params string[] places)
    {
        using var folder = new TempFolder();
        folder.Write("table.csv", text + "\n");
        var censuses = places.DefaultIfEmpty("A").Select(place => StageRun.Census(new AgeSexTable(Sex.Both, ByAge.Parse("0+:1")), place));
        return StageRun.On($"{{ use: model-life-table, life-table: {{ file: table.csv{keys} }} }}", [.. censuses], folder.Root);
    }
}
