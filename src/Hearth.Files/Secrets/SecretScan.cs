using Hearth.Host;
using Hearth.Host.Text;

namespace Hearth.Files.Secrets;

/// <summary>Something that looks like a secret. It carries digests, never the value.</summary>
/// <param name="Identity">Of the value alone: the same wherever that stands.</param>
/// <param name="Fingerprints">Of all the lines that it covers, in each spelling. The first is recorded to allow it.</param>
public sealed record Suspect(int Line, string What, string Identity, params IReadOnlyList<string> Fingerprints);

/// <summary>Reads one file, of any size and kind, for keys, tokens, passwords and text that hearth has decrypted.</summary>
public sealed class SecretScan
{
    private const int MostSuspects = 10_000;
    private const int Reach = 4096;
    private static readonly string[] KeyStores = [".p12", ".pfx", ".jks", ".keystore", ".kdbx"];
    private readonly Dictionary<(string, string), Suspect> found = [];
    private readonly TextWindow window;
    private readonly string name;

    private SecretScan(TextWindow window, string name) => (this.window, this.name) = (window, name);

    private bool IsFull => found.Count >= MostSuspects;

    /// <summary>The suspects in the order of their lines, and the digest of the whole file.</summary>
    public static (List<Suspect> Suspects, string Digest) Of(AbsPath file, Stream stream, DecryptedText? known = null)
    {
        using var window = new TextWindow(stream);
        var scan = new SecretScan(window, file.Name);
        while (window.MoveNext())
        {
            scan.MatchPatterns();
            if (known is not null)
                scan.MatchKnown(known);
        }
        var (suspects, digest) = (scan.found.Values.OrderBy(suspect => suspect.Line).ToList(), window.Digest);
        // A password database is encrypted, and changes with every use, so only its arrival is questioned.
        if (IsKeyStore(file) && window.Length > 0)
            suspects.Add(
                new(1, SecretPatterns.Key, Path.GetExtension(file.Name) == ".kdbx" ? file.Name : digest, digest)
            );
        else if (scan.IsFull)
            suspects.Add(new(suspects[^1].Line, "one of many more secrets", digest, digest));
        else if (suspects.Count == 0 && known?.OriginalOf(digest, window.Length) is { } original)
            suspects.Add(new(1, Decrypted(original), digest, digest));
        return (suspects, digest);
    }

    /// <summary>Whether a file is a private key, rather than a text that mentions one.</summary>
    public static bool HoldsPrivateKey(AbsPath file, byte[] bytes) =>
        IsKeyStore(file)
        || (bytes.Length < 1 << 16 && EncodedText.Decode(bytes).Text.Split('\n').Any(SecretPatterns.StartsWithKey));

    /// <summary>What kind of secret a line seems to hold, or null.</summary>
    public static string? WhatIs(string line, string fileName = "") =>
        SecretPatterns.NextCue(line, fileName) < 0 ? null : SecretPatterns.In(line, fileName).FirstOrDefault().What;

    private static bool IsKeyStore(AbsPath file) =>
        KeyStores.Contains(Path.GetExtension(file.Name))
        || file.Parent.Name == "private-keys-v1.d"
        || file.Name == "secring.gpg";

    private static string Decrypted(string origin) => $"a secret that hearth decrypted, from {origin}";

    private void MatchPatterns()
    {
        for (var at = window.Start; at < window.End && !IsFull; )
        {
            var skipped = SecretPatterns.NextCue(window.Text[at..], name);
            if (skipped < 0 || (at += skipped) >= window.End)
                return;
            // Of a long line, a piece is matched. What lies near a cut is left to the piece that shows it whole.
            var (start, end) = window.LineAround(at, 2 * Reach);
            var (first, next) = (start > at - 2 * Reach ? start : at - Reach, end < at + 2 * Reach ? end : at + Reach);
            foreach (var (value, what) in SecretPatterns.In(window.Text[start..end].ToString(), name))
            {
                var index = start + value.Index;
                if (index < first || index >= next + Reach / 4)
                    continue;
                if (what != SecretPatterns.Key)
                    Add(index, value.Value, what);
                else if (KeyAt(index, window.Text[start..end].Trim().Length == value.Length) is { } key)
                    Add(index, key, what);
            }
            at = Math.Max(at + 1, next);
        }
    }

    private string? KeyAt(int index, bool isAloneOnLine) =>
        SecretPatterns.KeyAt(
            window.Text[index..Math.Min(window.Text.Length, index + TextWindow.Margin - 2 * Reach)],
            isAloneOnLine
        );

    private void MatchKnown(DecryptedText known)
    {
        for (
            var at = window.Start;
            !IsFull && known.Next(window.Text, at, window.End) is var (index, text, origin);
            at = index + 1
        )
            Add(index, text, Decrypted(origin));
    }

    private void Add(int index, string value, string what)
    {
        var (start, end) = (window.LineAround(index, Reach).Start, window.LineAround(index + value.Length, Reach).End);
        // A line that is too long to be seen whole stands for nothing but the value.
        var isWhole = index - start < Reach && end - index - value.Length < Reach;
        var lines = (isWhole ? window.Text[start..end].ToString() : value).Replace("\r", "");
        var identity = TextWindow.DigestOf(
            what == SecretPatterns.Key
                ? string.Concat(value.Where(c => !char.IsWhiteSpace(c)))
                : value.TrimEnd(',', ';')
        );
        var fingerprint = TextWindow.DigestOf(lines);
        // Records of format 1 may have a line's carriage return in its digest.
        found.TryAdd(
            (identity, fingerprint),
            new(window.LineAt(index), what, identity, fingerprint, TextWindow.DigestOf(lines + "\r"))
        );
    }
}
