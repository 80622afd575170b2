using System.Security.Cryptography;
using Hearth.Host.Storage;

namespace Hearth.Files.Templates.Go;

/// <summary>Functions that give something else each time.</summary>
internal static class GoChance
{
    private const string Letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    private const string Digits = "0123456789";

    public static GoFunction? Find(string name) =>
        name switch
        {
            "randAlpha" => From(Letters),
            "randNumeric" => From(Digits),
            "randAlphaNum" => From(Letters + Digits),
            "randAscii" => From(string.Concat(Enumerable.Range(' ', 95).Select(code => (char)code))),
            "randBytes" => Secure(a =>
                Convert.ToBase64String(RandomNumberGenerator.GetBytes(GoText.Bounded(a.Int(0))))
            ),
            "randInt" => Secure(a => RandomNumberGenerator.GetInt32(a.Int(0), a.Int(1))),
            "shuffle" => a => string.Concat(a.Text(0).EnumerateRunes().Shuffle()),
            "uuidv4" => _ => $"{Guid.NewGuid()}",
            _ => null,
        };

    private static GoFunction From(string characters) =>
        Secure(a => RandomNumberGenerator.GetString(characters, GoText.Bounded(a.Int(0))));

    private static GoFunction Secure(GoFunction draw) =>
        a =>
        {
            Cryptography.Require();
            return draw(a);
        };
}
