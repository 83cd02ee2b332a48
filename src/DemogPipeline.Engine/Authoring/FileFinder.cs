using DemogPipeline.Engine.Messages;
using DemogPipeline.Engine.Yaml;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Engine.Authoring;

/// <summary>An input, with the path or glob that named it.</summary>
internal sealed record NamedInput(string Pattern, InputFile File);

/// <summary>Finds the files that a pipeline names, and remembers them for the manifest.</summary>
/// <param name="folder">The pipeline's folder, to which its paths are relative.</param>
/// <param name="known">Files to use in place of searching, as when a run is repeated from its manifest.</param>
internal sealed class FileFinder(string folder, IReadOnlyList<NamedInput> known)
{
    public const string StandardInput = "-";

    private readonly List<NamedInput> found = [];
    private readonly Dictionary<string, object> contents = [];

    public string Folder { get; } = folder;

    public IReadOnlyList<NamedInput> Found => found;

    /// <summary>What was made of some files under that key, so that they are read once however often they are named.</summary>
    public T Shared<T>(string key, Func<T> read)
        where T : notnull => (T)(contents.TryGetValue(key, out var known) ? known : contents[key] = read());

    /// <summary>With forward slashes, so that a pipeline written on Windows works elsewhere.</summary>
    public static string Portable(string path) => path.Trim().Replace('\\', '/');

    /// <summary>The files of a path or glob; none after reporting a mistake. A path from the command line is relative to the working folder.</summary>
    public IReadOnlyList<InputFile> Find(Scalar path, Checker checker)
    {
        var pattern = path.At.Override is null ? FromPipeline(Portable(path.Text), path.At) : path.Text;
        var from = path.At.Override is null ? Folder : Environment.CurrentDirectory;
        IReadOnlyList<InputFile> files = [.. known.Where(input => input.Pattern == pattern).Select(input => input.File)];
        if (files.Count == 0)
            files = pattern == StandardInput ? [new InputFile("stdin", StandardInput)] : InputFiles.Find(pattern, from);
        if (files.Count == 0)
            checker.Report(path.At, pattern.Contains('*') ? $"No file matches {path.Shown}." : $"There is no file {path.Shown}.", Suggest(pattern, from));
        found.AddRange(files.Select(file => new NamedInput(pattern, file)).Except(found).ToList());
        return files;
    }

    /// <summary>A path in an included file leads from that file's folder.</summary>
    private static string FromPipeline(string path, Position at) =>
        at.File is { } file && path != StandardInput && !Path.IsPathRooted(path)
            ? file[..(file.LastIndexOf('/') + 1)] + path
            : path;

    private static string Suggest(string pattern, string from)
    {
        var fullPath = RealPaths.Full(pattern.Replace("\0", "", StringComparison.Ordinal), from);
        if (Directory.Exists(fullPath))
            return $"That is a folder. For the files in it, write \"{pattern.TrimEnd('/')}/*.csv\".";
        var parent = Path.GetDirectoryName(fullPath);
        var neighbours = Directory.Exists(parent)
            ? Directory.EnumerateFiles(parent, "*", new EnumerationOptions())
                .Take(1000)
                .Select(file => Path.GetFileName(file))
                .Order(StringComparer.Ordinal)
                .ToList()
            : [];
        return Names.Nearest(Path.GetFileName(fullPath), neighbours) is { } nearest ? $"Did you mean '{nearest}'?" : $"It was looked for at {fullPath}.";
    }
}
