using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Storage;

namespace Hearth.Engine.State;

/// <summary>The state folder: where everything is kept in it, and how its small files are read.</summary>
/// <param name="repositories">Their roots; the state folder is never made through a link into one.</param>
public sealed class StateStore(Places places, IReadOnlyList<AbsPath> repositories)
{
    public const int Format = 1;
    internal const string ManifestName = "manifest";

    public Places Places { get; } = places;

    public IReadOnlyList<AbsPath> Repositories { get; } = repositories;

    /// <summary>Home with its links resolved. The manifest and journals hold real paths only.</summary>
    public AbsPath RealHome { get; } = FileSystem.Resolve(places.Home);

    public AbsPath Root => Places.StateNow;

    /// <summary>A transaction that is not committed, which recovery rolls back.</summary>
    internal AbsPath Pending => Root / "pending";

    /// <summary>A committed transaction that is not filed yet, which recovery finishes.</summary>
    internal AbsPath Committed => Root / "committed";

    internal AbsPath History => Root / "history";

    /// <summary>Versions that a recovery would otherwise have had to drop.</summary>
    public AbsPath Rescued => Root / "rescued";

    internal AbsPath LockFile => Root / "lock";

    /// <summary>Names the first round of a command that has not ended. Recovery takes that and the later ones back.</summary>
    internal AbsPath Open => Root / "open";

    /// <summary>Whether the folder's usual place leads into a repository.</summary>
    internal bool IsPlaceTaken =>
        Repositories.Any(root => !SameFile.LeadsInto(RealHome, root) && SameFile.LeadsInto(Places.StateHome, root));

    public bool HasUnfinishedRound => FileSystem.Exists(Pending) || FileSystem.Exists(Committed);

    public bool HasUnfinishedTransaction => HasUnfinishedRound || FileSystem.Exists(Open);

    /// <summary>Every real path that hearth manages.</summary>
    /// <param name="inMemory">Paths and link texts that the caller holds, to be shared when there are many.</param>
    public IReadOnlyDictionary<AbsPath, ManifestEntry> ReadManifest(IEnumerable<string>? inMemory = null)
    {
        const int large = 1 << 20;
        RequireKnownFormat();
        var entries = new Dictionary<AbsPath, ManifestEntry?>();
        var file = FileSystem.IsFile(Committed / ManifestName) ? Committed / ManifestName : Root / ManifestName;
        if (FileSystem.Follow(file) is not { IsFile: true } status)
            return entries!;
        using var rows = new RowReader(file, RealHome, status.Size > large ? inMemory?.ToHashSet() : null);
        if (!rows.IsWhole())
        {
            throw HearthException.Failed(
                $"{Root / ManifestName} is damaged",
                "delete it and apply again: links that are in place are taken over, and history and backups stay"
            );
        }
        if (rows.Row() is not null)
            entries.EnsureCapacity((int)rows.Number());
        while (rows.Row() is { } tag)
            ManifestRows.Read(rows, tag, entries);
        return entries!;
    }

    /// <summary>A small text that a feature keeps between runs, or null.</summary>
    public string? ReadRecord(string name)
    {
        RequireKnownFormat();
        return FileSystem.TryReadText(RecordPath(name));
    }

    public AbsPath RecordPath(string name) => Root / "records" / name;

    /// <summary>Where stored content with this digest is.</summary>
    public AbsPath ObjectPath(string digest) => Root / Original.InObjects / digest;

    /// <summary>Where a filed transaction keeps what it displaced from a path.</summary>
    public AbsPath BackupOf(AbsPath path, string transaction) => BackupOf(path, History / transaction);

    public AbsPath BackupOf(AbsPath path, Original original) =>
        original.KeptIn == Original.InObjects ? ObjectPath(original.State.Value!) : BackupOf(path, original.KeptIn!);

    /// <summary>A real path as the user knows it, where home is reached through a link.</summary>
    public AbsPath Familiar(AbsPath real) =>
        RealHome != Places.Home && real.IsWithin(RealHome) ? Places.Home / real.RelativeTo(RealHome) : real;

    /// <summary>A new private folder below <see cref="Rescued"/>, which does not exist yet.</summary>
    public AbsPath NewRescue() => Rescued / $"{DateTime.UtcNow:yyyyMMdd-HHmmss}-{Random.Shared.Next():x8}";

    public void RequireKnownFormat()
    {
        if (int.TryParse(FileSystem.TryReadText(Root / "format"), out var format) && format > Format)
            throw HearthException.Invalid(
                $"{Root} has format {format}, and this hearth reads up to {Format}",
                hint: "upgrade hearth"
            );
    }

    /// <summary>Writes a manifest: the entries that it had, with changes in which null drops one.</summary>
    internal void WriteManifest(
        Disk disk,
        AbsPath file,
        IReadOnlyDictionary<AbsPath, ManifestEntry> known,
        IReadOnlyDictionary<AbsPath, ManifestEntry?> changes,
        string transaction
    )
    {
        var count =
            known.Count + changes.Sum(pair => (pair.Value is null ? 0 : 1) - (known.ContainsKey(pair.Key) ? 1 : 0));
        var rows = new RowWriter(disk, file, RealHome).Row("manifest").Number(count);
        foreach (var (path, entry) in known)
        {
            if (!changes.ContainsKey(path))
                ManifestRows.Write(rows, path, entry, transaction);
        }
        foreach (var (path, entry) in changes)
        {
            if (entry is not null)
                ManifestRows.Write(rows, path, entry, transaction);
        }
        rows.Finish();
    }

    /// <summary>Changes the manifest in one step, outside any journal.</summary>
    internal void ReplaceManifest(
        Disk disk,
        IReadOnlyDictionary<AbsPath, ManifestEntry> known,
        IReadOnlyDictionary<AbsPath, ManifestEntry?> changes
    )
    {
        var temporary = Root / $"{ManifestName}.new";
        disk.DeleteTree(temporary);
        WriteManifest(disk, temporary, known, changes, "");
        disk.Flush([temporary]);
        disk.Rename(temporary, Root / ManifestName);
    }

    internal AbsPath BackupOf(AbsPath path, AbsPath transactionFolder) => transactionFolder / "backups" / Mirror(path);

    internal string Mirror(AbsPath path) =>
        path.IsBelow(RealHome)
            ? "home/" + path.RelativeTo(RealHome)
            : "root/" + (OperatingSystem.IsWindows() ? path.Value.Replace(":", "") : path.Value).TrimStart('/', '\\');
}
