using System.IO.Enumeration;
using System.Runtime.InteropServices;

namespace Hearth.Host.Storage;

/// <param name="IsFolder">A real one, and no link.</param>
/// <param name="Link">Its path, if it is a link.</param>
public readonly record struct FolderEntry(string Name, bool IsFolder, AbsPath? Link = null)
{
    /// <summary>True for a folder and for a link to one.</summary>
    public bool LeadsToFolder => IsFolder || (Link is { } link && FileSystem.IsFolder(link));
}

/// <summary>Reads the entries of a folder, in no order.</summary>
internal static unsafe class FolderListing
{
    // Of struct dirent on 64-bit Linux.
    private const int TypeOffset = 18;
    private const int NameOffset = 19;
    private const byte UnknownType = 0;
    private const byte FolderType = 4;
    private const byte LinkType = 10;

    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    public static List<FolderEntry> Of(AbsPath folder) =>
        (OperatingSystem.IsLinux() && Environment.Is64BitProcess ? OnLinux(folder) : null) ?? Anywhere(folder);

    /// <summary>Spares the two calls that .NET makes for each link. Null if it is no folder that may be read.</summary>
    private static List<FolderEntry>? OnLinux(AbsPath folder)
    {
        var handle = Libc.opendir(folder.Value + "/.");
        if (handle is null)
        {
            FileSystem.ThrowIfFault(folder, Marshal.GetLastPInvokeError());
            return null;
        }
        try
        {
            var entries = new List<FolderEntry>();
            for (var entry = Libc.readdir(handle); entry is not null; entry = Libc.readdir(handle))
            {
                if (Marshal.PtrToStringUTF8((nint)(entry + NameOffset)) is not (null or "." or "..") and var name)
                    entries.Add(
                        entry[TypeOffset] == UnknownType
                            ? Examined(folder, name)
                            : new(
                                name,
                                entry[TypeOffset] == FolderType,
                                entry[TypeOffset] == LinkType ? folder / name : null
                            )
                    );
            }
            if (Marshal.GetLastPInvokeError() is var number && number == 0)
                return entries;
            FileSystem.ThrowIfFault(folder, number);
            return null;
        }
        finally
        {
            _ = Libc.closedir(handle);
        }
    }

    private static List<FolderEntry> Anywhere(AbsPath folder)
    {
        // Looking from inside also tells of a folder whose names can be read, but nothing that they name.
        var status = FileStatus.Of(folder, followLinks: true, "/.");
        if (status.Type == FileType.Unknown)
            throw new UnauthorizedAccessException($"cannot read {folder}: Permission denied");
        return status.IsFolder ? [.. new FileSystemEnumerable<FolderEntry>(folder.Value, Describe, Everything)] : [];

        FolderEntry Describe(ref FileSystemEntry entry) =>
            entry.IsDirectory
                ? Examined(folder, entry.FileName.ToString())
                : new(entry.FileName.ToString(), IsFolder: false);
    }

    private static FolderEntry Examined(AbsPath folder, string name) =>
        FileSystem.Status(folder / name) is { IsLink: false } status
            ? new(name, status.IsFolder)
            : new(name, false, folder / name);
}
