using System.Collections;
using System.Runtime.InteropServices;
using Hearth.Config.Tree;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Files.Secrets;

/// <summary>
/// The text that hearth has decrypted on this machine, to be recognised elsewhere. It is gathered anew for each check,
/// from the targets, the copies that merges use and <c>secrets.age</c>, so nothing more is ever stored.
/// </summary>
public sealed class DecryptedText
{
    private const int MostRead = 1 << 20;
    private const int HeadLength = 4;
    private const int FilterBits = 18;

    // Texts are looked up by their first characters and then by length, so that many cost no more than few.
    private readonly BitArray filter = new(1 << FilterBits);
    private readonly Dictionary<ulong, HashSet<int>> lengths = [];
    private readonly Dictionary<string, string> origins = new(StringComparer.Ordinal);
    private readonly Dictionary<string, string> digests = [];
    private readonly List<(AbsPath File, long Length, string Origin)> targets = [];

    /// <param name="vault">Null if the configuration does not load.</param>
    public static DecryptedText Gather(StateStore store, Func<Vault?> vault)
    {
        var known = new DecryptedText();
        foreach (var (path, entry) in store.ReadManifest())
        {
            if (entry is { IsSecret: true } and ({ Written.IsFile: true } or { Parts.Count: > 0 }))
                known.LearnTarget(store, path, entry, vault);
        }
        // With no key, nothing was ever decrypted here, and a long history need not be read.
        if (vault() is { } own && FileSystem.Exists(own.Identity))
            known.LearnPast(store);
        foreach (var file in store.Repositories.Select(root => root / Vault.FileName).Where(FileSystem.IsFile))
        {
            if (vault()?.TryDecrypt(file) is { } plain)
                known.LearnTable(file, plain);
        }
        return known;
    }

    /// <summary>Names the decrypted file that has this very content, if there is one.</summary>
    public string? OriginalOf(string digest, long length) =>
        length < HeadLength
            ? null
            : digests.GetValueOrDefault(digest)
                ?? targets.Find(target => target.Length == length && Digest.OfFile(target.File) == digest).Origin;

    /// <summary>The first known text that starts in a range, and where it comes from.</summary>
    internal (int Index, string Text, string Origin)? Next(ReadOnlySpan<char> text, int from, int to)
    {
        var lookup = origins.GetAlternateLookup<ReadOnlySpan<char>>();
        to = origins.Count == 0 ? from : Math.Min(to, text.Length - HeadLength + 1);
        for (var at = from; at < to; at++)
        {
            var head = HeadOf(text[at..]);
            if (!filter[SlotOf(head)] || !lengths.TryGetValue(head, out var candidates))
                continue;
            var best = default((int, string Text, string)?);
            foreach (var length in candidates)
            {
                if (
                    at + length <= text.Length
                    && lookup.TryGetValue(text.Slice(at, length), out var match, out var origin)
                    && (best is null || length < best.Value.Text.Length)
                    && (SecretValues.IsRandom(match) || !(IsInWord(text, at) || IsInWord(text, at + length)))
                )
                    best = (at, match, origin);
            }
            if (best is not null)
                return best;
        }
        return null;
    }

    /// <param name="template">The text that it was rendered from, if the repository holds that in plain.</param>
    internal void Learn(string origin, string name, string text, string template = "")
    {
        foreach (var piece in TellingText.In(name, text, template))
            Add(origin, piece);
    }

    private static bool IsInWord(ReadOnlySpan<char> text, int at) =>
        at > 0 && at < text.Length && char.IsAsciiLetterOrDigit(text[at - 1]) && char.IsAsciiLetterOrDigit(text[at]);

    private static ulong HeadOf(ReadOnlySpan<char> text) =>
        MemoryMarshal.Read<ulong>(MemoryMarshal.AsBytes(text[..HeadLength]));

    private static int SlotOf(ulong head) => (int)((head * 0x9E3779B97F4A7C15) >> (64 - FilterBits));

    private static bool IsReadable(AbsPath file) => FileSystem.IsFile(file) && FileSystem.CanRead(file);

    private static bool IsEncrypted(AbsPath? source) => Path.GetExtension(source?.Name) is ".age" or ".asc";

    private static string? TextOf(AbsPath? path)
    {
        if (path is not { } file || !IsReadable(file))
            return null;
        using var stream = FileSystem.OpenRead(file);
        return TextWindow.ReadStart(stream, MostRead);
    }

    private static string TextOf(byte[] bytes) => TextWindow.ReadStart(new MemoryStream(bytes), MostRead);

    private void LearnTarget(StateStore store, AbsPath path, ManifestEntry entry, Func<Vault?> vault)
    {
        var origin = store.Places.Abbreviate(store.Familiar(path));
        if (IsReadable(path))
            targets.Add((path, FileSystem.Follow(path).Size, origin));
        if (entry.Written is { IsFile: true, Value: { } written })
        {
            digests[written] = origin;
            // An edit that is not captured yet is as secret as the rest, unless it was made to a plain template's output.
            var text = Stored(entry.Base);
            LearnFrom(entry.Source, text);
            if ((text is null || IsEncrypted(entry.Source)) && TextOf(path) is var live && live != text)
                LearnFrom(entry.Source, live);
        }
        foreach (var part in entry.Parts.Where(part => !part.IsGenerated))
            LearnFrom(
                part.Source,
                Stored(part.Base)
                    ?? (
                        IsEncrypted(part.Source) && vault()?.TryDecrypt(part.Source!.Value) is { } plain
                            ? TextOf(plain)
                            : null
                    )
            );

        string? Stored(string? digest) => digest is null ? null : TextOf(store.ObjectPath(digest));

        void LearnFrom(AbsPath? source, string? text)
        {
            if (text is not null)
                Learn(origin, path.Name, text, IsEncrypted(source) ? "" : TextOf(source) ?? "");
        }
    }

    /// <summary>Earlier versions, and files that are no longer managed: their text is still in backups and in home.</summary>
    private void LearnPast(StateStore store)
    {
        foreach (var (path, entry) in History.Readable(store).SelectMany(journal => journal.Earlier))
        {
            var origin = store.Places.Abbreviate(store.Familiar(path));
            if (
                entry is { IsSecret: true, Base: { } digest }
                && IsEncrypted(entry.Source)
                && digests.TryAdd(digest, origin)
                && TextOf(store.ObjectPath(digest)) is { } text
            )
                Learn(origin, path.Name, text);
        }
    }

    private void LearnTable(AbsPath file, byte[] plain)
    {
        try
        {
            LearnNode("", Vault.Parse(plain, file));
        }
        catch (HearthException)
        {
            Learn(Vault.FileName, file.Name, TextOf(plain));
        }
    }

    private void LearnNode(string name, Node node)
    {
        foreach (var entry in node.AsTable.Entries)
            LearnNode(entry.Key, entry.Value);
        foreach (var item in (node as ListNode)?.Items ?? [])
            LearnNode(name, item);
        foreach (var piece in TellingText.OfSecret(name, TextWindow.Spell(node.AsText ?? "")))
            Add(Vault.FileName, piece);
    }

    private void Add(string origin, string text)
    {
        // No more than this is sure to be in sight at once.
        text = text[..Math.Min(text.Length, TextWindow.Margin / 2)];
        if (text.Length < HeadLength || !origins.TryAdd(text, origin))
            return;
        var head = HeadOf(text);
        filter[SlotOf(head)] = true;
        (CollectionsMarshal.GetValueRefOrAddDefault(lengths, head, out _) ??= []).Add(text.Length);
    }
}
