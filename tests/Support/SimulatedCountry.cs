using DemogPipeline.Demography;

namespace DemogPipeline.Testing;

/// <summary>
/// A simulated population of two sexes, moved forward in steps of a quarter of a year from formulas for its mortality,
/// fertility and migration. It shares no arithmetic with the methods that it tests, and all its true rates are known.
/// </summary>
internal sealed class SimulatedCountry
{
    private const double Step = 0.25;
    private const int Cells = (int)(115 / Step);
    private const double Start = 1850.5;
    private const double End = 2050.5;
    private const double SexRatioAtBirth = 1.05;

    // By step, sex and cell of age. The people are those at the start of the step.
    private readonly List<double[][]> people = [];
    private readonly List<double[][]> deaths = [];
    private readonly List<double[][]> migrants = [];
    private readonly List<double[]> births = [];

    /// <summary>The force of mortality, by sex and exact age. It does not change over time.</summary>
    public Func<Sex, double, double> Hazard { get; init; } = HighMortality;

    /// <summary>Children a woman, by date.</summary>
    public Func<double, double> TotalFertility { get; init; } = _ => 5;

    /// <summary>Net migrants a year for each person, by sex, exact age and date.</summary>
    public Func<Sex, double, double, double> Migration { get; init; } = (_, _, _) => 0;

    /// <summary>The people in the middle of 2000.</summary>
    public double Size { get; init; } = 5e6;

    /// <summary>Siler's three hazards, with an e0 of about 55.</summary>
    public static double HighMortality(Sex sex, double age) =>
        OfSex(sex) * ((0.11 * Math.Exp(-0.9 * age)) + 0.003 + (0.0001 * Math.Exp(0.087 * age)));

    /// <summary>An e0 of about 80.</summary>
    public static double LowMortality(Sex sex, double age) =>
        OfSex(sex) * OfSex(sex) * ((0.012 * Math.Exp(-2 * age)) + 0.0002 + (0.000016 * Math.Exp(0.103 * age)));

    /// <summary>Moderate mortality with a hump of deaths about age 42, which takes e0 down to about 52.</summary>
    public static double WithAids(Sex sex, double age) =>
        OfSex(sex) * ((0.07 * Math.Exp(-0.9 * age)) + 0.0013 + (0.00006 * Math.Exp(0.091 * age)))
        + (0.02 * Bump(age, 42, 16));

    public static double Bump(double age, double peak, double width) => Math.Exp(-Math.Pow((age - peak) / width, 2));

    /// <summary>
    /// The share of a woman's children whom she bears in a year at that age: a curve over ages 15 to 49.
    /// </summary>
    public static double FertilityPattern(double age) =>
        (age - 15) / 35 is > 0 and < 1 and var u ? 12 * u * (1 - u) * (1 - u) / 35 : 0;

    public AgeSexTable Census(double date, int width = 5, int openAge = 85) =>
        Table(width, openAge, (sex, cell) => Run().people[StepOf(date)][sex][cell]);

    /// <summary>All those between two dates, by age at death.</summary>
    public AgeSexTable Deaths(double from, double to, int width = 5, int openAge = 85) =>
        Table(width, openAge, (sex, cell) => Steps(from, to).Sum(step => Run().deaths[step][sex][cell]));

    /// <summary>All those between two dates, by age of mother from 15 to 49.</summary>
    public AgeDistribution Births(double from, double to)
    {
        var ages = AgeLayout.Uniform(15, 50, 5, open: false);
        double Of(AgeGroup group) => CellsOf(group).Sum(cell => Steps(from, to).Sum(step => Run().births[step][cell]));
        return new AgeDistribution(ages, [.. ages.Select(group => Scale * Of(group))]);
    }

    public double NetMigrants(double from, double to) =>
        Scale * Steps(from, to).Sum(step => Run().migrants[step].Sum(ofSex => ofSex.Sum()));

    /// <summary>The children that a woman of that age has borne by that date.</summary>
    public double Parity(double age, double date) =>
        age <= 15 ? 0 : SimulatedPlace.Integral(x => TotalFertility(date - (age - x)) * FertilityPattern(x), 15, age);

    public double Survival(Sex sex, double age) =>
        age == 0 ? 1 : Math.Exp(-SimulatedPlace.Integral(x => Hazard(sex, x), 0, age));

    public double LifeExpectancy(Sex sex)
    {
        var (alive, years) = (1.0, 0.0);
        for (var age = 0.0; age < Cells * Step; age += 0.05)
        {
            var next = alive * Math.Exp(-0.05 * Hazard(sex, age + 0.025));
            (alive, years) = (next, years + (0.025 * (alive + next)));
        }

        return years;
    }

