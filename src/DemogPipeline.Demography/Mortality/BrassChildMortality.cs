using DemogPipeline.Demography.LifeTables;

namespace DemogPipeline.Demography.Mortality;

/// <summary>What the children of one age group of mothers tell.</summary>
/// <param name="Mothers">Their mothers' ages.</param>
/// <param name="ProportionDead">Of the children ever born.</param>
/// <param name="Age">The exact age x to which <paramref name="Probability"/> refers.</param>
/// <param name="Probability">q(x).</param>
/// <param name="YearsAgo">How long before the census that mortality held, if it has changed steadily.</param>
/// <param name="Model">The model life table with that q(x); null where no level has it.</param>
internal sealed record ChildMortalityEstimate(AgeGroup Mothers, double ProportionDead, int Age, double Probability, double YearsAgo, ModelLifeTable? Model);

/// <summary>
/// Brass's method in Trussell's form: q(x) = k D, where D is the proportion dead among the children ever born to an age group.
/// The multiplier k and the time reference are each a + b P1/P2 + c P2/P3, from the mean parities at 15-19, 20-24 and 25-29.
/// </summary>
internal static class BrassChildMortality
{
    private static readonly int[] ChildAges = [1, 2, 3, 5, 10, 15, 20];

    // United Nations (1983), Manual X, tables 47 and 48, as given in the R package u5mr.
    // For each Coale-Demeny family, a row for each of 15-19 ... 45-49: a, b and c of the multiplier, then of the time.
    private static readonly double[][,] Coefficients =
    [
        new[,] // North
        {
            { 1.1119, -2.9287, 0.8507, 1.0921, 5.4732, -1.9672 },
            { 1.2390, -0.6865, -0.2745, 1.3207, 5.3751, 0.2133 },
            { 1.1884, 0.0421, -0.5156, 1.5996, 2.6268, 4.3701 },
            { 1.2046, 0.3037, -0.5656, 2.0779, -1.7908, 9.4126 },
            { 1.2586, 0.4236, -0.5898, 2.7705, -7.3403, 14.9352 },
            { 1.2240, 0.4222, -0.5456, 4.1520, -12.2448, 19.2349 },
            { 1.1772, 0.3486, -0.4624, 6.9650, -13.9160, 19.9542 },
        },
        new[,] // South
        {
            { 1.0819, -3.0005, 0.8689, 1.0900, 5.4443, -1.9721 },
            { 1.2846, -0.6181, -0.3024, 1.3079, 5.5568, 0.2021 },
            { 1.2223, 0.0851, -0.4704, 1.5173, 2.6755, 4.7471 },
            { 1.1905, 0.2631, -0.4487, 1.9399, -2.2739, 10.3876 },
            { 1.1911, 0.3152, -0.4291, 2.6157, -8.4819, 16.5153 },
            { 1.1564, 0.3017, -0.3958, 4.0794, -13.8308, 21.1866 },
            { 1.1307, 0.2596, -0.3538, 7.1796, -15.3880, 21.7892 },
        },
        new[,] // East
        {
            { 1.1461, -2.2536, 0.6259, 1.0959, 5.5864, -1.9949 },
            { 1.2231, -0.4301, -0.2245, 1.2921, 5.5897, 0.3631 },
            { 1.1593, 0.0581, -0.3479, 1.5021, 2.4692, 5.0927 },
            { 1.1404, 0.1991, -0.3487, 1.9347, -2.6419, 10.8533 },
            { 1.1540, 0.2511, -0.3506, 2.6197, -8.9693, 17.0981 },
            { 1.1336, 0.2556, -0.3428, 4.1317, -14.3550, 21.8247 },
            { 1.1201, 0.2362, -0.3268, 7.3657, -15.8083, 22.3005 },
        },
        new[,] // West
        {
            { 1.1415, -2.7070, 0.7663, 1.0970, 5.5628, -1.9956 },
            { 1.2563, -0.5381, -0.2637, 1.3062, 5.5677, 0.2962 },
            { 1.1851, 0.0633, -0.4177, 1.5305, 2.5528, 4.8962 },
            { 1.1720, 0.2341, -0.4272, 1.9991, -2.4261, 10.4282 },
            { 1.1865, 0.3080, -0.4452, 2.7632, -8.4065, 16.1787 },
            { 1.1746, 0.3314, -0.4537, 4.3468, -13.2436, 20.1990 },
            { 1.1639, 0.3190, -0.4435, 7.5242, -14.2013, 20.0162 },
        },
    ];

    /// <summary>15-19 ... 45-49.</summary>
    public static AgeLayout Mothers { get; } = AgeLayout.Uniform(15, 50, 5, open: false);

    /// <summary>One estimate for each group of <see cref="Mothers"/> that the arrays reach, 25-29 at least, and that has children.</summary>
    /// <param name="women">All women, whether or not they have borne children.</param>
    /// <param name="born">Their children ever born, of the one <paramref name="sex"/>.</param>
    /// <param name="dead">Those of them who have died.</param>
    /// <param name="sex">The children's.</param>
    /// <param name="family">A Coale-Demeny family.</param>
    public static List<ChildMortalityEstimate> Estimate(double[] women, double[] born, double[] dead, Sex sex, ModelFamily family)
    {
        var (p1, p2, p3) = (born[0] / women[0], born[1] / women[1], born[2] / women[2]);
        if (!(p1 < p2 && p2 < p3 && double.IsFinite(p3)))
        {
            throw Refusal.NoSolution($"Mean parity must rise from 15-19 to 25-29, but is {p1:0.###}, {p2:0.###} and {p3:0.###}. "
                + "Check that the children ever born are totals, for these women.");
        }

        var table = Coefficients[(int)family];
        double Regression(int row, int first) => table[row, first] + (table[row, first + 1] * p1 / p2) + (table[row, first + 2] * p2 / p3);
        var estimates = new List<ChildMortalityEstimate>();
        for (var i = 0; i < born.Length; i++)
        {
            if (dead[i] < 0 || dead[i] > born[i])
            {
                throw Refusal.BadInput($"Women aged {Mothers[i]} have {born[i]} children ever born, of whom {born[i] - dead[i]} survive. "
                    + "Check that the two tables are not exchanged.");
            }

            var proportion = dead[i] / born[i];
            var multiplier = Regression(i, 0);
            var q = multiplier * proportion;
            if (multiplier > 0 && q < 1)
            {
                estimates.Add(new(
                    Mothers[i],
                    proportion,
                    ChildAges[i],
                    q,
                    Regression(i, 3),
                    ModelLifeTables.TryMatching(family, ModelTarget.ChildMortality(sex, ChildAges[i], q))));
            }
        }

        return estimates;
    }
}
