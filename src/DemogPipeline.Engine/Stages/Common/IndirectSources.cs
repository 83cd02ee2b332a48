namespace DemogPipeline.Engine.Stages.Common;

internal static class IndirectSources
{
    public const string Tools = "Moultrie, T. A., Dorrington, R. E., Hill, A. G., Hill, K., Timaeus, I. M. and Zaba, B., editors (2013). "
        + "Tools for Demographic Estimation. International Union for the Scientific Study of Population.";
}
