using System.Globalization;
using DemogPipeline.Demography;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Tests.Reading;

/// <summary>A random table with one fault is read right, or something is said. Counts are compared exactly.</summary>
public class DamageTests
{
    private const string Nonsense = "Qxz";

    private static readonly int Rounds = int.Parse(Environment.GetEnvironmentVariable("DEMOG_ROUNDS") ?? "150", CultureInfo.InvariantCulture);

    public enum Damage
    {
        DropRow,
        BlankRow,
        BlankCount,
        RelabelRow,
        BlankRowLabel,
        DropColumn,
        BlankColumn,
        RelabelHeading,
        BlankHeading,
    }

    public static TheoryData<Damage> Damages => [.. Enum.GetValues<Damage>()];

    [Theory]
    [MemberData(nameof(Damages))]
    public void It_is_never_misread_in_silence(Damage damage)
    {
        var failures = new List<string>();
        for (var seed = 0; seed < Rounds; seed++)
        {
            var random = new Random(seed);
            var table = new RandomTable(random);
            var grid = table.Cells.ConvertAll(row => row.ToList());
            var done = Apply(damage, grid, table, random);
            if (Misreading(table, grid) is { } wrong)
            {
                failures.Add($"Seed {seed}, {done}, gave {wrong[..Math.Min(wrong.Length, 150)]}\n"
                    + $"{string.Join('\n', grid.Take(4).Select(row => string.Join(';', row.Take(4).Concat(row.TakeLast(6)))))}");
            }
        }

        Assert.True(failures.Count == 0, $"{failures.Count} failed.\n{string.Join('\n', failures.Take(6))}");
    }

    private static string Apply(Damage damage, List<List<string>> grid, RandomTable table, Random random)
    {
        var row = random.Next(table.HeaderRows, grid.Count);
        var heading = random.Next(table.HeaderRows);
        var label = random.Next(table.LabelColumns);
        var count = random.Next(table.LabelColumns, grid[0].Count);
        var column = random.Next(grid[0].Count);
        switch (damage)
        {
            case Damage.DropRow:
                grid.RemoveAt(row);
                break;
            case Damage.BlankRow:
                grid[row] = [.. grid[row].Select((cell, i) => i < table.LabelColumns ? cell : "")];
                break;
            case Damage.BlankCount:
                grid[row][count] = "";
                break;
            case Damage.RelabelRow or Damage.BlankRowLabel:
                grid[row][label] = damage == Damage.RelabelRow ? Nonsense : "";
                break;
            case Damage.DropColumn:
                grid.ForEach(cells => cells.RemoveAt(column));
                break;
            case Damage.BlankColumn:
                grid.Skip(table.HeaderRows).ToList().ForEach(cells => cells[column] = "");
                break;
            default:
                grid[heading][column] = damage == Damage.RelabelHeading ? Nonsense : "";
                break;
        }

        return $"row {row}, heading {heading}, label {label}, count {count}, column {column}";
    }

    /// <summary>
    /// Null where something was said, or where every number that is left was read as what it was. No reader can miss what was
    /// taken out without a trace, such as a whole sex or the last age, or know a name that was overwritten.
    /// </summary>
    private static string Misreading(RandomTable table, List<List<string>> grid)
    {
        Loaded loaded;
        try
        {
            loaded = Loaded.Text(string.Join('|', grid.Select(row => string.Join(';', row))));
        }
        catch (InputException error)
        {
            return error.Message.Length > 0 ? null : "an empty message";
        }

        if (loaded.Problems.Exists(problem => problem.Message.Length == 0))
            return "an empty message";
        if (loaded.Warnings.Count > 0)
            return null;

        var read = loaded.Censuses.SelectMany(census => CellsOf(census.Table)).ToList();
        if (read.Find(cell => cell.Ages != "0+" && !table.Holds(cell.Sex, cell.Ages, cell.People)) is { Ages: not null } wrong)
            return $"{wrong} in {loaded.Described[0]}";
        var left = grid.Skip(table.HeaderRows).SelectMany(row => row).Select(cell => string.Concat(cell.Where(char.IsLetterOrDigit))).ToHashSet();
        var lost = table.Finest.Where(people => people > 2100 && left.Contains($"{people}")).Except(read.Select(cell => cell.People)).ToList();
        return lost.Count > 0 ? $"no count {lost[0]} in {loaded.Described[0]}" : null;
    }

    private static IEnumerable<(Sex Sex, string Ages, double People)> CellsOf(AgeSexTable table) =>
        from sex in table.Sexes
        from cell in table.Ages.Select((ages, i) => (Ages: $"{ages}", People: table[sex].Counts[i])).Append((Ages: "?", People: table[sex].NotStated))
        where cell.People > 0
        select (sex, cell.Ages, cell.People);
}
