namespace DemogPipeline.Engine;

/// <summary>The outcome of repeating a run from its manifest.</summary>
public sealed class Verification
{
    private readonly List<string> differences = [];

    private Verification(Manifest manifest) => Manifest = manifest;

    /// <summary>A sentence for each input or output that differs; none where the result stands as it was made and can be made again.</summary>
    public IReadOnlyList<string> Differences => differences;

    internal Manifest Manifest { get; }

    /// <summary>Checks the files in <paramref name="folder"/> and the inputs against the manifest, then runs it again in a temporary folder and compares.</summary>
    /// <param name="folder">The output folder of a run. It is not changed.</param>
    /// <param name="stages">The stages of that run, where a program added its own.</param>
    /// <param name="options">Its jobs and progress are used.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="RunException">The folder has no readable manifest, or the temporary folder cannot be written.</exception>
    public static Task<Verification> RunAsync(string folder, StageCatalog? stages = null, RunOptions? options = null, CancellationToken cancellation = default) =>
        RunAsync(folder, null, stages ?? StageCatalog.BuiltIn, options ?? new RunOptions(), cancellation);

    /// <summary>The same, told where the pipeline's folder now is, for a project that moved apart from its results.</summary>
    internal static async Task<Verification> RunAsync(string folder, string? pipelineFolder, StageCatalog stages, RunOptions options, CancellationToken cancellation)
    {
        folder = Path.GetFullPath(folder);
        var verification = new Verification(Manifest.Read(folder));
        verification.CheckOutputs(folder, cancellation);
        if (verification.FindInputs(folder, pipelineFolder, cancellation) is { } inputs)
            await verification.RepeatAsync(inputs, stages, options, cancellation).ConfigureAwait(false);
        return verification;
    }

    private void CheckOutputs(string folder, CancellationToken cancellation)
    {
        foreach (var output in Manifest.Outputs)
        {
            var path = Path.Combine(folder, output.Name);
            if (!output.Matches(path, cancellation))
                differences.Add($"output {output.Name} {(File.Exists(path) ? "has changed since the run" : "is missing")}.");
        }
    }

    /// <summary>Null where one is missing, so that the run cannot be repeated.</summary>
    private List<NamedInput>? FindInputs(string folder, string? pipelineFolder, CancellationToken cancellation)
    {
        var found = new List<NamedInput>();
        foreach (var input in Manifest.Inputs)
        {
            var places = Places(input, folder, pipelineFolder).Distinct().ToList();
            var path = input.Location == FileFinder.StandardInput ? (Console.IsInputRedirected ? input.Location : null) : places.Find(File.Exists);
            if (path is null)
            {
                differences.Add(input.Location == FileFinder.StandardInput
                    ? "input stdin is missing. Pipe the same data into this command."
                    : $"input {input.File.Name} is missing. It was looked for at {Names.List(places, "and")}.");
                continue;
            }

            if (path != FileFinder.StandardInput && !input.File.Matches(path, cancellation))
                differences.Add($"input {input.File.Name} has changed since the run (it is at {path}).");
            found.Add(new NamedInput(input.Pattern, new(input.File.Name, path)));
        }

        return found.Count == Manifest.Inputs.Count ? found : null;
    }

    // A copied project is checked against its own inputs, not the original's, so the place beside the results comes before the old one.
    private IEnumerable<string> Places(InputRecord input, string folder, string? pipelineFolder)
    {
        string Moved(string from, string to) => Path.GetFullPath(RelativePath(from, input.Location), to);
        if (pipelineFolder is not null)
            yield return Moved(Manifest.Source.Folder, Path.GetFullPath(pipelineFolder));
        yield return Moved(Manifest.OutputFolder, folder);
        yield return input.Location;
    }

    /// <summary>By the text alone, as the manifest may come from another system, whose full paths mean nothing here.</summary>
    private static string RelativePath(string from, string to)
    {
        var (start, end) = (from.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries), to.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries));
        var common = start.AsSpan().CommonPrefixLength(end);
        return string.Join('/', [".", .. start[common..].Select(_ => ".."), .. end[common..]]);
    }

    private async Task RepeatAsync(IReadOnlyList<NamedInput> inputs, StageCatalog stages, RunOptions options, CancellationToken cancellation)
    {
        var scratch = Directory.CreateTempSubdirectory("demog-verify-");
        try
        {
            var plan = PipelineChecker.Check(Manifest.Source with { Folder = scratch.FullName }, stages, inputs);
            var again = options with
            {
                OutputFolder = Path.Combine(scratch.FullName, "out"),
                SkipUnchanged = false,
                SavePipeline = Manifest.Lists(Manifest.SavedPipeline),
            };
            Compare(Manifest.Read((await PipelineRun.RunAsync(plan, again, cancellation).ConfigureAwait(false)).OutputFolder));
        }
        catch (Exception error) when (error is PipelineException or RunException { InnerException: Tables.Reading.Input.InputException })
        {
            differences.Add($"the run cannot be repeated: {error.Message}");
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private void Compare(Manifest repeated)
    {
        foreach (var piped in Manifest.Inputs.Where(input => input.Location == FileFinder.StandardInput && !repeated.Inputs.Contains(input)))
            differences.Add($"input {piped.File.Name} is not the data of the run.");
        var cause = repeated.ProductVersion == Manifest.ProductVersion ? "" : $" The run was made by release {Manifest.ProductVersion}, and this is {repeated.ProductVersion}.";
        foreach (var name in Manifest.Outputs.Except(repeated.Outputs).Concat(repeated.Outputs.Except(Manifest.Outputs)).Select(output => output.Name).Distinct())
            differences.Add($"output {name} comes out differently when the run is repeated.{cause}");
    }
}
