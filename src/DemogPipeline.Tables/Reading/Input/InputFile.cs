using Microsoft.Extensions.FileSystemGlobbing;

namespace DemogPipeline.Tables.Reading.Input;

/// <summary>A file to read.</summary>
/// <param name="Name">What messages and outputs call it.</param>
/// <param name="Path">Where it is.</param>
internal sealed record InputFile(string Name, string Path);

internal static class InputFiles
{
    /// <summary>The file at that path, or the files that match that glob, in ordinal order. Each is named as the pattern spells it.</summary>
    public static IReadOnlyList<InputFile> Find(string pathOrGlob, string baseFolder)
    {
        if (pathOrGlob.Length == 0 || pathOrGlob.Contains('\0'))
            return [];
        var path = RealPaths.Full(pathOrGlob, baseFolder);
        if (File.Exists(path))
            return [new InputFile(pathOrGlob, path)];
        return pathOrGlob.Contains('*') ? Match(pathOrGlob, baseFolder) : [];
    }

    private static InputFile[] Match(string glob, string baseFolder)
    {
        var fixedPart = glob[..(glob.AsSpan(0, glob.IndexOf('*')).LastIndexOfAny('/', Path.DirectorySeparatorChar) + 1)];
        var folder = RealPaths.Full(Path.Combine(fixedPart, "."), baseFolder);
        var pattern = glob[fixedPart.Length..];
        if (!Directory.Exists(folder) || pattern.Split('/', '\\').Contains(".."))
            return [];
        return [.. new Matcher(StringComparison.Ordinal).AddInclude(pattern).GetResultsInFullPath(folder)
            .Where(path => !IsLeftByAnotherProgram(Path.GetFileName(path)))
            .Select(path => new InputFile(fixedPart + Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/'), path))
            .OrderBy(file => file.Name, StringComparer.Ordinal)];
    }

    // Hidden files, as a shell's * passes over them, and the lock file that Excel keeps beside an open workbook.
    private static bool IsLeftByAnotherProgram(string name) => name.StartsWith('.') || name.StartsWith("~$", StringComparison.Ordinal);
}
