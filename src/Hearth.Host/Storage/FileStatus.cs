using System.Runtime.InteropServices;

namespace Hearth.Host.Storage;

public enum FileType : byte
{
    Absent,
    File,
    Folder,
    Link,
    Pipe,

    /// <summary>A socket or a device.</summary>
    Special,

    /// <summary>A folder on the way forbids looking.</summary>
    Unknown,
}

/// <summary>What is at a path. Windows gives no owner, inode, device or link count.</summary>
public readonly record struct FileStatus(FileType Type, int Mode = 0, long Size = 0, long ModifiedNanoseconds = 0)
{
    public uint Owner { get; private init; }

    public uint Group { get; private init; }

    public uint HardLinks { get; private init; }

    public ulong Inode { get; private init; }

    public ulong Device { get; private init; }

    /// <summary>Something is mounted here, so it cannot be renamed or removed.</summary>
    public bool IsMountPoint { get; private init; }

    public bool Exists => Type != FileType.Absent;

    public bool IsFile => Type == FileType.File;

    public bool IsFolder => Type == FileType.Folder;

    public bool IsLink => Type == FileType.Link;

    /// <summary>The same for every name of one file; null where there is nothing to go by.</summary>
    public (ulong Device, ulong Inode)? Identity => Inode == 0 ? null : (Device, Inode);

    /// <summary>Changes whenever the file is written or replaced.</summary>
    public long Stamp => unchecked((((ModifiedNanoseconds * 31) + Size) * 31) + (long)Inode);

    /// <param name="suffix">Added to the path as it is.</param>
    internal static FileStatus Of(AbsPath path, bool followLinks, string suffix = "") =>
        OperatingSystem.IsLinux() ? OnLinux(path, followLinks, suffix)
        : OperatingSystem.IsMacOS() ? OnMac(path, followLinks, suffix)
        : Elsewhere(path, followLinks);

    internal static FileStatus From(in Libc.DarwinStat s) =>
        new(TypeOf(s.Mode), s.Mode & 0xfff, s.Size, (s.ModifiedSeconds * 1_000_000_000) + s.ModifiedNanoseconds)
        {
            Owner = s.Owner,
            Group = s.Group,
            HardLinks = s.Links,
            Inode = s.Inode,
            Device = s.Device,
        };

    internal static FileStatus Elsewhere(AbsPath path, bool followLinks)
    {
        try
        {
            var info = new FileInfo((followLinks ? FileSystem.Resolve(path) : path).Value);
            if ((int)info.Attributes == -1)
                return default;
            var type =
                info.LinkTarget is not null ? FileType.Link
                : info.Attributes.HasFlag(FileAttributes.Directory) ? FileType.Folder
                : FileType.File;
            if (type == FileType.Link)
                return followLinks ? default : new(type, FileModes.Everyone);
            var mode = OperatingSystem.IsWindows() ? FileModes.Plain : (int)info.UnixFileMode;
            var modified = (info.LastWriteTimeUtc - DateTime.UnixEpoch).Ticks * 100;
            return new(type, mode, type == FileType.File ? info.Length : 0, modified);
        }
        catch (UnauthorizedAccessException)
        {
            return new(FileType.Unknown);
        }
        catch (IOException error) when (IsAbsence(error))
        {
            return default;
        }

        // The last is Windows' answer to a name that no file can have.
        static bool IsAbsence(IOException error) =>
            error is FileNotFoundException or DirectoryNotFoundException or PathTooLongException
            || (error.HResult & 0xffff) == 123;
    }

    private static FileStatus OnLinux(AbsPath path, bool followLinks, string suffix)
    {
        var flags = followLinks ? 0 : Libc.NoFollow;
        if (Libc.statx(Libc.CurrentFolder, path.Value + suffix, flags, Libc.BasicStats, out var s) != 0)
            return AfterFailure(path);
        return new(TypeOf(s.Mode), s.Mode & 0xfff, s.Size, (s.ModifiedSeconds * 1_000_000_000) + s.ModifiedNanoseconds)
        {
            Owner = s.Owner,
            Group = s.Group,
            HardLinks = s.Links,
            Inode = s.Inode,
            Device = s.Device,
            IsMountPoint = (s.Attributes & Libc.MountRoot) != 0,
        };
    }

    private static FileStatus OnMac(AbsPath path, bool followLinks, string suffix)
    {
        if (Libc.DarwinStatus(path.Value + suffix, followLinks, out var own) != 0)
            return AfterFailure(path);
        var status = From(own);
        // A Mac mounts only on folders, and has no flag for it.
        return status.IsFolder && Libc.DarwinStatus(path.Value + "/..", true, out var above) == 0
            ? status with
            {
                IsMountPoint = above.Device != own.Device,
            }
            : status;
    }

    private static FileStatus AfterFailure(AbsPath path) =>
        Marshal.GetLastPInvokeError() switch
        {
            var number when Errno.MeansAbsent(number) => default,
            var number when Errno.MeansForbidden(number) => new(FileType.Unknown),
            var number => throw new UnreadableException(path, number),
        };

    private static FileType TypeOf(int mode) =>
        (mode >> 12) switch
        {
            8 => FileType.File,
            4 => FileType.Folder,
            10 => FileType.Link,
            1 => FileType.Pipe,
            _ => FileType.Special,
        };
}
