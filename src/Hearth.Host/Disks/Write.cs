namespace Hearth.Host.Disks;

public enum WriteKind : byte
{
    MakeFolder,
    MakeLink,
    MakePipe,
    MakeFile,
    HardLink,
    Rename,
    RenameToNew,
    Exchange,
    Delete,
    RemoveFolder,
    SetMode,
    Overwrite,
    Flush,

    /// <summary>On Linux, all that is unwritten on the path's file system; on macOS, its drive's own cache.</summary>
    FlushFileSystem,

    /// <summary>Left to cp, for a folder with names that are not UTF-8 and so cannot be spelled here.</summary>
    CopyFolder,

    /// <summary>Left to rm, for the same reason.</summary>
    DeleteFolder,
    Append,
}

/// <summary>One change to the file system, as data, so that it can be sent to a privileged process or made to fail.</summary>
public readonly record struct Write(WriteKind Kind, AbsPath Path)
{
    /// <summary>A link's text, or the path that is copied, linked, renamed or exchanged to <see cref="Path"/>.</summary>
    public string? From { get; init; }

    /// <summary>A file's content, unless it is copied. The memory is the caller's again once the write is done.</summary>
    public ReadOnlyMemory<byte> Bytes { get; init; }

    public int Mode { get; init; }

    /// <summary>The new entry takes this one's owner and extended attributes, and its time too if it is a copy of it.</summary>
    public AbsPath? Like { get; init; }
}
