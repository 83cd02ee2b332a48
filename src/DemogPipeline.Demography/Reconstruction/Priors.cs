using DemogPipeline.Demography.Deheaping.Model;

namespace DemogPipeline.Demography.Reconstruction;

/// <summary>All that was learnt from data. tools/DemogPipeline.Calibration writes it, and docs/methods/reconstruction.md says from what.</summary>
internal sealed record Priors(Constants Constants, CensusErrors Errors)
{
    public static Priors Fitted => field ??= new Priors(Constants.Parse(Resource("constants.csv")), CensusErrors.Parse(Resource("errors.csv")));

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Priors).Assembly.GetManifestResourceStream($"reconstruct/{name}")!);
        return reader.ReadToEnd();
    }
}
