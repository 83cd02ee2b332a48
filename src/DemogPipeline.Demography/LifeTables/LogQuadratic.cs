using DemogPipeline.Demography.Numerics;

namespace DemogPipeline.Demography.LifeTables;

/// <summary>Where a life table lies in the log-quadratic model. The properties are extensions of ours.</summary>
/// <param name="Child">The model's h: the logarithm of the probability of dying by age 5.</param>
/// <param name="Adult">The model's k: how much higher adult mortality is than usual at that level.</param>
internal readonly record struct MortalityLevels(double Child, double Adult = 0)
{
    /// <summary>The logarithm of a factor on the rates of old age.</summary>
    public double Old { get; init; }

    /// <summary>The logarithm of a factor on the rates of ages 5-29.</summary>
    public double Young { get; init; }

    /// <summary>Whether a high k adds a hump of adult deaths, as AIDS does, and leaves other ages alone.</summary>
    public bool HasHump { get; init; }

    /// <summary>The logarithm of a factor on the age at which that hump peaks.</summary>
    public double HumpShift { get; init; }
}

/// <summary>
/// Wilmoth and others (2012): log m(x) = a + b h + c h² + v k, where h is the logarithm of 5q0. Ages 1-4 take what age 0 leaves of 5q0.
/// The coefficients are as given in the R package MortCast, for the ages 0, 5-9, 10-14 ... 100-104.
/// docs/methods/life-tables.md gives the extensions, and how well they fit the UN's life tables.
/// </summary>
internal static class LogQuadratic
{
    // The factor on old age rises from nothing to its full size over the first ages. That on the young falls so.
    private static readonly (double From, double To) OldAges = (45, 75);
    private static readonly (double From, double To) YoungAges = (10, 30);

    // The hump is a log-normal curve in age. It takes over from v at this k, and each unit of k beyond that
    // raises the logarithm of the mean rate at 15-59 by about as much as v would.
    private const double HumpThreshold = 1;
    private const double HumpPerUnitOfK = 0.25;
    private const double HumpPeakAge = 45;
    private const double HumpLogWidth = 0.4;

    // From this age on, no rate is below that of the group before.
    private const int RisingFrom = 60;

    private static readonly Range AdultGroups = 3..12;

    private static readonly (double A, double B, double C, double V)[] Males =
    [
        (-0.51011, 0.81643, -0.02451, 0),
        (-3.04354, 1.52698, 0.08166, 0.17200),
        (-3.95543, 1.23896, 0.06385, 0.16826),
        (-3.93740, 1.04248, 0.07495, 0.21611),
        (-3.41650, 1.16506, 0.09455, 0.30217),
        (-3.42366, 1.14439, 0.09047, 0.36236),
        (-3.44384, 1.06824, 0.08143, 0.38483),
        (-3.41978, 0.96205, 0.07142, 0.37795),
        (-3.38286, 0.83368, 0.06086, 0.35297),
        (-3.44557, 0.60389, 0.03625, 0.30602),
        (-3.42168, 0.40007, 0.01384, 0.25635),
        (-3.41440, 0.17604, -0.01281, 0.20167),
        (-3.14021, 0.09209, -0.02164, 0.16161),
        (-2.85655, 0.02173, -0.02827, 0.12157),
        (-2.41139, 0.03876, -0.02349, 0.08645),
        (-2.04115, 0.00926, -0.02524, 0.05367),
        (-1.64560, 0.00849, -0.02211, 0.03157),
        (-1.32028, -0.01834, -0.02186, 0.00612),
        (-1.03683, -0.03142, -0.01840, 0),
        (-0.73105, -0.01699, -0.01327, 0),
        (-0.50244, -0.00809, -0.00863, 0),
    ];

