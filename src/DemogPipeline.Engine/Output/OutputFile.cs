using System.Security.Cryptography;
using DemogPipeline.Engine.Files;

namespace DemogPipeline.Engine.Output;

/// <summary>A file of the result being written. It is hashed on the way, and every failure to write it names the file.</summary>
internal sealed class OutputFile : Stream
{
    private readonly string name;
    private readonly FileStream file;
    private readonly IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
    private long bytes;

    public OutputFile(string name, string path)
    {
        this.name = name;
        Permissions.CreateFolder(Path.GetDirectoryName(path)!);
        file = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
    }

    /// <summary>Set once the file is closed.</summary>
    public FileRecord? Record { get; private set; }

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => Record is null;

    public override long Length => bytes;

    public override long Position { get => bytes; set => throw new NotSupportedException(); }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            file.Write(buffer);
        }
        catch (ArgumentOutOfRangeException error)
        {
            // This is how .NET reports a limit on the size of a file.
            throw new IOException($"{name} would be larger than the system allows.", error);
        }

        hash.AppendData(buffer);
        bytes += buffer.Length;
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    // Libraries write asynchronously, and a hop to another thread for each piece would only slow them.
    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        Write(buffer.Span);
        return ValueTask.CompletedTask;
    }

    public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override Task FlushAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public override void Flush()
    {
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    /// <summary>Closes a file that will be thrown away.</summary>
    public void Abandon()
    {
        file.Dispose();
        hash.Dispose();
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing && Record is null && file.CanWrite)
        {
            // A network disk may report that it is full only now, and a power cut must not leave a published file empty.
            if (OperatingSystem.IsWindows())
                file.Flush(flushToDisk: true);
            else
                Posix.Sync(file.SafeFileHandle, name);
            Record = new FileRecord(name, Convert.ToHexStringLower(hash.GetHashAndReset()), bytes);
            Abandon();
        }

        base.Dispose(disposing);
    }
}
