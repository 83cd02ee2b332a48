using DemogPipeline.Demography.LifeTables;

namespace DemogPipeline.Demography.StablePopulations;

/// <summary>
/// A population that was stable until mortality began to change, while fertility stayed as it was.
/// It is projected a year at a time, with nLx moving along a straight line from the earlier table to the present one.
/// </summary>
/// <param name="earlier">Mortality while the population was stable.</param>
/// <param name="present">Mortality now.</param>
/// <param name="years">How long ago the change began.</param>
internal sealed class QuasiStable(LifeTableSet earlier, LifeTableSet present, int years)
{
    private static readonly AgeLayout Ages = AgeLayout.Uniform(0, LifeTable.OldestAge, 1, open: true);

    /// <summary>Each sex of <c>present</c> now, for one birth of that sex a year now.</summary>
    public Func<Sex, ModelPopulation> Project(Maternity maternity)
    {
        var growthRate = maternity.Renew(earlier[Sex.Female]).GrowthRate;

        // The yearly flow of births at the start, and then after each year. Boys follow the same path as girls.
        var births = new double[years + 1];
        births[0] = 1;
        var women = Carry(Sex.Female, growthRate, births, (year, alive) => births[year] = maternity.BirthsTo(alive));
        return sex => new ModelPopulation(
            0,
            Array.ConvertAll(sex == Sex.Female ? women : Carry(sex, growthRate, births, (_, _) => { }), count => count / births[^1]),
            OnAges(present[sex]));
    }

    private static LifeTable OnAges(LifeTable table) => ModelPopulation.WholeLife(table).OnAges(Ages);

    private double[] Carry(Sex sex, double growthRate, double[] births, Action<int, double[]> countBirths)
    {
        var (before, after) = (OnAges(earlier[sex]), OnAges(present[sex]));
        var people = ModelPopulation.Stable(before, growthRate).People.ToArray();
        for (var year = 1; year <= years; year++)
        {
            var share = (year - 0.5) / years;
            double Lived(int age) => ((1 - share) * before.PersonYears(age) / before.Radix) + (share * after.PersonYears(age) / after.Radix);
            for (var age = people.Length - 1; age > 0; age--)
                people[age] = people[age - 1] > 0 ? people[age - 1] * Lived(age) / Lived(age - 1) : 0;
            countBirths(year, people);
            people[0] = Math.Sqrt(births[year - 1] * births[year]) * Lived(0);
        }

        return people;
    }
}
