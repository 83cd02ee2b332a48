namespace DemogPipeline.Engine.Files;

/// <summary>Gives new files and folders the permissions that the user set on others. Where a disk has none, nothing is done.</summary>
internal static class Permissions
{
    public static void Copy(string from, string to)
    {
        if (!OperatingSystem.IsWindows() && Path.Exists(from))
            Set(to, File.GetUnixFileMode(from));
    }

    /// <summary>Makes a folder as open as its parent, so that whoever may write there can clear what a killed run left in it.</summary>
    public static void CreateFolder(string path)
    {
        if (Directory.Exists(path))
            return;
        var parent = Path.GetDirectoryName(path)!;
        CreateFolder(parent);
        Directory.CreateDirectory(path);
        Copy(parent, path);
    }

    public static void Set(string path, UnixFileMode mode)
    {
        try
        {
            if (!OperatingSystem.IsWindows())
                File.SetUnixFileMode(path, mode);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // FAT and some network disks refuse.
        }
    }
}
