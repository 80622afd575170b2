using Hearth.Host.Storage;

namespace Hearth.Host.Disks;

/// <summary>Writes through .NET alone, for Windows. It has no hard links or exchange, so callers take their fallbacks.</summary>
internal static class PortableDisk
{
    public static void Perform(Write write)
    {
        var path = write.Path.Value;
        if (write.Kind is WriteKind.Delete or WriteKind.RemoveFolder or WriteKind.Rename)
            AllowRemoval(write.Path);
        switch (write.Kind)
        {
            case WriteKind.MakeFolder:
                Directory.CreateDirectory(path);
                break;
            case WriteKind.MakeLink:
                MakeLink(write.Path, write.From!);
                break;
            case WriteKind.Rename or WriteKind.RenameToNew:
                Move(write.From!, write.Path, mayReplace: write.Kind == WriteKind.Rename);
                break;
            case WriteKind.RemoveFolder when FileSystem.List(write.Path).Count > 0:
                throw new DiskException(write.Path, DiskException.AlreadyExists, "the folder is not empty");
            case WriteKind.RemoveFolder:
            case WriteKind.Delete when OperatingSystem.IsWindows() && Directory.Exists(path):
                Directory.Delete(path);
                break;
            case WriteKind.Delete:
                File.Delete(path);
                break;
            case WriteKind.Flush when FileSystem.IsFile(write.Path) && FileSystem.CanWrite(write.Path):
                using (var file = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite))
                    file.Flush(flushToDisk: true);
                break;
            case WriteKind.HardLink or WriteKind.Exchange or WriteKind.MakePipe:
                throw new DiskException(write.Path, DiskException.InvalidArgument, "not supported here");
        }
    }

    // To Windows a link to a folder is a folder, and only a file can replace a file in one step.
    private static void Move(string from, AbsPath to, bool mayReplace)
    {
        var isFolder = Directory.Exists(from);
        var isInTheWay =
            FileSystem.Status(to) is { Exists: true, IsFolder: false } && (isFolder || Directory.Exists(to.Value));
        if (mayReplace && isInTheWay)
            Perform(new(WriteKind.Delete, to));
        if (isFolder)
            Directory.Move(from, to.Value);
        else
            File.Move(from, to.Value, mayReplace);
    }

    private static void MakeLink(AbsPath path, string to)
    {
        // Windows follows a relative link only if it has backslashes.
        to = to.Replace('/', Path.DirectorySeparatorChar);
        if (FileSystem.IsFolder(path.Parent / to))
            Directory.CreateSymbolicLink(path.Value, to);
        else
            File.CreateSymbolicLink(path.Value, to);
        // Wine says that it has made one, and has not.
        if (!FileSystem.Status(path).IsLink)
            throw new DiskException(path, DiskException.InvalidArgument, "links cannot be made here");
    }

    // Windows deletes nothing that is marked read-only, as git's objects are.
    private static void AllowRemoval(AbsPath path)
    {
        if (!OperatingSystem.IsWindows() || FileSystem.Status(path).Type is not (FileType.File or FileType.Folder))
            return;
        var marks = File.GetAttributes(path.Value);
        if (marks.HasFlag(FileAttributes.ReadOnly))
            File.SetAttributes(path.Value, marks & ~FileAttributes.ReadOnly);
    }
}
