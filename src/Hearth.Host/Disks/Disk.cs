using Hearth.Host.Storage;

namespace Hearth.Host.Disks;

/// <summary>Changes the file system, one <see cref="Write"/> at a time. A refusal is a <see cref="DiskException"/>.</summary>
public sealed class Disk(Action<Write> perform)
{
    // Past this many, one flush of the whole file system is quicker than one for each.
    private const int MostSingleFlushes = 24;

    public static Disk Local { get; } = new(LocalDisk.Perform);

    /// <summary>Windows allows links only in developer mode, or to an administrator.</summary>
    public static bool CanLink()
    {
        if (!OperatingSystem.IsWindows())
            return true;
        using var scratch = new Scratch();
        return CanLinkIn(scratch.Folder);
    }

    /// <summary>Makes a link to see whether it is there. FAT and some shared folders refuse one, and Wine only says that it made one.</summary>
    public static bool CanLinkIn(AbsPath folder)
    {
        const string nowhere = "nowhere";
        var probe = folder / ".hearth-link-test";
        try
        {
            // A run that was killed may have left it.
            if (FileSystem.ReadLink(probe) != nowhere)
                Local.MakeLink(probe, nowhere);
            if (FileSystem.ReadLink(probe) != nowhere)
                return false;
            Local.Delete(probe);
            return true;
        }
        catch (DiskException error)
        {
            // A full or closed folder says nothing about links.
            return !OperatingSystem.IsWindows() && !error.IsUnsupported && error.Number != Errno.NotPermitted;
        }
    }

    public void Perform(Write write) => perform(write);

    public void MakeFolder(AbsPath path, int mode, AbsPath? like = null) =>
        perform(new(WriteKind.MakeFolder, path) { Mode = mode, Like = like });

    /// <summary>Makes a folder and any that are missing above it, and returns the new ones.</summary>
    public List<AbsPath> MakeFolders(AbsPath path, int mode)
    {
        var missing = path.Ancestors()
            .Prepend(path)
            .TakeWhile(folder => !FileSystem.IsFolder(folder))
            .Reverse()
            .ToList();
        foreach (var folder in missing)
            MakeFolder(folder, mode);
        return missing;
    }

    public void MakeLink(AbsPath path, string to) => perform(new(WriteKind.MakeLink, path) { From = to });

    /// <summary>Makes a new file, which is private until it is complete.</summary>
    public void MakeFile(AbsPath path, ReadOnlyMemory<byte> bytes, int mode, AbsPath? like = null) =>
        perform(
            new(WriteKind.MakeFile, path)
            {
                Bytes = bytes,
                Mode = mode,
                Like = like,
            }
        );

    public void Append(AbsPath path, ReadOnlyMemory<byte> bytes) =>
        perform(new(WriteKind.Append, path) { Bytes = bytes });

    public void CopyFile(AbsPath from, AbsPath to, int mode, AbsPath? like) =>
        perform(
            new(WriteKind.MakeFile, to)
            {
                From = from.Value,
                Mode = mode,
                Like = like,
            }
        );

    public void HardLink(AbsPath from, AbsPath to) => perform(new(WriteKind.HardLink, to) { From = from.Value });

    public void Rename(AbsPath from, AbsPath to) => perform(new(WriteKind.Rename, to) { From = from.Value });

    /// <summary>Renames, but fails rather than replace anything.</summary>
    public void RenameToNew(AbsPath from, AbsPath to) => perform(new(WriteKind.RenameToNew, to) { From = from.Value });

    /// <summary>Swaps two entries in one step; false where the file system cannot.</summary>
    public bool TryExchange(AbsPath one, AbsPath other)
    {
        try
        {
            perform(new(WriteKind.Exchange, other) { From = one.Value });
            return true;
        }
        catch (DiskException error) when (error.IsUnsupported)
        {
            return false;
        }
    }

    public void Delete(AbsPath path) => perform(new(WriteKind.Delete, path));

    /// <summary>Removes a folder unless something is in it.</summary>
    public bool TryRemoveFolder(AbsPath path)
    {
        try
        {
            perform(new(WriteKind.RemoveFolder, path));
            return true;
        }
        catch (DiskException error) when (error.IsNotEmpty)
        {
            return false;
        }
    }

