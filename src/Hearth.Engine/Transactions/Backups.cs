using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Storage;

namespace Hearth.Engine.Transactions;

/// <summary>Keeps what a transaction displaces, as plain files that mirror their paths.</summary>
internal sealed class Backups(StateStore store, Disk disk, AbsPath transactionFolder)
{
    private readonly HashSet<AbsPath> folders = [];

    /// <summary>What must be flushed before the backups can be relied on.</summary>
    public HashSet<AbsPath> Written { get; } = [];

    /// <summary>Backs up a file that is about to be replaced.</summary>
    public void KeepFile(AbsPath path)
    {
        var (backup, status) = (Prepare(path), FileSystem.Status(path));
        if (!status.IsFile)
            throw HearthException.Failed($"{path} changed after the plan was made", "run the command again");
        // A second name needs no space, and catches what an app writes up to the last instant. A file that already
        // has another name could change through it, so that one is copied.
        if (status.HardLinks == 1 && !status.IsMountPoint && TryHardLink(path, backup))
            return;
        disk.CopyFile(path, backup, status.Mode, like: path);
        Written.Add(backup);
    }

    public void KeepBytes(AbsPath path, byte[] bytes, int mode)
    {
        var backup = Prepare(path);
        disk.MakeFile(backup, bytes, mode);
        Written.Add(backup);
    }

    /// <summary>Copies a parked folder if it cannot be moved later, so that a full disk shows before the commit.</summary>
    public void CopyIfOnAnotherDevice(AbsPath path, AbsPath parked)
    {
        if (FileSystem.Status(parked).Device != FileSystem.Status(transactionFolder).Device)
            CopyWhole(parked, Prepare(path));
    }

    /// <summary>Makes a parked folder the backup of its path. Safe to repeat after a crash.</summary>
    public void TakeParked(AbsPath path, AbsPath parked) => Move(parked, Prepare(path));

    /// <summary>Moves anything into the transaction's folder; a copy that is already there is known to be whole.</summary>
    public void Move(AbsPath from, AbsPath to)
    {
        if (!FileSystem.Exists(to))
        {
            try
            {
                disk.RenameToNew(from, to);
                return;
            }
            catch (DiskException)
            {
                CopyWhole(from, to);
            }
        }
        disk.DeleteTree(from);
    }

    private AbsPath Prepare(AbsPath path)
    {
        var backup = store.BackupOf(path, transactionFolder);
        if (folders.Add(backup.Parent))
        {
            Written.Add(backup.Parent);
            Written.UnionWith(disk.MakeFolders(backup.Parent, FileModes.PrivateFolder).Select(folder => folder.Parent));
        }
        return backup;
    }

    private bool TryHardLink(AbsPath path, AbsPath backup)
    {
        try
        {
            disk.HardLink(path, backup);
            return true;
        }
        catch (DiskException)
        {
            return false;
        }
    }

    private void CopyWhole(AbsPath from, AbsPath to)
    {
        var partial = to.Parent / ".hearth-partial";
        disk.DeleteTree(partial);
        disk.CopyTree(from, partial);
        disk.Flush([
            partial,
            .. FileSystem.FilesBelow(partial).SelectMany(file => new[] { file, file.Parent }).Distinct(),
        ]);
        disk.RenameToNew(partial, to);
        disk.Flush([to.Parent]);
    }
}
