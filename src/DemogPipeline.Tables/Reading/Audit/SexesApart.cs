using DemogPipeline.Demography;
using DemogPipeline.Tables.Reading.Input;
using DemogPipeline.Tables.Reading.Layouts;

namespace DemogPipeline.Tables.Reading.Audit;

/// <summary>Finds censuses of one sex that are really the parts of one census, or the sum of its two sexes.</summary>
internal sealed class SexesApart
{
    // Blocks of a sheet are few, and the search takes the square of their number.
    private const int MostKept = 300;

    private readonly List<(LoadedTable Census, Sex Sex, AgeDistribution People)> kept = [];

    public void Add(LoadedTable census)
    {
        if (kept.Count < MostKept && census.Table is { Sexes: [not Sex.Both and var sex], Ages.Count: > 2 } table
            && table[sex].Total > 0)
        {
            kept.Add((census, sex, table[sex]));
        }
    }

    public IEnumerable<(int Source, string Message)> Warnings()
    {
        const string Advice = "Give each block its own `range`, with its sex.";
        var byTotal = kept.ToLookup(each => Math.Round(each.People.Total));
        var pairs = (from men in kept
                     where men.Sex == Sex.Male
                     from women in kept
                     where women.Sex == Sex.Female && women.People.Ages == men.People.Ages
                     select (Men: men, Women: women)).ToList();
        var sums = from pair in pairs
                   from whole in byTotal[Math.Round(pair.Men.People.Total + pair.Women.People.Total)]
                   where whole.People.Ages == pair.Men.People.Ages
                   where whole.People.Ages.All(
                       ages => Math.Abs(
                           whole.People.Sum(ages) - pair.Men.People.Sum(ages) - pair.Women.People.Sum(ages)) < 1)
                   select (whole.Census.Source, $"{Name(whole.Census)} was read as {whole.Sex.Plural()}, but is the "
                       + "sum of "
                       + $"{Name(pair.Men.Census)} and {Name(pair.Women.Census)}. {Advice}");
        var parts = from pair in pairs
                    where DifferOnlyInBlock(pair.Men.Census, pair.Women.Census)
                    select (pair.Men.Census.Source, $"{Name(pair.Men.Census)} has only males and "
                        + $"{Name(pair.Women.Census)} only females, "
                        + $"so they may be one census. {Advice}");
        return sums.Take(1).Concat(parts.Take(1));
    }

    private static string Name(LoadedTable census) => CellText.Quote(census.Identity.ToString());

    private static bool DifferOnlyInBlock(LoadedTable one, LoadedTable other) => one.Identity.Columns
        .Where(column => one.Identity[column] != other.Identity[column])
        .All(column => column is HeadingColumns.Section or HeadingColumns.Sheet or HeadingColumns.Group);
}
