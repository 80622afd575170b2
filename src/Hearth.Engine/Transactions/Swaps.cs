using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Storage;

namespace Hearth.Engine.Transactions;

/// <summary>
/// Changes one path so that it is always its old or its new self: the new one is made beside it under a temporary
/// name, and renamed into place.
/// </summary>
/// <param name="token">With an operation's index, it names the temporary files, so that recovery finds them.</param>
internal sealed class Swaps(Disk disk, string token)
{
    public AbsPath StagedAt(Operation operation, int index) => operation.Path.Parent / $".hearth-{token}-{index}.new";

    /// <summary>Where a displaced folder waits, whole, until the transaction is committed.</summary>
    public AbsPath ParkedAt(Operation operation, int index) => operation.Path.Parent / $".hearth-{token}-{index}.old";

    /// <summary>Carries out an operation that ends in a plain folder. These go first, since others stage files in them.</summary>
    public void MakeFolder(Operation operation, int index)
    {
        if (!operation.Before.Exists)
            disk.MakeFolder(operation.Path, operation.After.Mode);
        else if (operation.Before.IsFolder)
            disk.SetMode(operation.Path, operation.After.Mode);
        else
        {
            var staged = StagedAt(operation, index);
            disk.MakeFolder(staged, operation.After.Mode);
            foreach (var (name, to) in operation.Seeds ?? [])
                disk.MakeLink(staged / name, to);
            RequireUnchanged(operation);
            PutFolderOver(staged, operation.Path);
        }
    }

    /// <summary>Writes a new file or tree beside its target, and returns where; null if there is nothing to write.</summary>
    public AbsPath? Stage(Operation operation, int index)
    {
        if (operation.HasHappened || (!operation.After.IsFile && !operation.After.IsTree))
            return null;
        var (staged, mode) = (StagedAt(operation, index), operation.After.Mode);
        AbsPath? like = operation.Before.IsFile ? operation.Path : null;
        if (operation.After.IsTree)
            disk.CopyTree(operation.CopyOf!.Value, staged);
        // A backup that its owner may not read was made as a second name, and can only come back as one.
        else if (operation is { CopyOf: { } closed, After.Value: PathState.Unreadable, Kind: not Kind.System })
            disk.HardLink(closed, staged);
        else if (operation.CopyOf is { } original)
            disk.CopyFile(original, staged, mode, like: original);
        else if (operation.Content!.File is not { } source)
            disk.MakeFile(staged, operation.Content.Bytes!, mode, like);
        else
        {
            disk.CopyFile(source, staged, mode, like);
            if (!PathObservation.Of(staged).State.Holds(operation.After))
                throw Changed(source);
        }
        return staged;
    }

    public void Swap(Operation operation, int index)
    {
        var (path, before, after) = (operation.Path, operation.Before, operation.After);
        if (operation.HasHappened)
            return;
        if (!before.Exists && after.IsLink)
        {
            disk.MakeLink(path, after.Value!);
            return;
        }
        if (before.IsPlainFolder)
        {
            disk.TryRemoveFolder(path);
            return;
        }

        var staged = StagedAt(operation, index);
        if (after.IsLink)
            disk.MakeLink(staged, after.Value!);
        RequireUnchanged(operation);
        if (!before.Exists)
            disk.RenameToNew(staged, path);
        else if (before.IsTree)
            Park(operation, staged, ParkedAt(operation, index));
        else if (!after.Exists)
            disk.Delete(path);
        else if (after.IsTree)
            PutFolderOver(staged, path);
        else
            PutFileOver(staged, path);
    }

    public void PutFileOver(AbsPath staged, AbsPath path)
    {
        if (!FileSystem.Status(path).IsMountPoint)
        {
            disk.Rename(staged, path);
            return;
        }
        disk.Overwrite(staged, path);
        disk.Delete(staged);
    }

    private static HearthException Changed(AbsPath path) =>
        HearthException.Failed($"{path} changed after the plan was made", "run the command again");

    private static void RequireUnchanged(Operation operation)
    {
        var isSame = operation.Before.Type switch
        {
            FileType.Link => FileSystem.ReadLink(operation.Path) == operation.Before.Value,
            FileType.File => FileSystem.Status(operation.Path).Stamp == operation.Stamp,
            FileType.Folder => FileSystem.Status(operation.Path).IsFolder,
            _ => true,
        };
        if (!isSame)
            throw Changed(operation.Path);
    }

    // rename cannot put a folder over a file. Without exchange, the path is absent for an instant.
    private void PutFolderOver(AbsPath staged, AbsPath path)
    {
        if (disk.TryExchange(staged, path))
        {
            disk.Delete(staged);
            return;
        }
        disk.Delete(path);
        disk.RenameToNew(staged, path);
    }

    private void Park(Operation operation, AbsPath staged, AbsPath parked)
    {
        // Two folders are never exchanged: after a crash nobody could tell which was which.
        if (operation.After is { Exists: true, IsFolder: false } && disk.TryExchange(staged, operation.Path))
        {
            disk.Rename(staged, parked);
            return;
        }
        disk.Rename(operation.Path, parked);
        if (operation.After.Exists)
            disk.RenameToNew(staged, operation.Path);
    }
}
