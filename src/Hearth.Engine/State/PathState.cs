using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Engine.State;

/// <summary>What one path holds, closely enough to tell whether it changed.</summary>
/// <param name="Value">A link's text, or a file's digest.</param>
public readonly record struct PathState(FileType Type, int Mode, string? Value)
{
    /// <summary>Stands for the digest of a file that this user may not read.</summary>
    public const string Unreadable = "?";

    private const string WithContents = "tree";

    public static PathState Absent => default;

    public bool Exists => Type != FileType.Absent;

    public bool IsLink => Type == FileType.Link;

    public bool IsFile => Type == FileType.File;

    public bool IsFolder => Type == FileType.Folder;

    /// <summary>A folder that comes or goes with everything in it.</summary>
    public bool IsTree => IsFolder && Value == WithContents;

    /// <summary>A folder whose contents are no part of the matter.</summary>
    public bool IsPlainFolder => IsFolder && !IsTree;

    public static PathState Link(string text) => new(FileType.Link, 0, text);

    public static PathState File(string digest, int mode) => new(FileType.File, mode, digest);

    public static PathState Folder(int mode) => new(FileType.Folder, mode, null);

    public static PathState Tree(int mode) => new(FileType.Folder, mode, WithContents);

    /// <summary>The same link or the same bytes, whatever the mode. An unreadable file gets the benefit of the doubt.</summary>
    public bool Holds(PathState other) =>
        Type == other.Type && (IsFolder || Value == other.Value || (IsFile && Value == Unreadable));
}

/// <summary>A look at one path.</summary>
public readonly record struct PathObservation(PathState State, long Stamp = 0, bool IsMountPoint = false)
{
    public static PathObservation Of(AbsPath path)
    {
        var status = FileSystem.Status(path);
        if (status.IsLink && FileSystem.ReadLink(path) is { } text)
            return new(PathState.Link(text));
        var state = status.Type switch
        {
            FileType.File => PathState.File(
                Digest.OfSmallFile(path, status.Size)
                    ?? (FileSystem.CanRead(path) ? Digest.OfFile(path) : PathState.Unreadable),
                status.Mode
            ),
            FileType.Link => PathState.Absent,
            FileType.Folder => PathState.Tree(status.Mode),
            var other => new PathState(other, 0, null),
        };
        return new(state, status.Stamp, status.IsMountPoint);
    }
}
