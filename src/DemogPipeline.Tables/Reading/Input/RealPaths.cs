namespace DemogPipeline.Tables.Reading.Input;

/// <summary>Paths as the system follows them.</summary>
internal static class RealPaths
{
    /// <summary>
    /// A full path. <see cref="Path.GetFullPath(string)"/> cancels .. against the name before it, but outside Windows
    /// it leads to the parent of where a symbolic link points.
    /// </summary>
    /// <param name="path">Full or relative.</param>
    /// <param name="folder">What it is relative to. Default: the working folder.</param>
    public static string Full(string path, string? folder = null)
    {
        var whole = Path.Combine(Environment.CurrentDirectory, folder ?? "", path);
        var parts = whole.Split('/');
        if (OperatingSystem.IsWindows() || !parts.Contains(".."))
            return Path.GetFullPath(whole);
        var reached = "/";
        foreach (var part in parts.Where(part => part is not ("" or ".")))
            reached = part == ".." ? ParentOf(reached) : Path.Combine(reached, part);
        return reached;
    }

    /// <summary>The relative path that leads from a folder to a full path.</summary>
    public static string From(string folder, string path)
    {
        var plain = Path.GetRelativePath(folder, path);
        return Full(plain, folder) == path ? plain : Path.GetRelativePath(WithoutLinks(folder), path);
    }

    /// <summary>A full path with every link in it followed.</summary>
    public static string WithoutLinks(string path) => WithoutLinks(path, linksLeft: 40);

    private static string WithoutLinks(string path, int linksLeft)
    {
        var parent = Path.GetDirectoryName(path);
        if (string.IsNullOrEmpty(parent))
            return path;
        var reached = WithoutLinks(parent, linksLeft);
        var own = Path.Combine(reached, Path.GetFileName(path));
        if (new FileInfo(own).LinkTarget is not { } target || linksLeft == 0)
            return own;
        reached = Path.GetPathRoot(target) is { Length: > 0 } root ? root : reached;
        foreach (var part in target[Path.GetPathRoot(target.AsSpan()).Length..].Split('/', Path.DirectorySeparatorChar).Where(part => part is not ("" or ".")))
            reached = part == ".." ? Path.GetDirectoryName(reached) ?? reached : WithoutLinks(Path.Combine(reached, part), linksLeft - 1);
        return reached;
    }

    // A path is left as the user knows it wherever that makes no difference.
    private static string ParentOf(string path) => Path.GetDirectoryName(new FileInfo(path).LinkTarget is null ? path : WithoutLinks(path)) ?? "/";
}
