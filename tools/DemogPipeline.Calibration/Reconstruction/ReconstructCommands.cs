using DemogPipeline.Demography.Deheaping.Model;

namespace DemogPipeline.Calibration.Reconstruction;

/// <summary>Fits and cross-validates the priors of <c>reconstruct</c>.</summary>
internal static class ReconstructCommands
{
    private const string ModelFolder = "src/DemogPipeline.Demography/Reconstruction";
    private const int Folds = 2;

    public static void Run(bool isValidation, string data)
    {
        var countries = KnownPlace.Read(Path.Combine(data, "reconstruction/real"), Path.Combine(data, "data/wpp/rates.csv"));
        var simulated = KnownPlace.Read(Path.Combine(data, "reconstruction/simulated"), Path.Combine(data, "reconstruction/simulated/rates.csv"));
        List<KnownPlace> places =
        [
            .. countries,
            .. simulated.Select(place => place with { IsSimulated = true, Country = ErrorLearning.DonorOf(place, countries) }),
        ];
        var start = Constants.Parse(File.ReadAllText("tools/DemogPipeline.Calibration/Reconstruction/start.csv"));
        var guessed = start.With(ErrorLearning.MortalityGuess(countries));
        Console.WriteLine("At the start:");
        PriorTuning.Print(Trial.Of(places, countries, _ => guessed), _ => guessed);
        if (isValidation)
        {
            static int FoldOf(KnownPlace place) => Collection.FoldOf(place.Country, Folds);
            var byFold = Enumerable.Range(0, Folds)
                .Select(fold => PriorTuning.Tune(start, places.FindAll(place => FoldOf(place) != fold), countries.FindAll(country => FoldOf(country) != fold)))
                .ToList();
            PriorTuning.Print(Trial.Of(places, countries, place => byFold[FoldOf(place)]), place => byFold[FoldOf(place)]);
            return;
        }

        var constants = PriorTuning.Tune(start, places, countries);
        PriorTuning.Print(Trial.Of(places, countries, _ => constants), _ => constants);
        File.WriteAllText(
            Path.Combine(ModelFolder, "constants.csv"),
            "name,value\n" + string.Concat(constants.Values.Select(each => $"{each.Key},{each.Value:G4}\n")));
        File.WriteAllText(Path.Combine(ModelFolder, "errors.csv"), ErrorLearning.ToCsv(ErrorLearning.Learn(countries)));
    }
}
