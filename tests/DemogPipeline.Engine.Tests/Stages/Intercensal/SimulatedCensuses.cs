using DemogPipeline.Demography;
using DemogPipeline.Demography.Censuses;

namespace DemogPipeline.Engine.Tests;

/// <summary>Censuses of a simulated place in which both sexes have the same mortality, and 105 boys are born for 100 girls.</summary>
internal static class SimulatedCensuses
{
    public static Census At(this SimulatedPlace place, string date, string name = "Simulated", int width = 5)
    {
        var women = place.Census(CensusDate.Parse(date).Value.Years, width);
        return StageRun.Census(new AgeSexTable(women.Times(1.05), women), name, date);
    }

    public static Census Total(double people, string date, string name = "Simulated") => StageRun.Census(NoAges(people), name, date);

    public static AgeSexTable NoAges(double count) => new(Sex.Both, new AgeDistribution(AgeLayout.AllAges, [count]));

    /// <summary>Writes the place's own life table into the folder, and gives the option's value that reads it.</summary>
    public static string LifeTableIn(this SimulatedPlace place, TempFolder folder)
    {
        var table = place.LifeTable();
        folder.Write(
            "life-table.csv",
            "age,lx,nLx\n"
                + string.Concat(table.Ages.Select((ages, i) => $"{ages},{table.Survivors(i):0.############},{table.PersonYears(i):0.############}\n")));
        return "{ file: life-table.csv }";
    }

    public static void AssertSays(this Census census, Severity severity, string words) =>
        Assert.Contains(census.Problems, problem => problem.Severity == severity && problem.Message.Contains(words, StringComparison.Ordinal));
}
