using System.Text.Json;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Files;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Remote.Hosts;

namespace Hearth.Workflows.Shipping;

/// <summary>
/// On a host: the copy of the sender's repositories. Links lead into it, so it changes only through the transaction,
/// and a file that was edited here is a conflict like any other.
/// </summary>
public sealed class ReceivedRepositories
{
    private readonly HostRequest request;
    private readonly Dictionary<string, string> received;
    private readonly List<SentFile> incoming = [];
    private readonly List<string> outgoing = [];

    public ReceivedRepositories(StateStore store, HostRequest request, bool overwrite)
    {
        (this.request, Folder) = (request, FolderIn(store.Places));
        if (
            request
                .Files.Select(sent => sent.Path)
                .Concat(request.Layers)
                .FirstOrDefault(path => !(Folder / path).IsBelow(Folder)) is
            { } outside
        )
            throw HearthException.Invalid($"refusing the path '{outside}'");
        received = FileSystem.TryRead(Listing) is { } bytes
            ? JsonSerializer.Deserialize(bytes, RequestJson.Default.DictionaryStringString)!
            : [];
        var (manifest, wanted) = (store.ReadManifest(), request.Files.ToDictionary(sent => sent.Path));
        foreach (var name in wanted.Keys.Union(received.Keys).ToList())
        {
            var (here, sent) = (
                Fingerprint(Folder / name, manifest, received.GetValueOrDefault(name)),
                wanted.GetValueOrDefault(name)
            );
            // The host's own hearth adds to hearth.lock, which is no edit; it stands until the sender's changes.
            var isLock = name.Split('/') is [_, "hearth.lock"];
            if (isLock && here is not null && sent?.Fingerprint == received.GetValueOrDefault(name))
                continue;
            if (
                here != sent?.Fingerprint
                && here is not null
                && here != received.GetValueOrDefault(name)
                && !overwrite
                && !isLock
            )
            {
                Conflicts.Add(
                    new(
                        Severity.Skipped,
                        $"{name} was edited on the host",
                        Hint: "--overwrite backs it up and replaces it"
                    )
                );
                continue;
            }
            if (sent is null)
                received.Remove(name);
            else
                received[name] = sent.Fingerprint;
            if (here != sent?.Fingerprint && sent is not null)
                incoming.Add(sent);
            else if (here != sent?.Fingerprint)
                outgoing.Add(name);
        }
    }

    public AbsPath Folder { get; }

    public List<Notice> Conflicts { get; } = [];

    public bool IsCurrent =>
        incoming.Count + outgoing.Count == 0 && request.Layers.All(layer => FileSystem.IsFolder(Folder / layer));

    /// <summary>The indexes of the parcels whose bytes must come.</summary>
    public List<int> Needed =>
        incoming.ToHashSet() is var set
            ?
            [
                .. request
                    .Files.Index()
                    .Where(pair => pair.Item.Digest is not null && set.Contains(pair.Item))
                    .Select(pair => pair.Index),
            ]
            : [];

    private AbsPath Listing => Folder / "received.json";

    public static AbsPath FolderIn(Places places) => places.Data / "remote";

    /// <summary>Reads the parcels' bytes into a scratch folder. Nothing changes until all have come whole.</summary>
    public void Receive(Stream input, AbsPath scratch)
    {
        foreach (
            var sent in request.BringsAll
                ? request.Files.Where(sent => sent.Digest is not null)
                : Needed.Select(index => request.Files[index])
        )
        {
            var bytes = new byte[sent.Size];
            if (
                input.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) < bytes.Length
                || Digest.Of(bytes) != sent.Digest
            )
                throw HearthException.Failed("the upload was cut off; nothing was changed");
            if (!FileSystem.Exists(scratch / sent.Digest!))
                Disk.Local.MakeFile(scratch / sent.Digest!, bytes, FileModes.PrivateFile);
        }
    }

    /// <summary>The changes that bring the copy in <paramref name="folder"/> up to date.</summary>
    public Plan Update(StateStore store, AbsPath folder, AbsPath scratch)
    {
        var edits = new Edits(store);
        foreach (var name in outgoing)
            edits.Delete(folder / name, tidyUpTo: folder / name.Split('/')[0]);
        foreach (var sent in incoming)
        {
            if (sent.LinkTo is { } text)
                edits.Link(folder / sent.Path, text);
            else
                edits.Replace(
                    folder / sent.Path,
                    Content.OfFile(scratch / sent.Digest!),
                    FileModes.WithExecutable(FileModes.NewFile & FileModes.Plain, sent.IsExecutable)
                );
        }
        var listing = folder / Listing.Name;
        var plan = edits
            .Replace(
                listing,
                Content.Of(JsonSerializer.SerializeToUtf8Bytes(received, RequestJson.Default.DictionaryStringString)),
                FileModes.PrivateFile
            )
            .ToPlan();
        // A new file shows in the plan as its link; only a changed one would otherwise go unseen.
        return plan with
        {
            Steps = [.. plan.Steps.Where(step => step.Verb != Verb.Create && step.Target.Name != listing.Name)],
        };
    }

    // A hook that hearth itself wrote into a linked start-up file is no edit.
    private static string? Fingerprint(
        AbsPath path,
        IReadOnlyDictionary<AbsPath, ManifestEntry> manifest,
        string? expected
    )
    {
        var found = PathObservation.Of(path).State;
        if (!found.IsFile)
            return found.IsLink ? new SentFile("", null, LinkTo: found.Value).Fingerprint : null;
        var sent = new SentFile("", found.Value, IsExecutable: FileModes.IsExecutable(found.Mode));
        if (
            sent.Fingerprint == expected
            || manifest.GetValueOrDefault(FileSystem.Resolve(path)) is not { Parts.Count: > 0 } entry
        )
            return sent.Fingerprint;
        var file = EncodedText.Decode(FileSystem.TryRead(path));
        return (sent with { Digest = Digest.Of(file.Encode(PartFormats.Erase(file.Text, entry))) }).Fingerprint;
    }
}
