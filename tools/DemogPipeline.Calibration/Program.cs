using System.Collections.Concurrent;
using DemogPipeline.Calibration;
using DemogPipeline.Calibration.Reconstruction;
using DemogPipeline.Demography.Deheaping.Model;

const string ModelFolder = "src/DemogPipeline.Demography/Deheaping/Model";
const int Folds = 2;

if (args is ["fit-reconstruct" or "score-reconstruct" or "validate-reconstruct", var shared])
{
    var commands = new ReconstructCommands(shared);
    Action command = args[0] switch
    {
        "fit-reconstruct" => commands.Fit,
        "score-reconstruct" => commands.Score,
        _ => commands.Validate,
    };
    command();
    return 0;
}

if (args is not ["fit" or "validate", var data])
{
    Console.Error.WriteLine("""
        From the root of the checkout: dotnet run -c Release --project tools/DemogPipeline.Calibration -- COMMAND FOLDER
          fit       learns deheap's pattern and constants from FOLDER/data/censuses, and writes them into the source
          validate  fits them again without each half of the countries, and scores that half in FOLDER/recovery
          fit-reconstruct, validate-reconstruct do the same for the parameters of reconstruct
          score-reconstruct scores the parameters that ship
        """);
    return 2;
}

var collection = Collection.Read(Path.Combine(data, "data/censuses"));
var start = Constants.Parse(File.ReadAllText("tools/DemogPipeline.Calibration/start.csv"));
Console.WriteLine($"Heaped: {collection.Heaped.Count()} censuses of {collection.Heaped.DistinctBy(census => census.Country).Count()} countries, "
    + $"and {collection.HeapedAreas.Count()} areas. Clean: {collection.Clean.Count()} tables.");

if (args[0] == "fit")
{
    var constants = new Tuning(collection).Tune(start);
    File.WriteAllText(
        Path.Combine(ModelFolder, "constants.csv"),
        "name,value\n" + string.Concat(constants.Values.Select(each => $"{each.Key},{each.Value:G4}\n")));
    File.WriteAllText(Path.Combine(ModelFolder, "pattern.csv"), PatternLearning.ToCsv(PatternLearning.Learn(collection)));
    return 0;
}

// A country is scored with constants tuned without its fold, and a pattern learnt from all countries but itself.
var byFold = Enumerable.Range(0, Folds)
    .Select(fold => new Tuning(collection.Without(country => Collection.FoldOf(country, Folds) == fold)).Tune(start))
    .ToList();
var models = new ConcurrentDictionary<string, HeapingModel>(StringComparer.Ordinal);
HeapingModel ModelFor(string country) => models.GetOrAdd(country, _ =>
    new HeapingModel(byFold[Collection.FoldOf(country, Folds)], PatternLearning.Learn(collection.Without(other => other == country))));
Scorecard.PrintOutsideCases(Path.Combine(data, "recovery"), ModelFor);
Scorecard.PrintOwnExercises(new Exercises(collection, seed: 2).Make(ofEachKind: 800), ModelFor);
return 0;
