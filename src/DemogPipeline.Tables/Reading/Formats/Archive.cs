using System.IO.Compression;
using DemogPipeline.Tables.Reading.Input;

namespace DemogPipeline.Tables.Reading.Formats;

/// <summary>A zip archive that its files share, so that its directory is read once and not once for each of them. One thread uses it at a time.</summary>
internal sealed class Archive(InputFile file) : IDisposable
{
    private FileStream? stream;
    private ZipArchive? zip;

    /// <summary>How far into the archive the last read was.</summary>
    public double Progress => stream is null ? 0 : (double)stream.Position / Math.Max(1, stream.Length);

    public ZipArchiveEntry this[string name]
    {
        get
        {
            stream ??= new FileStream(file.Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            zip ??= new ZipArchive(stream);
            return zip.GetEntry(name) ?? throw new FileNotFoundException();
        }
    }

    /// <summary>It opens again when it is next needed.</summary>
    public void Dispose()
    {
        zip?.Dispose();
        stream?.Dispose();
        zip = null;
        stream = null;
    }
}
