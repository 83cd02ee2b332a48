namespace DemogPipeline.Demography.Assumptions;

/// <summary>
/// A figure of a place for a year. Probabilities are per person, the sex ratio is boys per girl, and people are counted
/// singly.
/// </summary>
internal enum VitalFigure
{
    TotalFertility,
    MeanAgeOfMothers,
    SexRatioAtBirth,
    DyingByOne,
    DyingByFive,
    AdultMortality,
    MaleAdultMortality,
    FemaleAdultMortality,
    LifeExpectancy,
    MaleLifeExpectancy,
    FemaleLifeExpectancy,
    NetMigrants,
    Population,
}

/// <summary>The dates from the first to the last of something, in decimal years.</summary>
internal readonly record struct DateSpan(double First, double Last)
{
    public double Nearest(double date) => Math.Clamp(date, First, Last);

    /// <summary>Null where there are no dates.</summary>
    public static DateSpan? Of(IEnumerable<double> dates) =>
        dates.ToList() is [_, ..] all ? new DateSpan(all.Min(), all.Max()) : null;
}

internal static class VitalFigures
{
    /// <summary>Its column in the files of World Population Prospects, by which messages name it.</summary>
    public static string Column(this VitalFigure figure) => figure switch
    {
        VitalFigure.TotalFertility => "TFR",
        VitalFigure.MeanAgeOfMothers => "MAC",
        VitalFigure.SexRatioAtBirth => "SRB",
        VitalFigure.DyingByOne => "IMR",
        VitalFigure.DyingByFive => "Q5",
        VitalFigure.AdultMortality => "Q1560",
        VitalFigure.MaleAdultMortality => "Q1560Male",
        VitalFigure.FemaleAdultMortality => "Q1560Female",
        VitalFigure.LifeExpectancy => "LEx",
        VitalFigure.MaleLifeExpectancy => "LExMale",
        VitalFigure.FemaleLifeExpectancy => "LExFemale",
        VitalFigure.NetMigrants => "NetMigrations",
        _ => "TPopulation1July",
    };

    public static bool IsOfMortality(this VitalFigure figure) =>
        figure is >= VitalFigure.DyingByOne and <= VitalFigure.FemaleLifeExpectancy;
}
