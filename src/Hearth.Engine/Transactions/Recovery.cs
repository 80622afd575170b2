using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Storage;

namespace Hearth.Engine.Transactions;

/// <summary>Brings a transaction that stopped halfway to one of its two ends.</summary>
public static class Recovery
{
    /// <summary>Call it under the <see cref="WriterLock"/>, before planning. Returns what to tell the user, if anything.</summary>
    public static Notice? Run(StateStore store, Disk disk)
    {
        if (!store.HasUnfinishedRound)
            return null;
        store.RequireKnownFormat();
        if (FileSystem.Exists(store.Committed))
        {
            var journal = Journal.Read(store.Committed, store.RealHome)
                ?? throw HearthException.Failed(
                    $"the journal in {store.Committed} is damaged",
                    "move that folder away; its backups are plain files"
                );
            Finish(store, disk, journal);
            return new(Severity.Note, $"finished transaction {journal.Head.Number}, which was interrupted");
        }
        var rescued = Rollback.Run(store, disk);
        return new(
            Severity.Warning,
            "rolled back a transaction that was interrupted",
            Hint: rescued is null ? null : $"other versions of files that changed since are kept in {rescued}"
        );
    }

    /// <summary>Files a committed transaction. Every step can be repeated.</summary>
    internal static void Finish(StateStore store, Disk disk, Journal journal)
    {
        try
        {
            disk.Flush([store.Root]);
            TakeParkedFolders(store, disk, journal);
            if (FileSystem.Exists(store.Committed / StateStore.ManifestName))
                disk.Rename(store.Committed / StateStore.ManifestName, store.Root / StateStore.ManifestName);
            disk.MakeFolders(store.History, FileModes.PrivateFolder);
            disk.RenameToNew(store.Committed, store.History / journal.Head.FolderName);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw HearthException.Failed(
                $"every change was made, but filing the backups stopped: {error.Message}",
                "nothing is lost: the next command that writes finishes it"
            );
        }
    }

    private static void TakeParkedFolders(StateStore store, Disk disk, Journal journal)
    {
        if (!journal.Operations.Any(operation => operation.Before.IsTree))
            return;
        var (swaps, backups) = (new Swaps(disk, journal.Head.Token), new Backups(store, disk, store.Committed));
        foreach (var (index, operation) in journal.Operations.Index())
        {
            if (operation.Before.IsTree && FileSystem.Exists(swaps.ParkedAt(operation, index)))
                backups.TakeParked(operation.Path, swaps.ParkedAt(operation, index));
            // A parked folder may have kept the one above it from being empty.
            else if (
                operation is { Before.IsPlainFolder: true, After.Exists: false }
                && FileSystem.Status(operation.Path).IsFolder
            )
                disk.TryRemoveFolder(operation.Path);
        }
    }
}
