namespace DemogPipeline.Engine.Stages.Common;

/// <summary>The citations that the two-census, migration and projection stages share.</summary>
internal static class DynamicsSources
{
    public const string Nwogu2024 = "Nwogu, E. C., Ohaegbulam, E. and Osuagwu, C. U. (2024). Assessment of the validity of assumption of zero net migration "
        + "in estimation of adult mortality using Preston integrated approach. Archives of Current Research International 24(4), 1-10.";

    public const string PrestonBennett =
        "Preston, S. H. and Bennett, N. G. (1983). A census-based method for estimating adult mortality. Population Studies 37(1), 91-104.";

    public const string AdultMortality = "United Nations (2002). Methods for Estimating Adult Mortality (ESA/P/WP.175), chapter I.";

    public const string ManualVI = "United Nations (1970). Manual VI: Methods of Measuring Internal Migration. Population Studies No. 47.";

    public const string RogersCastro =
        "Rogers, A. and Castro, L. J. (1981). Model Migration Schedules. IIASA Research Report RR-81-30, as given in the R package migest.";
}
