using System.Diagnostics;
using System.Text;
using DemogPipeline.Engine.Files;
using Microsoft.Win32.SafeHandles;

namespace DemogPipeline.Engine.Output;

/// <summary>
/// Keeps other runs out of a folder. The run that creates the lock file holds it. The system drops its lock on that file when the
/// process ends, however that happens, so a file left by a kill is known for stale. Where the disk has no locks, the machine and
/// process written in the file tell instead.
/// </summary>
internal sealed class FolderLock : IDisposable
{
    public const string FileName = ".demog-lock";

    private const int Attempts = 5;
    private const UnixFileMode ReadableByAll = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead | UnixFileMode.OtherRead;

    private readonly SafeFileHandle file;
    private readonly string path;

    private FolderLock(SafeFileHandle file, string path) => (this.file, this.path) = (file, path);

    /// <exception cref="RunException">Another run holds it.</exception>
    public static FolderLock Take(string folder)
    {
        var path = Path.Combine(folder, FileName);
        if (OperatingSystem.IsWindows())
            return TakeOnWindows(path);
        for (var attempt = 0; attempt < Attempts; attempt++)
        {
            if (TryCreate(path) is { } held)
                return held;
            RemoveIfStale(path);
        }

        throw InUse(path, isCertain: false);
    }

    public void Dispose()
    {
        using (file)
        {
            if (!OperatingSystem.IsWindows())
                File.Delete(path);
        }
    }

    private static FolderLock TakeOnWindows(string path)
    {
        try
        {
            return new FolderLock(File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, FileOptions.DeleteOnClose), path);
        }
        catch (IOException) when (File.Exists(path))
        {
            throw InUse(path, isCertain: true);
        }
    }

    private static FolderLock? TryCreate(string path)
    {
        SafeFileHandle file;
        try
        {
            file = File.OpenHandle(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.ReadWrite);
        }
        catch (IOException) when (Path.Exists(path))
        {
            return null;
        }

        var held = new FolderLock(file, path);
        var locking = Posix.Lock(file);
        var owner = $"{locking}\n{Environment.MachineName}\n{Environment.ProcessId}\n{Guid.NewGuid()}";
        try
        {
            RandomAccess.Write(file, Encoding.UTF8.GetBytes(owner), 0);
        }
        catch
        {
            held.Dispose();
            throw;
        }

        // Between its creation and its locking, another run may have taken the file for stale.
        if (locking == Locking.HeldByAnother || OwnerAt(path) != owner)
        {
            file.Dispose();
            return null;
        }

        Permissions.Set(path, ReadableByAll);
        return held;
    }

    private static void RemoveIfStale(string path)
    {
        using var file = Posix.OpenToRead(path);
        if (file is null)
            return;
        var locking = Posix.Lock(file);
        if (locking == Locking.HeldByAnother)
            throw InUse(path, isCertain: true);
        var owner = OwnerOf(file);
        var lockWasDropped = locking == Locking.Held && !owner.StartsWith(nameof(Locking.Unavailable), StringComparison.Ordinal);
        if (!lockWasDropped && !HasEnded(owner))
            throw InUse(path, isCertain: false);
        if (OwnerAt(path) == owner)
            File.Delete(path);
    }

    private static bool HasEnded(string owner)
    {
        if (owner.Split('\n') is not [_, var machine, var number, _] || machine != Environment.MachineName || !int.TryParse(number, out var id))
            return false;
        try
        {
            using var process = Process.GetProcessById(id);
            return false;
        }
        catch (ArgumentException)
        {
            return true;
        }
    }

    private static string? OwnerAt(string path)
    {
        using var file = Posix.OpenToRead(path);
        return file is null ? null : OwnerOf(file);
    }

    private static string OwnerOf(SafeFileHandle file)
    {
        Span<byte> bytes = stackalloc byte[512];
        return Encoding.UTF8.GetString(bytes[..RandomAccess.Read(file, bytes, 0)]);
    }

    private static RunException InUse(string path, bool isCertain) => new(
        $"The output folder {Path.GetDirectoryName(path)} is in use by another run. Wait for it to end, or choose another folder with --out."
        + (isCertain ? "" : $" If none is running on any machine, delete {path}."));
}
