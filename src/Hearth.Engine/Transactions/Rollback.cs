using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Storage;

namespace Hearth.Engine.Transactions;

/// <summary>
/// Takes back an uncommitted transaction from its journal alone. It may have stopped anywhere, so may an earlier
/// rollback, and the user may have worked on since: each path is judged by what it holds now.
/// </summary>
internal sealed class Rollback(StateStore store, Disk disk, Journal journal)
{
    private readonly Swaps swaps = new(disk, journal.Head.Token);

    private AbsPath Kept => store.Pending / "kept";

    /// <returns>A folder of files that could not safely be dropped, if there are any.</returns>
    public static AbsPath? Run(StateStore store, Disk disk)
    {
        // No target is touched before the journal is whole.
        if (Journal.Read(store.Pending, store.RealHome) is { } journal)
        {
            new Rollback(store, disk, journal).RevertAll();
            disk.Delete(store.Pending / Journal.FileName);
        }
        AbsPath? rescued = null;
        if (FileSystem.Exists(store.Pending / "kept"))
        {
            rescued = store.NewRescue();
            disk.MakeFolders(rescued.Value.Parent, FileModes.PrivateFolder);
            disk.RenameToNew(store.Pending / "kept", rescued.Value);
        }
        disk.DeleteTree(store.Pending);
        return rescued;
    }

    private void RevertAll()
    {
        var operations = journal.Operations.Index().Where(pair => !pair.Item.HasHappened).Reverse().ToList();
        // Clearing what was staged comes first, because a full disk needs the room.
        foreach (var (index, operation) in operations.Where(pair => IsReachable(pair.Item)))
            ClearStaged(operation, index);
        foreach (var (index, operation) in operations.OrderBy(pair => pair.Item.After.IsPlainFolder))
        {
            if (IsReachable(operation))
                Revert(operation, index);
        }
        disk.Flush([.. journal.Operations.Select(operation => operation.Path.Parent).Distinct()]);
    }

    // Below a link that has not become a folder yet, the path names a file in the repository.
    private static bool IsReachable(Operation operation) =>
        FileSystem.Resolve(operation.Path.Parent) == operation.Path.Parent;

    private void ClearStaged(Operation operation, int index)
    {
        var staged = swaps.StagedAt(operation, index);
        // Just after an exchange, the staged name holds the user's folder.
        if (operation.Before.IsTree && !operation.After.IsFolder && FileSystem.Status(staged).IsFolder)
            disk.Rename(staged, swaps.ParkedAt(operation, index));
        else
            disk.DeleteTree(staged);
    }

    private void Revert(Operation operation, int index)
    {
        var (path, before, after) = (operation.Path, operation.Before, operation.After);
        var (now, parked) = (PathObservation.Of(path), swaps.ParkedAt(operation, index));
        if (before.IsTree)
        {
            if (FileSystem.Status(parked).IsFolder)
                PutBack(operation, parked, parked);
        }
        else if (before.IsPlainFolder)
        {
            if (!now.State.Exists && !after.Exists && FileSystem.IsFolder(path.Parent))
                disk.MakeFolder(path, before.Mode);
            else if (now.State.IsFolder && after.IsFolder && now.State.Mode == after.Mode)
                disk.SetMode(path, before.Mode);
        }
        else if (now.State != before || before.Value == PathState.Unreadable)
            RevertLeaf(operation, index, now);
        Discard(operation, parked);
    }

    private void RevertLeaf(Operation operation, int index, PathObservation now)
    {
        var (path, before) = (operation.Path, operation.Before);
        var (staged, backup) = (swaps.StagedAt(operation, index), store.BackupOf(path, store.Pending));
        if (!before.Exists)
        {
            if (now.State.IsFolder && operation.After.IsPlainFolder)
                disk.TryRemoveFolder(path);
            else if (now.State.Holds(operation.After))
                Discard(operation, path);
            return;
        }
        if (before.IsFile && !FileSystem.Exists(backup))
            return;
        if (now.IsMountPoint)
        {
            // A write in place can be cut short, and then looks like an edit; both versions are kept.
            if (!now.State.Holds(operation.After))
                disk.CopyTree(path, KeptAt(path));
            disk.Overwrite(backup, path);
            return;
        }
        // The user has since changed the path, or removed its whole folder.
        if (now.State.Exists ? !now.State.Holds(operation.After) : !FileSystem.IsFolder(path.Parent))
        {
            if (before.IsFile)
                disk.CopyTree(backup, KeptAt(path));
            return;
        }

        if (before.IsLink)
            disk.MakeLink(staged, before.Value!);
        else
            StageBackup(backup, staged);
        PutBack(operation, staged, swaps.ParkedAt(operation, index));
    }

    private void StageBackup(AbsPath backup, AbsPath staged)
    {
        try
        {
            disk.HardLink(backup, staged);
        }
        catch (DiskException)
        {
            disk.CopyTree(backup, staged);
            disk.Flush([staged]);
        }
    }

    /// <summary>Moves the old entry back to its path. What was there is dropped, or left at <paramref name="parked"/>.</summary>
    private void PutBack(Operation operation, AbsPath old, AbsPath parked)
    {
        var now = FileSystem.Status(operation.Path);
        if (now.Exists && (now.IsFolder || operation.Before.IsTree))
        {
            if (now.IsFolder != operation.Before.IsTree)
            {
                if (old != parked)
                    disk.Rename(old, old = parked);
                if (disk.TryExchange(old, operation.Path))
                    return;
            }
            Discard(operation, operation.Path);
        }
        disk.Rename(old, operation.Path);
        // rename does nothing when both names are one file.
        disk.DeleteTree(old);
    }

    /// <summary>Deletes an entry if the transaction can make it again, and otherwise keeps it in the state folder.</summary>
    private void Discard(Operation operation, AbsPath path)
    {
        var found = PathObservation.Of(path).State;
        if (!found.Exists)
            return;
        if (!found.IsFolder && (found.Holds(operation.After) || found.Holds(operation.Before)))
        {
            disk.Delete(path);
            return;
        }
        if (found.IsFolder && operation.Seeds is not null)
        {
            var source = FileSystem.Resolve(path.Parent, operation.Before.Value!);
            foreach (
                var name in FileSystem
                    .List(path)
                    .Select(entry => entry.Name)
                    .Where(name => FileSystem.ReadLink(path / name) == (source / name).Value)
            )
                disk.Delete(path / name);
        }
        if (!found.IsFolder || !disk.TryRemoveFolder(path))
            new Backups(store, disk, store.Pending).Move(path, KeptAt(operation.Path));
    }

    private AbsPath KeptAt(AbsPath path)
    {
        var kept = Kept / store.Mirror(path);
        disk.MakeFolders(kept.Parent, FileModes.PrivateFolder);
        return FileSystem.Exists(kept) ? kept.Parent / $"{kept.Name}.{Random.Shared.Next():x8}" : kept;
    }
}
