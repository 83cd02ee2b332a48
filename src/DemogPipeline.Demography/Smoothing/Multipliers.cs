namespace DemogPipeline.Demography.Smoothing;

/// <summary>
/// Published weights that divide a five-year group into fifths from the groups around it. A panel has a row for each
/// fifth and a column for each group read. The panels of the old end are those of the young end, reversed.
/// </summary>
internal sealed class Multipliers
{
    private readonly double[][] youngPanels;
    private readonly double[] middlePanel;
    private readonly double[][] oldPanels;

    private Multipliers(double[][] youngPanels, double[] middlePanel)
    {
        this.youngPanels = youngPanels;
        this.middlePanel = middlePanel;
        oldPanels = Array.ConvertAll(youngPanels, panel => Enumerable.Reverse(panel).ToArray());
    }

    /// <summary>Third-difference osculatory interpolation. Keeps each group's total.</summary>
    public static Multipliers KarupKing { get; } = new(
        [
            [
                0.344, -0.208, 0.064,
                0.248, -0.056, 0.008,
                0.176, 0.048, -0.024,
                0.128, 0.104, -0.032,
                0.104, 0.112, -0.016,
            ],
        ],
        [
            0.064, 0.152, -0.016,
            0.008, 0.224, -0.032,
            -0.024, 0.248, -0.024,
            -0.032, 0.224, 0.008,
            -0.016, 0.152, 0.064,
        ]);

    /// <summary>Fifth-difference osculatory interpolation. Keeps each group's total.</summary>
    public static Multipliers Sprague { get; } = new(
        [
            [
                0.3616, -0.2768, 0.1488, -0.0336,
                0.2640, -0.0960, 0.0400, -0.0080,
                0.1840, 0.0400, -0.0320, 0.0080,
                0.1200, 0.1360, -0.0720, 0.0160,
                0.0704, 0.1968, -0.0848, 0.0176,
            ],
            [
                0.0336, 0.2272, -0.0752, 0.0144,
                0.0080, 0.2320, -0.0480, 0.0080,
                -0.0080, 0.2160, -0.0080, 0.0000,
                -0.0160, 0.1840, 0.0400, -0.0080,
                -0.0176, 0.1408, 0.0912, -0.0144,
            ],
        ],
        [
            -0.0128, 0.0848, 0.1504, -0.0240, 0.0016,
            -0.0016, 0.0144, 0.2224, -0.0416, 0.0064,
            0.0064, -0.0336, 0.2544, -0.0336, 0.0064,
            0.0064, -0.0416, 0.2224, 0.0144, -0.0016,
            0.0016, -0.0240, 0.1504, 0.0848, -0.0128,
        ]);

    /// <summary>Beers' ordinary formula, which minimises fifth differences. Keeps each group's total.</summary>
    public static Multipliers Beers { get; } = new(
        [
            [
                0.3333, -0.1636, -0.0210, 0.0796, -0.0283,
                0.2595, -0.0780, 0.0130, 0.0100, -0.0045,
                0.1924, 0.0064, 0.0184, -0.0256, 0.0084,
                0.1329, 0.0844, 0.0054, -0.0356, 0.0129,
                0.0819, 0.1508, -0.0158, -0.0284, 0.0115,
            ],
            [
                0.0404, 0.2000, -0.0344, -0.0128, 0.0068,
                0.0093, 0.2268, -0.0402, 0.0028, 0.0013,
                -0.0108, 0.2272, -0.0248, 0.0112, -0.0028,
                -0.0198, 0.1992, 0.0172, 0.0072, -0.0038,
                -0.0191, 0.1468, 0.0822, -0.0084, -0.0015,
            ],
        ],
        [
            -0.0117, 0.0804, 0.1570, -0.0284, 0.0027,
            -0.0020, 0.0160, 0.2200, -0.0400, 0.0060,
            0.0050, -0.0280, 0.2460, -0.0280, 0.0050,
            0.0060, -0.0400, 0.2200, 0.0160, -0.0020,
            0.0027, -0.0284, 0.1570, 0.0804, -0.0117,
        ]);

