using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Text;

namespace Hearth.Host.Storage;

/// <summary>
/// Tells whether content changed. It is XXH128 and no defence against forgery: SHA-256 would load OpenSSL, which
/// slows every start and which a bare machine may lack.
/// </summary>
public static class Digest
{
    public static string Of(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(XxHash128.Hash(content));

    public static string Of(string text) => Of(Encoding.UTF8.GetBytes(text));

    [SkipLocalsInit]
    public static string OfFile(AbsPath path)
    {
        if (FileSystem.TryReadSmall(path, stackalloc byte[FileSystem.SmallFile], out var bytes))
            return Of(bytes);
        using var file = FileSystem.OpenRead(path);
        var hash = new XxHash128();
        hash.Append(file);
        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }
}
