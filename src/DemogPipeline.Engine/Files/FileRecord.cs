using System.Security.Cryptography;

namespace DemogPipeline.Engine.Files;

/// <summary>A file as a manifest knows it.</summary>
internal sealed record FileRecord(string Name, string Sha256, long Bytes)
{
    public static FileRecord Of(string name, string path, CancellationToken token)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var buffer = GC.AllocateUninitializedArray<byte>(1 << 18);
        var bytes = 0L;
        for (int read; (read = file.Read(buffer)) > 0; bytes += read)
        {
            token.ThrowIfCancellationRequested();
            hash.AppendData(buffer, 0, read);
        }

        return new FileRecord(name, Convert.ToHexStringLower(hash.GetHashAndReset()), bytes);
    }

    /// <summary>Whether the file at that path has these bytes.</summary>
    public bool Matches(string path, CancellationToken token) => File.Exists(path) && Of(Name, path, token) == this;
}

/// <summary>An input as a manifest knows it.</summary>
/// <param name="Pattern">The path or glob that named it.</param>
/// <param name="Location">Its full path.</param>
/// <param name="File">Its name and hash.</param>
internal sealed record InputRecord(string Pattern, string Location, FileRecord File);
