using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Hearth.Host.Storage;

/// <summary>Checksums that others define. On Linux .NET gets them from OpenSSL, and ends the process if that is missing.</summary>
public static class Cryptography
{
    // Those that .NET looks for.
    private static readonly string[] Versions = ["3", "1.1", "1.0.2", "1.0.0", "10"];

    private static readonly Lazy<bool> IsAvailable = new(() =>
        !OperatingSystem.IsLinux() || Versions.Any(version => NativeLibrary.TryLoad($"libssl.so.{version}", out _))
    );

    /// <summary>Goes before any use of https, or of random numbers fit for secrets.</summary>
    public static void Require()
    {
        if (!IsAvailable.Value)
            throw HearthException.Failed(
                "downloads and checksums need OpenSSL's library, which is not installed",
                "install the package 'openssl'"
            );
    }

    public static string Checksum(HashAlgorithmName kind, Stream content)
    {
        Require();
        return Convert.ToHexStringLower(CryptographicOperations.HashData(kind, content));
    }

    public static string Checksum(HashAlgorithmName kind, byte[] content) => Checksum(kind, new MemoryStream(content));
}