    /// <summary>Its true rates for each year from 1950, as a file of World Population Prospects has them.</summary>
    public string RatesCsv(int lastYear = 2030)
    {
        double Dying(Sex sex, double from, double to) => 1000 * (1 - (Survival(sex, to) / Survival(sex, from)));
        var children = ((SexRatioAtBirth * Dying(Sex.Male, 0, 5)) + Dying(Sex.Female, 0, 5)) / (1 + SexRatioAtBirth);
        var mortality = $"{children},{Dying(Sex.Male, 15, 60)},{Dying(Sex.Female, 15, 60)},"
            + $"{LifeExpectancy(Sex.Male)},{LifeExpectancy(Sex.Female)}";
        string Row(int year) =>
            $"{year},{TotalFertility(year + 0.5)},29,{mortality},{NetMigrants(year, year + 1) / 1000:0.######}\n";
        return "Time,TFR,MAC,Q5,Q1560Male,Q1560Female,LExMale,LExFemale,NetMigrations\n"
            + string.Concat(Enumerable.Range(1950, lastYear - 1949).Select(Row));
    }

    private double Scale => Size / Run().people[StepOf(2000.5)].Sum(ofSex => ofSex.Sum());

    private static double OfSex(Sex sex) => sex == Sex.Male ? 1.1 : 0.9;

    private static int StepOf(double date) => (int)Math.Round((date - Start) / Step);

    private static IEnumerable<int> Steps(double from, double to) =>
        Enumerable.Range(StepOf(from), StepOf(to) - StepOf(from));

    private static IEnumerable<int> CellsOf(AgeGroup ages)
    {
        var first = (int)(ages.From / Step);
        return Enumerable.Range(first, (int)(((ages.To + 1) / Step) ?? Cells) - first);
    }

    private AgeSexTable Table(int width, int openAge, Func<int, int, double> count)
    {
        var (ages, scale) = (AgeLayout.Uniform(0, openAge, width, open: true), Scale);
        AgeDistribution Of(int sex) =>
            new(ages, [.. ages.Select(group => scale * CellsOf(group).Sum(cell => count(sex, cell)))]);
        return new AgeSexTable(Of(0), Of(1));
    }

    private SimulatedCountry Run()
    {
        lock (people)
        {
            if (people.Count > 0)
                return this;
            double[] Ages(Func<double, double> value) =>
                [.. Enumerable.Range(0, Cells).Select(cell => value(cell * Step))];
            people.Add([Ages(age => Math.Exp(-0.035 * age)), Ages(age => Math.Exp(-0.035 * age))]);

            // A cell's people are at its middle, and reach the middle of the next.
            double[] Surviving(Sex sex) => Ages(age => Math.Exp(-Step * Hazard(sex, age + Step)));
            double[][] surviving = [Surviving(Sex.Male), Surviving(Sex.Female)];
            for (var date = Start; date <= End; date += Step)
                Advance(date + (Step / 2), surviving);
            return this;
        }
    }

    private void Advance(double date, double[][] surviving)
    {
        static double[][] Empty() => [new double[Cells], new double[Cells]];
        var (now, next, dying, moving) = (people[^1], Empty(), Empty(), Empty());
        for (var sex = 0; sex < 2; sex++)
        {
            for (var cell = 0; cell < Cells - 1; cell++)
            {
                var survivors = now[sex][cell] * surviving[sex][cell];
                dying[sex][cell] += (now[sex][cell] - survivors) / 2;
                dying[sex][cell + 1] += (now[sex][cell] - survivors) / 2;
                moving[sex][cell] = survivors * (Math.Exp(Step * Migration((Sex)sex, (cell + 1) * Step, date)) - 1);
                next[sex][cell + 1] = survivors + moving[sex][cell];
            }
        }

        var level = TotalFertility(date);
        double Born(double women, int cell) =>
            Step * level * FertilityPattern((cell + 0.5) * Step) * (women + next[1][cell]) / 2;
        double[] born = [.. now[1].Select(Born)];
        for (var sex = 0; sex < 2; sex++)
        {
            var own = born.Sum() * (sex == 0 ? SexRatioAtBirth : 1) / (1 + SexRatioAtBirth);
            next[sex][0] = own * Math.Exp(-Step / 2 * Hazard((Sex)sex, Step / 3));
            dying[sex][0] += own - next[sex][0];
        }

        people.Add(next);
        deaths.Add(dying);
        migrants.Add(moving);
        births.Add(born);
    }
}
