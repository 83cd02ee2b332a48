using DemogPipeline.Demography.Deheaping;
using DemogPipeline.Demography.Deheaping.Model;
using DemogPipeline.Demography.Reconstruction.Model;
using DemogPipeline.Demography.Totals;

namespace DemogPipeline.Demography.Reconstruction;

/// <summary>Counts with the ends of a 90% interval for each.</summary>
internal sealed record BoundedCounts(AgeSexTable Counts, AgeSexTable Lower, AgeSexTable Upper);

/// <summary>
/// A census as the model sees it. The model has learnt the sawtooth of groups, so only single ages are deheaped.
/// </summary>
/// <param name="Reported">As it came.</param>
/// <param name="Detail">Without heaping; the same counts where it has no single ages, or no heaping.</param>
/// <param name="HasSingleAges">Whether it has enough of them to show a preference for digits.</param>
/// <param name="HeapingProbability">
/// Of heaping in single ages, or a sawtooth in groups; null with too few groups to tell.
/// </param>
internal sealed record DeheapedCensus(
    Enumeration Reported, BoundedCounts Detail, bool HasSingleAges, double? HeapingProbability)
{
    public Enumeration Deheaped => Reported with
    {
        People = Detail.Counts,
        Heaping = HasSingleAges ? Raking.ShareMoved(Reported.People, Detail.Counts) / 100 : null,
        Sawtooth = HasSingleAges ? null : HeapingProbability,
    };

    public static DeheapedCensus Of(Enumeration census)
    {
        try
        {
            var hasSingleAges = AgeWindow.Of(census.People.Everyone).ShowsDigits;
            var estimate = Deheaper.Estimate(census.People);
            return hasSingleAges
                ? new(
                    census,
                    new(estimate.Counts, estimate.Lower, estimate.Upper),
                    HasSingleAges: true,
                    estimate.Probability)
                : AsReported(census) with { HeapingProbability = estimate.Probability };
        }
        catch (RefusalException refusal) when (refusal.Kind == RefusalKind.NotApplicable)
        {
            return AsReported(census);
        }
    }

    public static DeheapedCensus AsReported(Enumeration census) =>
        new(census, new(census.People, census.People, census.People), HasSingleAges: false, HeapingProbability: null);
}
