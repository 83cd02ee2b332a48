namespace DemogPipeline.Demography.Reconstruction.Estimation;

/// <summary>
/// The scaled inverse chi-squared prior of a variance. The effects that have that variance then follow Student's t,
/// so with few degrees of freedom a place can differ greatly from the usual one.
/// </summary>
/// <param name="Scale">The usual standard deviation.</param>
/// <param name="DegreesOfFreedom">The number of observed effects that the prior is worth.</param>
internal readonly record struct VariancePrior(double Scale, double DegreesOfFreedom)
{
    public double Variance => Scale * Scale;

    /// <summary>The variance at which the posterior density of its logarithm is level (MacKay's update).</summary>
    /// <param name="sumOfSquares">Of the posterior means of the effects.</param>
    /// <param name="effectiveParameters">The number of effects that the data determine.</param>
    public double Updated(double sumOfSquares, double effectiveParameters) =>
        (sumOfSquares + (DegreesOfFreedom * Variance)) / (effectiveParameters + DegreesOfFreedom);

    /// <summary>
    /// What integrating over the variance adds to the log likelihood at its mode, by Laplace's method.
    /// </summary>
    public double LogOccamFactor(double variance, double effectiveParameters)
    {
        var ratio = variance / Variance;
        var logDensity = -DegreesOfFreedom * (Math.Log(ratio) + (1 / ratio) - 1) / 2;
        return logDensity - (Math.Log(1 + (effectiveParameters / DegreesOfFreedom)) / 2);
    }
}
