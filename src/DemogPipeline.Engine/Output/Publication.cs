using DemogPipeline.Engine.Files;

namespace DemogPipeline.Engine.Output;

/// <summary>
/// Swaps the files of a result so that a kill at any moment leaves all the old ones or all the new ones to be read.
/// <para>
/// No system call renames several files at once, and the folder itself cannot be swapped: it may be a mount point, someone's working
/// folder, or hold their files. So each name first becomes a link through <c>current</c>, which leads to the old files; one rename
/// turns <c>current</c> to the new files; and each link is then replaced by its file. Where links cannot be made (Windows, FAT),
/// the manifest goes first and comes back last, and the next run finishes what a kill interrupted.
/// </para>
/// </summary>
internal sealed class Publication(string folder, bool useLinks = true)
{
    public const string WorkFolder = ".demog-work";
    private const string Current = "current", New = "new", Old = "old";

    /// <summary>Called after each change to the disk, so that a test can end the process there.</summary>
    internal static Action? AfterEachStep { get; set; }

    public string Work { get; } = Path.Combine(folder, WorkFolder);

    /// <summary>Where the new result is written, under its final names.</summary>
    public string Staging => Path.Combine(Work, New);

    private string NamesFile => Path.Combine(Work, "names");

    private string CommitMark => Path.Combine(Work, "committed");

    private bool IsCommitted => File.Exists(CommitMark) || new FileInfo(Path.Combine(Work, Current)).LinkTarget == New;

    /// <summary>Puts the staged files in place and removes the stale ones.</summary>
    public void Publish(IReadOnlyList<string> staged, IReadOnlyList<string> stale)
    {
        File.WriteAllLines(NamesFile + ".part", [.. staged.Select(name => "+" + name), .. stale.Select(name => "-" + name)]);
        Move(NamesFile + ".part", NamesFile);
        if (useLinks && !OperatingSystem.IsWindows() && TryLinkToOld([.. staged, .. stale]))
        {
            Link(Path.Combine(Work, Current), New);
        }
        else
        {
            ThrowIfHeldOpen([.. staged, .. stale]);
            File.WriteAllBytes(CommitMark, []);
            AfterEachStep?.Invoke();
            File.Delete(Path.Combine(folder, Manifest.FileName));
        }

        Settle();
    }

    /// <summary>Finishes a committed swap, or undoes one that was not, and clears the work folder. It may be interrupted and called again.</summary>
    public void Settle()
    {
        if (!Directory.Exists(Work))
            return;
        var committed = IsCommitted;
        var lines = File.Exists(NamesFile) ? File.ReadAllLines(NamesFile) : [];
        foreach (var line in lines.Where(line => line.Length > 1 && Manifest.IsOutputName(line[1..])))
            Settle(line[1..], committed, isStale: line[0] == '-');
        if (lines.Length > 0)
        {
            File.Delete(NamesFile);
            AfterEachStep?.Invoke();
        }

        Directory.Delete(Work, recursive: true);
    }

    private void Settle(string name, bool committed, bool isStale)
    {
        var target = Path.Combine(folder, name);
        var kept = Path.Combine(Work, committed ? New : Old, name);
        var isLink = new FileInfo(target).LinkTarget == LinkTarget(name);
        if (File.Exists(kept) && (committed || isLink))
        {
            Move(kept, target);
        }
        else if (isLink || (isStale && File.Exists(CommitMark) && File.Exists(target)))
        {
            File.Delete(target);
            AfterEachStep?.Invoke();
        }

        if (name.Contains('/')
            && Path.GetDirectoryName(target) is { } charts
            && Directory.Exists(charts)
            && !Directory.EnumerateFileSystemEntries(charts).Any())
        {
            Directory.Delete(charts);
        }
    }

    private bool TryLinkToOld(IReadOnlyList<string> names)
    {
        try
        {
            Link(Path.Combine(Work, Current), Old);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }

        var existing = names.Where(name => File.Exists(Path.Combine(folder, name))).ToList();
        if (!existing.TrueForAll(name => TryHardLink(Path.Combine(folder, name), Path.Combine(Work, Old, name))))
            return false;
        foreach (var name in names)
            Link(Path.Combine(folder, name), LinkTarget(name));
        return true;
    }

    // Windows cannot replace a file that a spreadsheet has open, and it is better to learn that before the first is replaced.
    private void ThrowIfHeldOpen(IEnumerable<string> names)
    {
        foreach (var path in names.Select(name => Path.Combine(folder, name)).Where(path => OperatingSystem.IsWindows() && File.Exists(path)))
            File.Open(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose();
    }

    private static string LinkTarget(string name) => $"{(name.Contains('/') ? "../" : "")}{WorkFolder}/{Current}/{name}";

    private void Link(string path, string target)
    {
        var part = Path.Combine(Work, "link.part");
        File.CreateSymbolicLink(part, target);
        Permissions.CreateFolder(Path.GetDirectoryName(path)!);
        Posix.Rename(part, path);
        AfterEachStep?.Invoke();
    }

    private static void Move(string from, string to)
    {
        Permissions.CreateFolder(Path.GetDirectoryName(to)!);
        File.Move(from, to, overwrite: true);
        AfterEachStep?.Invoke();
    }

    private static bool TryHardLink(string existing, string link)
    {
        Permissions.CreateFolder(Path.GetDirectoryName(link)!);
        return Posix.TryHardLink(existing, link);
    }
}
