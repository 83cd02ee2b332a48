namespace DemogPipeline.Testing;

internal static class Near
{
    /// <summary>Each count is within an absolute tolerance of the one expected.</summary>
    public static void Counts(ReadOnlySpan<double> expected, ReadOnlySpan<double> actual, double tolerance)
    {
        Assert.Equal(expected.Length, actual.Length);
        for (var i = 0; i < expected.Length; i++)
            Assert.True(Math.Abs(expected[i] - actual[i]) <= tolerance, $"Count {i} is {actual[i]}, not {expected[i]}.");
    }

    /// <summary>The tolerance is a share of the expected value.</summary>
    public static void Relative(double expected, double actual, double tolerance) =>
        Assert.Equal(expected, actual, tolerance * Math.Abs(expected));
}
