using System.Security.Cryptography;

namespace DemogPipeline.Testing;

internal static class FolderContents
{
    /// <summary>Every file and folder in it, hidden ones too.</summary>
    public static string[] Entries(string folder) =>
        [.. Directory.GetFileSystemEntries(folder, "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(folder, path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal)];

    /// <summary>The name and hash of each file that a user would find and can open.</summary>
    public static string[] Readable(string folder, params string[] except) =>
    [
        .. Directory.GetFiles(folder).Concat(Directory.GetDirectories(folder, "charts").SelectMany(Directory.GetFiles))
            .Where(path => !Path.GetFileName(path).StartsWith('.') && !except.Contains(Path.GetFileName(path)))
            .Where(path => new FileInfo(path).ResolveLinkTarget(returnFinalTarget: true)?.Exists != false)
            .Select(path => $"{Path.GetRelativePath(folder, path)} {Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path)))}")
            .Order(StringComparer.Ordinal),
    ];
}
