using DemogPipeline.Engine.Authoring;
using DemogPipeline.Engine.Checking;
using DemogPipeline.Engine.Files;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Engine.Loading;

/// <summary>The files that a run reads, each with its hash. A pipe is copied to a file first, as a table may be read more than once.</summary>
internal sealed class RunInputs
{
    private readonly IReadOnlyList<NamedInput> named;
    private readonly HashSet<InputFile> unopened = [];
    private readonly Dictionary<string, string> copies = [];
    private readonly Dictionary<string, (long Length, DateTime Written)> stamps = [];

    private RunInputs(IReadOnlyList<NamedInput> named) => this.named = named;

    /// <summary>
    /// One of the <paramref name="optional"/> files that cannot be opened is left for the reader to report.
    /// </summary>
    public static async Task<RunInputs> OpenAsync(
        IReadOnlyList<NamedInput> named, IReadOnlySet<InputFile> optional, string scratchFolder,
            CancellationToken token)
    {
        var inputs = new RunInputs(named);
        foreach (var file in named.Select(input => input.File).DistinctBy(file => file.Path))
        {
            try
            {
                // A pipe blocks until its other end writes or closes, and no token can interrupt that.
                await Task.Run(() => inputs.Open(file, scratchFolder), token).WaitAsync(token).ConfigureAwait(false);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                if (!optional.Contains(file))
                    throw new InputException($"The file cannot be read. {error.Message}", file.Name, null);
                inputs.unopened.Add(file);
            }
        }

        return inputs;
    }

    public LoadEntry Resolve(LoadEntry entry) => entry with { Files = [.. entry.Files.Select(file => file with { Path = PathOf(file) })] };

    public IReadOnlyList<InputRecord> Hash(CancellationToken token) =>
        [.. named.Where(input => !unopened.Contains(input.File))
            .Select(input => new InputRecord(input.Pattern, input.File.Path,
                FileRecord.Of(input.File.Name, PathOf(input.File), token)))];

    /// <summary>A hash proves nothing about a file that changed between being read and being hashed.</summary>
    public void ThrowIfChanged()
    {
        if (named.Select(input => input.File).FirstOrDefault(file => stamps.TryGetValue(file.Path, out var stamp) && stamp != Stamp(file.Path)) is { } changed)
            throw new InputException("The file changed while it was being read. Run again once it is complete.", changed.Name, null);
    }

    private static (long, DateTime) Stamp(string path)
    {
        using var file = File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        return (RandomAccess.GetLength(file), File.GetLastWriteTimeUtc(file));
    }

    private string PathOf(InputFile file) => copies.GetValueOrDefault(file.Path, file.Path);

    private void Open(InputFile file, string scratchFolder)
    {
        var isStandardInput = file.Path == FileFinder.StandardInput;
        using var stream = isStandardInput ? Console.OpenStandardInput() : new FileStream(file.Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        if (!isStandardInput && stream.CanSeek)
        {
            stamps[file.Path] = Stamp(file.Path);
            return;
        }

        var folder = Path.Combine(scratchFolder, $"input-{copies.Count}");
        Permissions.CreateFolder(folder);
        using var copy = File.Create(copies[file.Path] = Path.Combine(folder, Path.GetFileName(file.Name)));
        stream.CopyTo(copy);
    }
}
