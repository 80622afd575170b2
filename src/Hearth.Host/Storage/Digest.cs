using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Text;
using Hearth.Host.Text;

namespace Hearth.Host.Storage;

/// <summary>
/// Tells whether content changed. It is XXH128 and no defence against forgery: SHA-256 would load OpenSSL, which
/// slows every start and which a bare machine may lack.
/// </summary>
public static class Digest
{
    public static string Of(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(XxHash128.Hash(content));

    public static string Of(string text) => Of(Encoding.UTF8.GetBytes(text));

    /// <summary>A digest that tells one stray byte from another.</summary>
    public static string OfText(string text) => Of(StrayBytes.AreIn(text) ? StrayBytes.ToLatin1(text) : text);

    /// <summary>Stored digests may be of a file that was read as Latin-1 throughout, for a stray byte elsewhere in it.</summary>
    public static bool MatchesText(string text, string digest) =>
        digest == OfText(text) || digest == Of(StrayBytes.ToLatin1(text));

    /// <summary>The digest of a small file that can be read; null for any other.</summary>
    /// <param name="size">What it was a moment ago, which spares a read that would only find the end.</param>
    [SkipLocalsInit]
    public static string? OfSmallFile(AbsPath path, long? size) =>
        size is not >= FileSystem.SmallFile
        && FileSystem.TryReadSmall(path, stackalloc byte[FileSystem.SmallFile], out var bytes, size)
            ? Of(bytes)
            : null;

    public static string OfFile(AbsPath path)
    {
        if (OfSmallFile(path, null) is { } small)
            return small;
        using var file = FileSystem.OpenRead(path);
        var hash = new XxHash128();
        hash.Append(file);
        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }
}
