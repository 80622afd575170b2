using Hearth.Host.Storage;

namespace Hearth.Host.Disks;

/// <summary>Writes through .NET alone, for Windows. It has no hard links or exchange, so callers take their fallbacks.</summary>
internal static class PortableDisk
{
    public static void Perform(Write write)
    {
        var path = write.Path.Value;
        switch (write.Kind)
        {
            case WriteKind.MakeFolder:
                Directory.CreateDirectory(path);
                break;
            case WriteKind.MakeLink when FileSystem.IsFolder(write.Path.Parent / write.From!):
                Directory.CreateSymbolicLink(path, write.From!);
                break;
            case WriteKind.MakeLink:
                File.CreateSymbolicLink(path, write.From!);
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
}