    private static readonly (double A, double B, double C, double V)[] Females =
    [
        (-0.66186, 0.76838, -0.02765, 0),
        (-2.56080, 1.79373, 0.10822, 0.27881),
        (-3.24349, 1.66526, 0.10877, 0.34230),
        (-3.10993, 1.57973, 0.11470, 0.40065),
        (-2.97889, 1.50533, 0.10114, 0.41330),
        (-3.01851, 1.37293, 0.08154, 0.38838),
        (-3.02007, 1.28786, 0.07781, 0.33911),
        (-3.14874, 1.10710, 0.06372, 0.28288),
        (-3.26900, 0.93395, 0.05326, 0.22462),
        (-3.52022, 0.66424, 0.02894, 0.17743),
        (-3.40764, 0.55555, 0.02083, 0.14289),
        (-3.25867, 0.44608, 0.01014, 0.11900),
        (-2.89073, 0.39883, 0.00416, 0.08066),
        (-2.66083, 0.25905, -0.01345, 0.05712),
        (-2.29492, 0.17594, -0.02286, 0.02945),
        (-2.04141, 0.04808, -0.03537, 0.01145),
        (-1.73080, -0.00640, -0.03472, 0.00326),
        (-1.44731, -0.05307, -0.03273, 0.00397),
        (-1.15822, -0.06165, -0.02593, 0),
        (-0.86546, -0.05983, -0.01981, 0),
        (-0.62941, -0.05129, -0.01344, 0),
    ];

    /// <summary>The table of males or females, on <see cref="ModelLifeTables.Ages"/> with radix 1.</summary>
    public static LifeTable Table(Sex sex, MortalityLevels levels)
    {
        var ages = ModelLifeTables.Ages;
        var separation = new Separation(SeparationMethod.Greville, sex);
        var rates = Rates(sex, levels);
        var byFive = Math.Exp(levels.Child);
        var byOne = Math.Min(byFive, separation.ProbabilityOfDying(ages[0], rates[0], 0));
        var survivors = new double[ages.Count];
        var personYears = new double[ages.Count];
        (survivors[0], survivors[1], survivors[2]) = (1, 1 - byOne, 1 - byFive);
        personYears[0] = separation.YearsLived(ages[0], byOne, byOne);
        personYears[1] = survivors[1] * separation.YearsLived(ages[1], 1 - (survivors[2] / survivors[1]), byOne);
        for (var i = 2; i < ages.ClosedCount; i++)
        {
            var rate = rates[ages[i].From / 5];
            var dying = separation.ProbabilityOfDying(ages[i], rate, byOne);
            survivors[i + 1] = survivors[i] * (1 - dying);
            personYears[i] = survivors[i] * dying / rate;
        }

        personYears[^1] = survivors[^1] / rates[ages.ClosedEnd / 5];
        return new LifeTable(ages, survivors, personYears);
    }

    /// <summary>At age 0, and then at 5-9, 10-14 and so on.</summary>
    private static double[] Rates(Sex sex, MortalityLevels levels)
    {
        var coefficients = sex == Sex.Male ? Males : Females;
        var h = levels.Child;
        var k = levels.HasHump ? Math.Min(levels.Adult, HumpThreshold) : levels.Adult;
        var rates = new double[coefficients.Length];
        for (var group = 0; group < rates.Length; group++)
        {
            var (a, b, c, v) = coefficients[group];
            var old = Ramp(OldAges, MiddleAge(group)) * levels.Old;
            var young = group == 0 ? 0 : (1 - Ramp(YoungAges, MiddleAge(group))) * levels.Young;
            rates[group] = Math.Exp(a + (b * h) + (c * h * h) + (v * k) + old + young);
        }

        if (levels.Adult > k)
            AddHump(rates, levels);
        for (var group = RisingFrom / 5; group < rates.Length; group++)
            rates[group] = Math.Max(rates[group], rates[group - 1]);
        return rates;
    }

    private static void AddHump(double[] rates, MortalityLevels levels)
    {
        var peak = HumpPeakAge * Math.Exp(levels.HumpShift);
        double Height(int group) => Math.Exp(-Vectors.Square(Math.Log(MiddleAge(group) / peak) / HumpLogWidth) / 2);
        var hump = Vectors.Of(rates.Length, group => group == 0 ? 0 : Height(group));
        var relativeExcess = Math.Exp(HumpPerUnitOfK * (levels.Adult - HumpThreshold)) - 1;
        Vectors.AddTo(rates, hump, relativeExcess * rates[AdultGroups].Sum() / hump[AdultGroups].Sum());
    }

    private static double MiddleAge(int group) => (5 * group) + 2.5;

    private static double Ramp((double From, double To) ages, double age) =>
        Math.Clamp((age - ages.From) / (ages.To - ages.From), 0, 1);
}
