using System.Text;
using Hearth.Config.Model;
using Hearth.Config.Sections;
using Hearth.Engine.Parts;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Files.Diffs;
using Hearth.Files.Keys;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Files.Capturing;

/// <summary>What came of capturing one target: a new source, a problem, or neither if the source has it all.</summary>
public sealed record Captured(FileEntry Entry)
{
    /// <summary>The source's new content, before any encryption.</summary>
    public Content? Plain { get; init; }

    public string? Problem { get; init; }

    /// <summary>A diff of the edits that are left to the user.</summary>
    public IReadOnlyList<string> Left { get; init; } = [];

    public bool IsSecret { get; init; }
}

/// <summary>Merges the edits of live files into their sources: three ways, with what hearth last wrote as the common text.</summary>
public sealed class Capture(FileResources files, StateStore store, Machine machine)
{
    private const string BothChanged = "the repository changed the same lines";
    private const string BinaryChanged = "it is binary, and the repository changed it too";
    private const string UndoesPull =
        "it would undo lines that came with a pull; make your change in the source, then 'apply --overwrite'";
    private readonly IReadOnlyDictionary<AbsPath, ManifestEntry> manifest = store.ReadManifest();

    public Captured Of(FileEntry entry)
    {
        try
        {
            return entry.Text is not null
                    ? Refuse(
                        entry,
                        "its source is in another tool's template language; edit it there, or run 'hearth migrate'"
                    )
                : entry.Modifier is not null
                    ? Refuse(entry, "its source only modifies it, so there is nothing to merge into")
                : !FileSystem.IsFile(entry.Target) || FileSystem.IsFolder(entry.Source)
                    ? Refuse(entry, "only a file can be merged into a file")
                : files.Build(entry) switch
                {
                    HeldResource held => Refuse(entry, held.Reason),
                    PartResource { Held: { } reason } => Refuse(entry, reason),
                    PartResource part => OfPart(entry, part),
                    FileResource file => OfWhole(entry, file.Content, file.IsSecret),
                    LinkResource when entry.Placement == Placement.Link => OfWhole(
                        entry,
                        FileSystem.IsFile(entry.Source)
                            ? Content.OfFile(entry.Source)
                            : Content.Of(files.ReadSource(entry)),
                        isSecret: false
                    ),
                    AbsentResource when entry is { IsChezmois: true, Placement: Placement.Copy } => OfWhole(
                        entry,
                        Content.Of(files.ReadSource(entry)),
                        entry.IsEncrypted
                    ),
                    _ => Refuse(entry, "it has no source to merge into"),
                };
        }
        catch (HearthException error)
        {
            return Refuse(entry, error.Message);
        }
    }

    private static Captured Refuse(FileEntry entry, string problem) => new(entry) { Problem = problem };

    private static Captured Clash(FileEntry entry, string current, string live, bool isSecret) =>
        new(entry)
        {
            Problem = BothChanged,
            Left = LineDiff.Unified(current, live),
            IsSecret = isSecret,
        };

    private byte[]? Stored(string? digest) => digest is null ? null : FileSystem.TryRead(store.ObjectPath(digest));

    private Captured OfWhole(FileEntry entry, Content content, bool isSecret)
    {
        var managed = manifest.GetValueOrDefault(FileSystem.Resolve(entry.Target.Parent) / entry.Target.Name);
        // The live file may hold a secret that its source has since dropped.
        isSecret |= managed?.IsSecret == true;
        if (
            !entry.IsTemplate
            && managed is not { Parts.Count: > 0 }
            && Math.Max(content.Length, FileSystem.Follow(entry.Target).Size) > Content.Large
        )
            return OfLarge(entry, content, managed);
        var current = content.Read();
        var live = EncodedText.Decode(FileSystem.TryRead(entry.Target));
        live = live with { Text = PartFormats.Erase(live.Text, managed) };
        var linked = managed is { Written.IsLink: true } ? new LinkedText(entry, managed, machine) : null;
        var common = Stored(managed?.Base)
            ?? (
                managed is null || managed.Written.Value == Digest.Of(current)
                    ? current
                    : linked?.WhenReplaced(current, live.Text)
            );
        var now = EncodedText.Decode(current);
        var isSourceUnchanged = common is not null && common.AsSpan().SequenceEqual(current);
        var isBinary = live.IsBinary || now.IsBinary;
        if (isBinary && !isSourceUnchanged)
            return Refuse(entry, BinaryChanged);
        if (common is null)
            return Left("the repository changed it too, and the version that both started from is unknown");
        var merged = isSourceUnchanged
            ? live.Text
            : ThreeWay.Merge(EncodedText.Decode(common).Text, live.Text, now.Text);
        if (merged is null)
            return Left(BothChanged);
        if (linked?.UndoesPull(now.Text, live.Text, merged) == true)
            return isBinary ? Refuse(entry, BinaryChanged) : Left(UndoesPull);
        var captured = Into(entry, now.Text, live with { Text = merged }, isSecret);
        return
            managed is { Written.IsFile: true }
            && !isBinary
            && !entry.IsEncrypted
            && captured.Plain is { } source
            && PulledVersions.UndoesLast(entry, machine, files.ReadSource(entry), source.Read())
            ? Left(UndoesPull)
            : captured;

        Captured Left(string problem) => Clash(entry, now.Text, live.Text, isSecret) with { Problem = problem };
    }