    /// <summary>Beers' modified formula, which smooths as it divides. Keeps the first group, the last and the total.</summary>
    public static Multipliers BeersModified { get; } = new(
        [
            [
                0.3332, -0.1938, 0.0702, -0.0118, 0.0022,
                0.2569, -0.0753, 0.0205, -0.0027, 0.0006,
                0.1903, 0.0216, -0.0146, 0.0032, -0.0005,
                0.1334, 0.0969, -0.0351, 0.0059, -0.0011,
                0.0862, 0.1506, -0.0410, 0.0054, -0.0012,
            ],
            [
                0.0486, 0.1831, -0.0329, 0.0021, -0.0009,
                0.0203, 0.1955, -0.0123, -0.0031, -0.0004,
                0.0008, 0.1893, 0.0193, -0.0097, 0.0003,
                -0.0108, 0.1677, 0.0577, -0.0153, 0.0007,
                -0.0159, 0.1354, 0.0972, -0.0170, 0.0003,
            ],
        ],
        [
            -0.0160, 0.0973, 0.1321, -0.0121, -0.0013,
            -0.0129, 0.0590, 0.1564, 0.0018, -0.0043,
            -0.0085, 0.0260, 0.1650, 0.0260, -0.0085,
            -0.0043, 0.0018, 0.1564, 0.0590, -0.0129,
            -0.0013, -0.0121, 0.1321, 0.0973, -0.0160,
        ]);

    /// <summary>Grabill's weighted moving average of Sprague's weights, which smooths heavily. It has no end panels, so Sprague's stand in.</summary>
    public static Multipliers Grabill { get; } = new(
        Sprague.youngPanels,
        [
            0.0111, 0.0816, 0.0826, 0.0256, -0.0009,
            0.0049, 0.0673, 0.0903, 0.0377, -0.0002,
            0.0015, 0.0519, 0.0932, 0.0519, 0.0015,
            -0.0002, 0.0377, 0.0903, 0.0673, 0.0049,
            -0.0009, 0.0256, 0.0826, 0.0816, 0.0111,
        ]);

    public int GroupsNeeded => middlePanel.Length / 5;

    /// <summary>The number of groups at each end that the middle panel cannot reach.</summary>
    private int EndGroups => youngPanels.Length;

    /// <summary>Writes five single ages for each group, with the middle panel wherever it reaches.</summary>
    public void Slide(ReadOnlySpan<double> groups, Span<double> singles)
    {
        for (var i = 0; i < groups.Length; i++)
        {
            var fifths = singles.Slice(5 * i, 5);
            var fromEnd = groups.Length - 1 - i;
            if (i < EndGroups)
                Apply(youngPanels[i], groups[..(youngPanels[i].Length / 5)], fifths);
            else if (fromEnd < EndGroups)
                Apply(oldPanels[fromEnd], groups[^(oldPanels[fromEnd].Length / 5)..], fifths);
            else
                Apply(middlePanel, groups.Slice(i - EndGroups, GroupsNeeded), fifths);
        }
    }

    /// <summary>Splits each block of <see cref="GroupsNeeded"/> groups on its own, and fills a short last block with zeros.</summary>
    public void InBlocks(ReadOnlySpan<double> groups, Span<double> singles)
    {
        Span<double> block = stackalloc double[GroupsNeeded];
        Span<double> fifths = stackalloc double[5 * GroupsNeeded];
        for (var start = 0; start < groups.Length; start += GroupsNeeded)
        {
            var present = Math.Min(GroupsNeeded, groups.Length - start);
            block.Clear();
            groups.Slice(start, present).CopyTo(block);
            Slide(block, fifths);
            fifths[..(5 * present)].CopyTo(singles[(5 * start)..]);
        }
    }

    private static void Apply(ReadOnlySpan<double> panel, ReadOnlySpan<double> groups, Span<double> fifths)
    {
        for (var fifth = 0; fifth < fifths.Length; fifth++)
        {
            var weights = panel.Slice(fifth * groups.Length, groups.Length);
            var count = 0.0;
            for (var k = 0; k < groups.Length; k++)
                count += weights[k] * groups[k];
            fifths[fifth] = count;
        }
    }
}
