using System.Security.Cryptography;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Files.Templates.Go;

/// <summary>Digests and encodings.</summary>
internal static class GoCodes
{
    private const string Base32 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";

    public static GoFunction? Find(string name) =>
        name switch
        {
            "sha1sum" => a => Hash(HashAlgorithmName.SHA1, a),
            "sha256sum" => a => Hash(HashAlgorithmName.SHA256, a),
            "sha512sum" => a => Hash(HashAlgorithmName.SHA512, a),
            "adler32sum" => a => Adler(BytesOf(a)),
            "b64enc" => a => Convert.ToBase64String(BytesOf(a)),
            "b64dec" => a => StrayBytes.Decode(Convert.FromBase64String(a.Text(0))),
            "b32enc" => a => ToBase32(BytesOf(a)),
            "b32dec" => a => FromBase32(a.Text(0)),
            "hexEncode" => a => Convert.ToHexStringLower(BytesOf(a)),
            "hexDecode" => a => StrayBytes.Decode(Convert.FromHexString(a.Text(0))),
            _ => null,
        };

    private static byte[] BytesOf(GoArguments a) => EncodedText.Empty.Encode(a.Text(0));

    private static string Hash(HashAlgorithmName kind, GoArguments a) => Cryptography.Checksum(kind, BytesOf(a));

    private static string Adler(byte[] bytes)
    {
        const uint prime = 65521;
        var (low, high) = bytes.Aggregate((Low: 1u, High: 0u), (sums, next) =>
            ((sums.Low + next) % prime, (sums.High + sums.Low + next) % prime)
        );
        return $"{(high << 16) | low}";
    }

    private static string ToBase32(byte[] bytes)
    {
        var text = string.Concat(
            bytes
                .SelectMany(each => $"{each:B8}")
                .Chunk(5)
                .Select(bits => Base32[Convert.ToInt32(new string(bits).PadRight(5, '0'), 2)])
        );
        return text.PadRight((text.Length + 7) / 8 * 8, '=');
    }

    private static string FromBase32(string text) =>
        StrayBytes.Decode([
            .. text.TrimEnd('=')
                .SelectMany(c =>
                    Base32.IndexOf(c) is >= 0 and var value
                        ? $"{value:B5}"
                        : throw new FormatException("this is not base32")
                )
                .Chunk(8)
                .Where(bits => bits.Length == 8)
                .Select(bits => Convert.ToByte(new string(bits), 2)),
        ]);
}
