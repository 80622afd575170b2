using System.Text;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Engine.Resources;

/// <summary>The bytes of a file. Those on disk stay there, so that a large file is never held in memory.</summary>
public sealed class Content
{
    /// <summary>Above this many bytes, content is only ever streamed, and never merged.</summary>
    public const int Large = 4 << 20;

    private byte[]? bytes;
    private Func<byte[]>? produce;
    private string? digest;
    private long? length;

    private Content() { }

    /// <summary>Null for content that is on disk.</summary>
    public byte[]? Bytes => bytes ??= produce?.Invoke();

    public AbsPath? File { get; private init; }

    public string Digest =>
        digest ??= File is { } file
            ? Host.Storage.Digest.OfSmallFile(file, length) ?? Host.Storage.Digest.OfFile(file)
            : Hearth.Host.Storage.Digest.Of(Bytes);

    public long Length => length ??= File is { } file ? FileSystem.Follow(file).Size : Bytes!.Length;

    /// <summary>Whether it is only white space. A file that is not small is taken to hold more, unread.</summary>
    public bool IsBlank => (File is null || Length <= 256) && Read().AsSpan().TrimStart(" \t\r\n\v\f"u8).IsEmpty;

    public static Content Of(byte[] bytes) => new() { bytes = bytes };

    public static Content Of(string text) => Of(Encoding.UTF8.GetBytes(text));

    public static Content OfFile(AbsPath file) => new() { File = file };

    /// <summary>A file that has just been looked at.</summary>
    public static Content OfFile(AbsPath file, FileStatus status) => new() { File = file, length = status.Size };

    /// <summary>A file as it is now. Unless it is small it stays on disk, and a transaction refuses it if it has changed since.</summary>
    public static Content Snapshot(AbsPath file)
    {
        const int small = 64 << 10;
        var content = OfFile(file);
        return content.Length <= small ? Of(content.Read()) : new() { File = file, digest = content.Digest };
    }

    /// <summary>Content that is known by its digest, and made only if its bytes are needed.</summary>
    public static Content Later(string digest, long length, Func<byte[]> produce) =>
        new()
        {
            digest = digest,
            length = length,
            produce = produce,
        };

    public Stream Open() => File is { } file ? FileSystem.OpenRead(file) : new MemoryStream(Bytes!, writable: false);

    public byte[] Read() => Bytes ?? System.IO.File.ReadAllBytes(File!.Value.Value);
}
