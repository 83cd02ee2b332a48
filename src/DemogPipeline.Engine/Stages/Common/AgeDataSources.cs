namespace DemogPipeline.Engine.Stages.Common;

/// <summary>The citations that the evaluation and smoothing stages share.</summary>
internal static class AgeDataSources
{
    public const string NwoguOkoro = "Nwogu, E.C. and Okoro, C.O. (2017). Adjustment of reported populations in Nigeria censuses using "
        + "mathematical methods. Canadian Studies in Population 44(3-4).";

    public const string Apantaku = "Apantaku, F.S. STS 478 Demography. Lecture notes.";

    public const string DemoTools = "Riffe, T. and others. DemoTools. R package and its reference manual. https://timriffe.github.io/DemoTools/";

    public const string Zigzag = "Feeney, G. (2013). Removing \"zigzag\" from age data. White paper.";
}
