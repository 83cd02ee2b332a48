namespace DemogPipeline.Demography.LifeTables;

/// <summary>
/// The model life tables for developing countries of United Nations (1982): logit(nqx) = a pattern + a loading x the first
/// principal component, where logit(q) = ln(q / (1 - q)) / 2. The figures are as given in an R version of MORTPAK's BESTFT.
/// </summary>
internal static class UnitedNationsPatterns
{
    private const int GroupCount = 18;

    // A row for each of ages 0, 1-4, 5-9 ... 80-84: the component, then General, Latin American, Chilean, South Asian and Far Eastern.
    private static readonly double[,] Male =
    {
        { 0.23686, -1.27638, -1.12977, -1.04722, -0.97864, -1.53473 },
        { 0.36077, -1.78957, -1.49127, -1.81992, -1.24228, -2.15035 },
        { 0.33445, -2.35607, -2.13005, -2.42430, -2.01695, -2.61442 },
        { 0.30540, -2.55527, -2.40748, -2.52487, -2.44280, -2.66392 },
        { 0.28931, -2.34263, -2.21892, -2.24491, -2.35424, -2.42326 },
        { 0.28678, -2.16193, -2.01157, -2.02821, -2.27012, -2.23095 },
        { 0.27950, -2.09109, -1.93591, -1.90923, -2.16833, -2.15279 },
        { 0.28023, -2.00215, -1.86961, -1.78646, -2.05942, -2.05765 },
        { 0.26073, -1.86781, -1.76133, -1.66679, -1.90053, -1.89129 },
        { 0.23626, -1.70806, -1.64220, -1.52497, -1.71213, -1.68244 },
        { 0.20794, -1.52834, -1.49651, -1.37807, -1.51120, -1.47626 },
        { 0.17804, -1.33100, -1.34160, -1.21929, -1.28493, -1.23020 },
        { 0.15136, -1.12934, -1.15720, -1.03819, -1.08192, -1.02801 },
        { 0.13217, -0.91064, -0.96945, -0.84156, -0.84671, -0.77148 },
        { 0.12243, -0.68454, -0.74708, -0.63201, -0.62964, -0.54696 },
        { 0.11457, -0.45685, -0.52259, -0.42070, -0.40229, -0.32996 },
        { 0.10445, -0.23002, -0.29449, -0.21110, -0.19622, -0.11911 },
        { 0.08878, 0.00844, -0.04031, 0.01163, -0.00129, 0.10572 },
    };

    private static readonly double[,] Female =
    {
        { 0.18289, -1.35963, -1.22452, -1.12557, -0.97055, -1.42596 },
        { 0.31406, -1.77385, -1.45667, -1.82378, -1.15424, -1.95200 },
        { 0.31716, -2.39574, -2.13881, -2.52319, -1.93962, -2.55653 },
        { 0.30941, -2.64549, -2.46676, -2.63933, -2.36857, -2.68018 },
        { 0.32317, -2.44766, -2.31810, -2.38847, -2.19082, -2.33095 },
        { 0.32626, -2.28991, -2.14505, -2.20417, -2.09358, -2.15952 },
        { 0.30801, -2.18850, -2.03883, -2.09701, -2.04788, -2.03377 },
        { 0.29047, -2.08535, -1.93924, -1.99128, -1.95922, -1.94554 },
        { 0.25933, -1.97231, -1.83147, -1.87930, -1.87311, -1.82299 },
        { 0.22187, -1.84731, -1.74288, -1.75744, -1.76095, -1.69084 },
        { 0.19241, -1.69291, -1.62385, -1.61558, -1.61425, -1.52189 },
        { 0.17244, -1.50842, -1.47924, -1.45886, -1.39012, -1.33505 },
        { 0.15729, -1.30344, -1.28721, -1.26115, -1.15515, -1.13791 },
        { 0.14282, -1.08323, -1.07443, -1.05224, -0.90816, -0.93765 },
        { 0.12711, -0.84402, -0.83152, -0.80346, -0.68011, -0.72718 },
        { 0.11815, -0.59485, -0.59239, -0.58202, -0.43231, -0.50916 },
        { 0.11591, -0.34158, -0.35970, -0.35093, -0.17489, -0.28389 },
        { 0.09772, -0.06493, -0.08623, -0.10587, 0.05948, -0.01285 },
    };

    /// <summary>The table of males or of females. A loading of 0 gives the pattern itself, and a higher one higher mortality.</summary>
    public static LifeTable Table(ModelFamily family, Sex sex, double loading)
    {
        var figures = sex == Sex.Male ? Male : Female;
        var pattern = 1 + family - ModelFamily.UnGeneral;
        var ages = ModelLifeTables.Ages;
        var rule = new Separation(SeparationMethod.Greville, sex, family == ModelFamily.UnChilean ? ModelFamily.East : ModelFamily.West);
        Span<double> survivors = stackalloc double[ages.Count];
        Span<double> personYears = stackalloc double[ages.Count];
        survivors[0] = 1;
        for (var i = 0; i < GroupCount; i++)
        {
            var q = 1 / (1 + Math.Exp(-2 * (figures[i, pattern] + (loading * figures[i, 0]))));
            survivors[i + 1] = survivors[i] * (1 - q);
            personYears[i] = survivors[i] * rule.YearsLived(ages[i], q, 1 - survivors[1]);
        }

        return OldAge(survivors[GroupCount - 2], survivors[GroupCount - 1], survivors[GroupCount]).Complete(ages, GroupCount, survivors, personYears);
    }

    // From 85, the Gompertz curve through the last three lx.
    private static MakehamLaw OldAge(double l75, double l80, double l85)
    {
        var (earlier, later) = (Math.Log(l75 / l80), Math.Log(l80 / l85));
        var slope = Math.Log(later / earlier) / 5;
        return new MakehamLaw(80, later * slope / (Math.Exp(5 * slope) - 1), slope);
    }
}
