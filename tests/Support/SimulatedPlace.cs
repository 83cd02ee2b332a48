using DemogPipeline.Demography;
using DemogPipeline.Demography.LifeTables;

namespace DemogPipeline.Testing;

/// <summary>
/// A simulated population of one sex in continuous age and time, whose births, mortality and migration are known.
/// Everything is integrated numerically from formulas, so it shares no arithmetic with the methods that it tests.
/// </summary>
internal sealed record SimulatedPlace
{
    private const double Slice = 0.05;
    private const int LastAge = 115;

    /// <summary>Births a year at a date.</summary>
    public Func<double, double> Births { get; init; } = Growing(0.025);

    /// <summary>The odds of dying between age 5 and any later age, as a multiple of those of the default.</summary>
    public double Level { get; init; } = 1;

    /// <summary>Net migrants a year for each person, at ages 15 to 34.</summary>
    public double YouthMigration { get; init; }

    /// <summary>The date from which there is migration.</summary>
    public double MigrationStart { get; init; } = double.NegativeInfinity;

    public static Func<double, double> Growing(double rate) => date => 1e5 * Math.Exp(rate * (date - 2000));

    /// <summary>Survival from birth: Siler's three hazards (e0 about 53), with the odds above age 5 times <see cref="Level"/>.</summary>
    public double Survival(double age)
    {
        static double Siler(double x) => Math.Exp(-(0.16 * (1 - Math.Exp(-0.9 * x))) - (0.0035 * x) - (0.0001 / 0.085 * (Math.Exp(0.085 * x) - 1)));
        return age <= 5 ? Siler(age) : Siler(5) / (1 + (Level * ((Siler(5) / Siler(age)) - 1)));
    }

    public double LifeExpectancy(int age) => Integral(Survival, age, LastAge) / Survival(age);

    /// <summary>The people between two exact ages.</summary>
    public double People(double date, double from = 0, double to = LastAge) => Integral(
        age =>
        {
            var yearsMigrating = Math.Max(0, Math.Min(age, 35) - Math.Max(15, age - (date - MigrationStart)));
            return Births(date - age) * Survival(age) * Math.Exp(YouthMigration * yearsMigrating);
        },
        from,
        to);

    public AgeDistribution Census(double date, int width = 5, int openAge = 85)
    {
        var ages = AgeLayout.Uniform(0, openAge, width, open: true);
        return new AgeDistribution(ages, [.. ages.Select(group => People(date, group.From, group.To + 1 ?? LastAge))]);
    }

    /// <summary>Births over person-years lived between two dates.</summary>
    public double BirthRate(double from, double to)
    {
        var dates = Enumerable.Range(0, 20).Select(i => from + ((i + 0.5) * (to - from) / 20)).ToList();
        return dates.Sum(Births) / dates.Sum(date => People(date));
    }

    /// <summary>Abridged: 0, 1-4, 5-9 and so on.</summary>
    public LifeTable LifeTable(int openAge = 100)
    {
        int[] bounds = [0, 1, .. Enumerable.Range(1, openAge / 5).Select(i => 5 * i)];
        var ages = AgeLayout.FromBounds(bounds, open: true);
        return new LifeTable(
            ages,
            [.. bounds.Select(age => Survival(age))],
            [.. ages.Select(group => Integral(Survival, group.From, group.To + 1 ?? LastAge))]);
    }

    public static double Integral(Func<double, double> function, double from, double to)
    {
        var slices = (int)Math.Ceiling((to - from) / Slice);
        var width = (to - from) / slices;
        return Enumerable.Range(0, slices).Sum(i => function(from + ((i + 0.5) * width))) * width;
    }
}