    public void SetMode(AbsPath path, int mode) => perform(new(WriteKind.SetMode, path) { Mode = mode });

    /// <summary>Copies into an existing file. Only for a mount point, which cannot be replaced by rename.</summary>
    public void Overwrite(AbsPath from, AbsPath to) => perform(new(WriteKind.Overwrite, to) { From = from.Value });

    /// <summary>Replaces one of hearth's own small files in one step. A user's files go through a transaction.</summary>
    public void Replace(AbsPath path, byte[] bytes, bool durable = true)
    {
        var temporary = path.Parent / $".{path.Name}.{Environment.ProcessId}";
        DeleteTree(temporary);
        MakeFile(temporary, bytes, FileModes.PrivateFile);
        if (durable)
            Flush([temporary]);
        Rename(temporary, path);
    }

    /// <summary>Returns once these files and folders would survive a loss of power.</summary>
    public void Flush(IReadOnlyCollection<AbsPath> paths) => Flush(paths, OperatingSystem.IsMacOS());

    /// <param name="isMac">Apple's fsync leaves data in the drive's cache. One full flush then covers all that went before.</param>
    internal void Flush(IReadOnlyCollection<AbsPath> paths, bool isMac)
    {
        var whole = paths.Count > MostSingleFlushes && OperatingSystem.IsLinux() && !isMac;
        var devices = new Dictionary<ulong, AbsPath>();
        foreach (var path in paths)
        {
            var status = FileSystem.Status(path);
            if (!status.IsFile && !status.IsFolder)
                continue;
            if (!whole)
                perform(new(WriteKind.Flush, path));
            if ((whole || isMac) && !devices.ContainsKey(status.Device) && FileSystem.CanRead(path))
                devices[status.Device] = path;
        }
        foreach (var path in devices.Values)
            perform(new(WriteKind.FlushFileSystem, path));
    }

    /// <summary>Copies a file, link or folder with its modes, owners and times.</summary>
    public void CopyTree(AbsPath from, AbsPath to)
    {
        var status = FileSystem.Status(from);
        switch (status.Type)
        {
            case FileType.File:
                CopyFile(from, to, status.Mode, like: from);
                break;
            case FileType.Link:
                MakeLink(to, FileSystem.ReadLink(from)!);
                break;
            case FileType.Pipe:
                perform(new(WriteKind.MakePipe, to) { Mode = status.Mode });
                break;
            case FileType.Folder when HasUnspellableName(from):
                perform(new(WriteKind.CopyFolder, to) { From = from.Value });
                break;
            case FileType.Folder:
                MakeFolder(to, FileModes.PrivateFolder, like: from);
                foreach (var entry in FileSystem.List(from))
                    CopyTree(from / entry.Name, to / entry.Name);
                SetMode(to, status.Mode);
                break;
            case FileType.Special:
                // A socket holds no data, and means nothing without the program that made it.
                break;
            default:
                throw new DiskException(to, 0, $"{from} cannot be read");
        }
    }

    /// <summary>Deletes whatever is at the path, if anything. It follows no link and enters no mount.</summary>
    public void DeleteTree(AbsPath path)
    {
        var status = FileSystem.Status(path);
        if (!status.IsFolder)
        {
            if (status.Exists)
                Delete(path);
            return;
        }
        if (!status.IsMountPoint)
        {
            if ((status.Mode & FileModes.PrivateFolder) != FileModes.PrivateFolder)
                SetMode(path, FileModes.PrivateFolder);
            if (HasUnspellableName(path))
            {
                perform(new(WriteKind.DeleteFolder, path));
                return;
            }
            foreach (var entry in FileSystem.List(path))
                DeleteTree(path / entry.Name);
        }
        perform(new(WriteKind.RemoveFolder, path));
    }

    private static bool HasUnspellableName(AbsPath folder) =>
        !OperatingSystem.IsWindows() && FileSystem.List(folder).Exists(entry => entry.Name.Contains('\uFFFD'));
}
