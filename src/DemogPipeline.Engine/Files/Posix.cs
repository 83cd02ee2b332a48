using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace DemogPipeline.Engine.Files;

/// <summary>What an attempt to lock a file came to.</summary>
internal enum Locking
{
    Held,
    HeldByAnother,

    /// <summary>The file system has no locks, as some network disks have not.</summary>
    Unavailable,
}

/// <summary>System calls that .NET lacks, or whose failure it hides. They are for every system but Windows.</summary>
internal static class Posix
{
    private const int Interrupted = 4, InvalidArgument = 22;
    private const int ExclusiveWithoutWaiting = 2 | 4;

    private static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    private static int NotSupported => OperatingSystem.IsLinux() ? 95 : 45;

    /// <summary>FileStream.Flush(true) makes this call too, but does not report its failure. A disk that has no such thing is let off.</summary>
    public static void Sync(SafeFileHandle file, string name)
    {
        var error = ErrorOf(() => SyncFile(file));
        if (error is not (0 or InvalidArgument) && error != NotSupported)
            throw new IOException($"{Marshal.GetPInvokeErrorMessage(error)}: {name}");
    }

    public static Locking Lock(SafeFileHandle file) => ErrorOf(() => LockFile(file, ExclusiveWithoutWaiting)) switch
    {
        0 => Locking.Held,
        var error => error == WouldBlock ? Locking.HeldByAnother : Locking.Unavailable,
    };

    /// <summary>Opens a file without the shared lock that .NET takes. Null where it cannot be opened.</summary>
    public static SafeFileHandle? OpenToRead(string path) =>
        Open(CString(path), 0) is >= 0 and var descriptor ? new SafeFileHandle(descriptor, ownsHandle: true) : null;

    public static bool TryHardLink(string existing, string link) => HardLink(CString(existing), CString(link)) == 0;

    /// <summary>File.Move will not move a link that leads to a folder.</summary>
    public static void Rename(string from, string to)
    {
        if (RenameFile(CString(from), CString(to)) != 0)
            throw new IOException($"{Marshal.GetLastPInvokeErrorMessage()}: {to}");
    }

    private static int ErrorOf(Func<int> call)
    {
        while (call() != 0)
        {
            if (Marshal.GetLastPInvokeError() is not Interrupted and var error)
                return error;
        }

        return 0;
    }

    private static byte[] CString(string path) => Encoding.UTF8.GetBytes(path + '\0');

    [DllImport("libc", EntryPoint = "fsync", SetLastError = true)]
    private static extern int SyncFile(SafeFileHandle file);

    [DllImport("libc", EntryPoint = "flock", SetLastError = true)]
    private static extern int LockFile(SafeFileHandle file, int operation);

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);

    [DllImport("libc", EntryPoint = "link")]
    private static extern int HardLink(byte[] existing, byte[] link);

    [DllImport("libc", EntryPoint = "rename", SetLastError = true)]
    private static extern int RenameFile(byte[] from, byte[] to);
}
