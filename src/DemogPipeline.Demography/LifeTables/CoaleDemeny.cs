using static DemogPipeline.Demography.LifeTables.CoaleDemenyCoefficients;

namespace DemogPipeline.Demography.LifeTables;

/// <summary>The regional model life tables of Coale, Demeny and Vaughan (1983), computed from their regressions.</summary>
internal static class CoaleDemeny
{
    /// <summary>From this q0 upwards the early separation factors are constant.</summary>
    public const double HighInfantMortality = 0.1;

    /// <summary>The table of one sex, males or females, at the female index <paramref name="z"/>.</summary>
    public static LifeTable Table(ModelFamily family, Sex sex, double z)
    {
        var regressions = Regressions(family, sex);
        var index = sex == Sex.Male ? MaleIndex(family, z) : z;
        var ages = ModelLifeTables.Ages;
        Span<double> survivors = stackalloc double[ages.Count];
        Span<double> personYears = stackalloc double[ages.Count];
        survivors[0] = 1;
        var q = 0.0;
        for (var i = 0; i < regressions.Length; i++)
        {
            q = ProbabilityOfDying(regressions[i], index);
            survivors[i + 1] = survivors[i] * (1 - q);
            var lived = ages[i].From switch
            {
                0 => InfantSeparation(family, sex, q),
                1 => ChildSeparation(family, sex, 1 - survivors[1]),
                5 => 2.25,
                75 => 2.5,
                _ => 2.6,
            };
            personYears[i] = (ages[i].Width!.Value * survivors[i + 1]) + (lived * survivors[i] * q);
        }

        return OldAge(sex, q).Complete(ages, regressions.Length, survivors, personYears);
    }

    /// <summary>1a0, the part of the year lived by infants who die.</summary>
    public static double InfantSeparation(ModelFamily family, Sex sex, double q0)
    {
        var q = Math.Min(q0, HighInfantMortality);
        var earlierInEast = family == ModelFamily.East ? 0.04 : 0;
        return BySex(sex, male: 0.0425 + (2.875 * q), female: 0.05 + (3 * q)) - earlierInEast;
    }

    /// <summary>4a1, the years lived after the first birthday by children who die before the fifth.</summary>
    public static double ChildSeparation(ModelFamily family, Sex sex, double q0)
    {
        var q = Math.Min(q0, HighInfantMortality);

        // The book prints East's constants against South, and South's against East.
        var (male, female) = family switch
        {
            ModelFamily.North => (1.859, 1.733),
            ModelFamily.South => (1.541, 1.402),
            ModelFamily.East => (1.614, 1.487),
            _ => (1.653, 1.524),
        };
        return BySex(sex, male - (3.013 * q), female - (1.627 * q));
    }

    /// <summary>l2 or l3 of males or females, a weighted mean of l1 and l5. The weights are those that the tables of United Nations (1990) imply.</summary>
    public static double EarlySurvival(ModelFamily family, Sex sex, LifeTable table, int age)
    {
        var (atTwo, atThree) = (family, sex) switch
        {
            (ModelFamily.North, Sex.Male) => (0.584, 0.331),
            (ModelFamily.North, _) => (0.589, 0.336),
            (ModelFamily.South, Sex.Male) => (0.458, 0.208),
            (ModelFamily.South, _) => (0.457, 0.207),
            (ModelFamily.East, Sex.Male) => (0.466, 0.244),
            (ModelFamily.East, _) => (0.473, 0.249),
            (_, Sex.Male) => (0.484, 0.258),
            _ => (0.489, 0.260),
        };
        var shortfall = Math.Max(0, HighInfantMortality - table.ProbabilityOfDying(0));
        var weight = age == 2 ? atTwo + (BySex(sex, 1.353, 0.656) * shortfall) : atThree + (BySex(sex, 1.089, 0.601) * shortfall);
        return (weight * table.SurvivalTo(1)) + ((1 - weight) * table.SurvivalTo(5));
    }

    private static double BySex(Sex sex, double male, double female) => sex switch
    {
        Sex.Male => male,
        Sex.Female => female,
        _ => (male + female) / 2,
    };

    // The line and the curve cross twice. The line holds at high mortality, their mean between the crossings, and the curve at low mortality.
    private static double ProbabilityOfDying(CoaleDemenyRegression regression, double index)
    {
        var line = regression.A + (regression.B * index);
        var curve = Math.Pow(10, regression.LogA + (regression.LogB * index)) / 10_000;
        if (line > curve)
            return (line + curve) / 2;
        var curveIsSteeper = Math.Log(10) * regression.LogB * curve < regression.B;
        return curveIsSteeper ? line : curve;
    }

    // From 80, a Gompertz curve through the death rate at 77.5 and a rate at 105 that depends on 5q75.
    private static MakehamLaw OldAge(Sex sex, double q75)
    {
        var at77 = q75 / (5 - (2.5 * q75));
        var at105 = BySex(sex, 0.551, 0.613) + (1.75 * q75);
        return new MakehamLaw(77.5, at77, Math.Log(at105 / at77) / 27.5);
    }

    // Least squares of the male indices that demogR tabulates for the 25 levels, on the female indices solved here.
    private static double MaleIndex(ModelFamily family, double z) => family switch
    {
        ModelFamily.North => -0.84012 + (0.967189 * z),
        ModelFamily.South => 5.85713 + (0.849045 * z),
        ModelFamily.East => 8.96525 + (0.795922 * z),
        _ => 2.33457 + (0.912479 * z),
    };

    private static CoaleDemenyRegression[] Regressions(ModelFamily family, Sex sex) => family switch
    {
        ModelFamily.North => sex == Sex.Male ? NorthMale : NorthFemale,
        ModelFamily.South => sex == Sex.Male ? SouthMale : SouthFemale,
        ModelFamily.East => sex == Sex.Male ? EastMale : EastFemale,
        _ => sex == Sex.Male ? WestMale : WestFemale,
    };
}
