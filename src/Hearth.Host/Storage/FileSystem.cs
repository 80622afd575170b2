using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Hearth.Host.Text;

namespace Hearth.Host.Storage;

/// <summary>
/// Reads the file system; writes go through <see cref="Disk"/>. A path is absent only if the system says so: any other
/// failure is an <see cref="UnreadableException"/>.
/// </summary>
[SkipLocalsInit]
public static class FileSystem
{
    internal const int SmallFile = 16384;
    private const int MostLinksFollowed = 40;
    private const int LongestPath = 4096;

    /// <summary>What is at the path itself; a link is reported as a link.</summary>
    public static FileStatus Status(AbsPath path) => FileStatus.Of(path, followLinks: false);

    /// <summary>What the path leads to; a broken link is absent.</summary>
    public static FileStatus Follow(AbsPath path) => FileStatus.Of(path, followLinks: true);

    public static bool Exists(AbsPath path) => Status(path).Exists;

    public static bool IsFile(AbsPath path) => Follow(path).IsFile;

    public static bool IsFolder(AbsPath path) => Follow(path).IsFolder;

    /// <summary>As for a shell, a folder on PATH that does not answer holds no program.</summary>
    public static bool IsProgram(AbsPath path)
    {
        try
        {
            return Follow(path) is { IsFile: true } status
                && (OperatingSystem.IsWindows() || FileModes.IsExecutable(status.Mode));
        }
        catch (UnreadableException)
        {
            return false;
        }
    }

    public static bool CanRead(AbsPath path) => OperatingSystem.IsWindows() || IsAllowed(path, 4);

    /// <summary>Whether <see cref="List"/> is allowed to look into a folder.</summary>
    public static bool CanList(AbsPath path) => OperatingSystem.IsWindows() || IsAllowed(path, 4 | 1);

    public static bool CanWrite(AbsPath path) =>
        OperatingSystem.IsWindows()
            ? IsFolder(path) || !new FileInfo(path.Value).IsReadOnly
            : Libc.access(path.Value, 2) == 0;

    /// <summary>The text of a link, or null if the path is not one.</summary>
    /// <param name="likely">Returned in place of a copy, if it is the text.</param>
    public static unsafe string? ReadLink(AbsPath path, string? likely = null)
    {
        if (OperatingSystem.IsWindows())
            return new FileInfo(path.Value).LinkTarget;
        var buffer = stackalloc byte[LongestPath];
        var length = (int)Libc.readlink(path.Value, buffer, LongestPath);
        if (length < 0 && Marshal.GetLastPInvokeError() is not DiskException.InvalidArgument and var number)
            ThrowIfFault(path, number);
        return length < 0 ? null
            : likely is not null && Ascii.Equals(new ReadOnlySpan<byte>(buffer, length), likely) ? likely
            : Encoding.UTF8.GetString(buffer, length);
    }

    /// <summary>The path with every link resolved, as far as it exists.</summary>
    public static AbsPath Resolve(AbsPath path)
    {
        var budget = MostLinksFollowed;
        return Walk(path, path.Value, ref budget);
    }

    /// <summary>Where link text leads from a folder that has no links in its own path.</summary>
    public static AbsPath Resolve(AbsPath realFolder, string linkText)
    {
        var budget = MostLinksFollowed;
        return Walk(realFolder, linkText, ref budget);
    }

    /// <summary>The entries of a folder in name order; none if it is not a folder.</summary>
    public static List<FolderEntry> List(AbsPath folder)
    {
        var entries = FolderListing.Of(folder);
        entries.Sort((a, b) => string.CompareOrdinal(a.Name, b.Name));
        return entries;
    }

    /// <summary>The same for a search that passes over a folder which it may not enter.</summary>
    public static List<FolderEntry> ListIfAllowed(AbsPath folder) => CanList(folder) ? List(folder) : [];

    /// <summary>Everything below a folder that is not itself a real folder, in name order. Links are not followed.</summary>
    public static IEnumerable<AbsPath> FilesBelow(AbsPath folder, Func<AbsPath, bool>? enter = null)
    {
        foreach (var entry in List(folder))
        {
            var path = folder / entry.Name;
            if (!entry.IsFolder)
                yield return path;
            else if (enter?.Invoke(path) != false)
            {
                foreach (var inner in FilesBelow(path, enter))
                    yield return inner;
            }
        }
    }

    public static FileStream OpenRead(AbsPath path) =>
        new(path.Value, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    /// <summary>A file's bytes, or null if no file is there.</summary>
    public static byte[]? TryRead(AbsPath path) =>
        Follow(path) is var status && status.Type == FileType.Unknown
            ? throw new UnauthorizedAccessException($"cannot read {path}: Permission denied")
        : !status.IsFile ? null
        : TryReadSmall(path, stackalloc byte[(int)Math.Min(status.Size + 1, SmallFile)], out var bytes)
            ? bytes.ToArray()
        : File.ReadAllBytes(path.Value);

    /// <summary>Reads a file that fits the buffer with room to spare, in a third of the time that .NET takes.</summary>
    internal static unsafe bool TryReadSmall(AbsPath path, Span<byte> buffer, out Span<byte> bytes, long? size = null)
    {
        bytes = default;
        if (
            OperatingSystem.IsWindows()
            || Libc.open(path.Value, Libc.ReadOnlyCloseOnExec) is not (>= 0 and var descriptor)
        )
            return false;
        nint filled = 0,
            count;
        fixed (byte* start = buffer)
        {
            while (
                (count = Libc.read(descriptor, start + filled, buffer.Length - filled)) > 0 && (filled += count) != size
            ) { }
        }
        _ = Libc.close(descriptor);
        bytes = buffer[..(int)filled];
        return count >= 0 && filled < buffer.Length;
    }

    /// <summary>The first bytes of a file, which tell its kind.</summary>
    public static byte[] Head(AbsPath file)
    {
        using var stream = OpenRead(file);
        var head = new byte[512];
        return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    public static string? TryReadText(AbsPath path) =>
        TryRead(path) is { } bytes ? EncodedText.Decode(bytes).Text : null;

    private static bool IsAllowed(AbsPath path, int rights)
    {
        if (Libc.access(path.Value, rights) == 0)
            return true;
        ThrowIfFault(path, Marshal.GetLastPInvokeError());
        return false;
    }

    internal static void ThrowIfFault(AbsPath path, int number)
    {
        if (!Errno.MeansAbsent(number) && !Errno.MeansForbidden(number))
            throw new UnreadableException(path, number);
    }

    private static AbsPath Walk(AbsPath from, string way, ref int budget)
    {
        var root = Path.GetPathRoot(way) ?? "";
        var here = root.Length > 0 ? AbsPath.From(root) : from;
        foreach (var name in way[root.Length..].Split(['/', Path.DirectorySeparatorChar]))
        {
            var next = here / name;
            if (name is not ("" or "." or "..") && budget > 0 && ReadLink(next) is { } text)
            {
                budget--;
                next = Walk(here, text, ref budget);
            }
            here = next;
        }
        return here;
    }
}
