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
            case WriteKind.Rename or WriteKind.RenameToNew when Directory.Exists(write.From):
                if (
                    write.Kind == WriteKind.Rename
                    && FileSystem.Status(write.Path) is { Exists: true, IsFolder: false }
                )
                    Perform(new(WriteKind.Delete, write.Path));
                Directory.Move(write.From, path);
                break;
            case WriteKind.Rename or WriteKind.RenameToNew:
                File.Move(write.From!, path, overwrite: write.Kind == WriteKind.Rename);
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
        if (OperatingSystem.IsWindows() && FileSystem.Status(path) is { IsFile: true } or { IsFolder: true } && File.GetAttributes(path.Value) is var marks && marks.HasFlag(FileAttributes.ReadOnly))
            File.SetAttributes(path.Value, marks & ~FileAttributes.ReadOnly);
    }
}