    // Digests decide, so that neither version is held in memory.
    private Captured OfLarge(FileEntry entry, Content current, ManifestEntry? managed)
    {
        var live = Content.Snapshot(entry.Target);
        if (live.Digest == current.Digest)
            return new(entry);
        var isSourceUnchanged = managed switch
        {
            null => true,
            { Base: { } common } => common == current.Digest,
            { Written.IsLink: true } => new LinkedText(entry, managed, machine).IsAsWhenReplaced,
            _ => managed.Written.Value == current.Digest,
        };
        return isSourceUnchanged
            ? new(entry) { Plain = live, IsSecret = entry.IsEncrypted }
            : Refuse(entry, "it is too large to merge, and the repository changed it too");
    }

    private Captured OfPart(FileEntry entry, PartResource part)
    {
        var live = FileSystem.TryReadText(entry.Target)!;
        var parts = manifest.GetValueOrDefault(FileSystem.Resolve(entry.Target))?.Parts ?? [];
        if (
            (parts.FirstOrDefault(owned => owned.Id == part.Id) ?? parts.FirstOrDefault(owned => owned.GoesOnAs(part)))
                is not { } last
            || !part.Format.IsEdited(live, part.Id, last.Memo)
        )
            return new(entry);
        var source = EncodedText.Decode(files.ReadSource(entry));
        if (part.Format is KeysFormat keys)
        {
            var (body, clash) = keys.Capture(live, part.Body, last.Memo);
            return body is null
                ? Refuse(entry, $"the repository changed '{clash}' too")
                : Into(entry, part.Body, source with { Text = body }, part.IsSecret);
        }

        // A block takes its target's line endings, and always ends in one.
        var (common, mine, theirs) = (
            AsLines(StrayBytes.Decode(Stored(last.Base) ?? [])),
            AsLines(BlockFormat.Read(live, part.Id)!),
            AsLines(part.Body)
        );
        if (ThreeWay.Merge(common, mine, theirs) is not { } merged)
            return Clash(entry, theirs, mine, part.IsSecret);
        merged = part.Body is "" or [.., '\n'] || merged is "" or "\n" or [.., '\n', '\n'] ? merged : merged[..^1];
        return Into(
            entry,
            part.Body,
            source with
            {
                Text = merged.Replace("\n", EncodedText.NewLineOf(part.Body)),
            },
            part.IsSecret
        );

        static string AsLines(string text) => text.Replace("\r\n", "\n") + (text is "" or [.., '\n'] ? "" : "\n");
    }

    /// <summary>Makes the source that yields <paramref name="wanted"/> where it now yields <paramref name="current"/>.</summary>
    private Captured Into(FileEntry entry, string current, EncodedText wanted, bool isSecret)
    {
        var old = files.ReadSource(entry);
        var text = wanted.Text;
        if (entry.IsTemplate)
        {
            var (template, stuck) = new TemplateEdit(files.Renderer, entry, EncodedText.Decode(old).Text).Toward(
                wanted.Text
            );
            if (template is null)
            {
                var where = Words.List(stuck.Select(hunk => $"{hunk.Start + 1}"), most: 5);
                var left = LineDiff.Unified(current, LineDiff.Apply(LineDiff.Split(current), stuck));
                return new(entry)
                {
                    Problem = $"the template generates line {where}; change it there, or change the variable",
                    Left = left,
                    IsSecret = isSecret,
                };
            }
            text = template;
        }
        var bytes = wanted.Encode(text);
        if (bytes.AsSpan().SequenceEqual(old))
            return new(entry);
        if (!entry.IsEncrypted && files.Vault.IsRevealedBy(EncodedText.Decode(old).Text, text))
            return Refuse(
                entry,
                $"the edit holds the value of a secret; write {(entry.IsGoTemplate ? "the function that gives it" : "secret(\"name\")")} in the template instead"
            );
        return new(entry) { Plain = Content.Of(bytes), IsSecret = entry.IsEncrypted };
    }
}
