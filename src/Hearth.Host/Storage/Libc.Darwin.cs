using System.Runtime.InteropServices;

namespace Hearth.Host.Storage;

/// <summary>The calls that macOS has in a form of its own.</summary>
internal static unsafe partial class Libc
{
    public const int FullFlush = 51;
    public const int AttributeNoFollow = 1;

    /// <summary>On Intel the plain names still fill the structure of 32-bit inodes.</summary>
    public static int DarwinStatus(string path, bool followLinks, out DarwinStat result) =>
        RuntimeInformation.ProcessArchitecture == Architecture.X64
            ? (followLinks ? IntelStat(path, out result) : IntelLinkStat(path, out result))
            : (followLinks ? stat(path, out result) : lstat(path, out result));

    /// <summary>Only for commands that read no third argument: Apple's arm64 passes variadic ones differently.</summary>
    [LibraryImport(Library, SetLastError = true)]
    public static partial int fcntl(int descriptor, int command);

    [LibraryImport(Library, StringMarshalling = Utf8, SetLastError = true)]
    public static partial int renamex_np(string from, string to, uint flags);

    [LibraryImport(Library, StringMarshalling = Utf8, SetLastError = true)]
    public static partial nint listxattr(string path, byte* names, nint size, int options);

    [LibraryImport(Library, StringMarshalling = Utf8, SetLastError = true)]
    public static partial nint getxattr(string path, string name, byte* value, nint size, uint position, int options);

    [LibraryImport(Library, StringMarshalling = Utf8, SetLastError = true)]
    public static partial int setxattr(string path, string name, byte* value, nint size, uint position, int options);

    [LibraryImport(Library, StringMarshalling = Utf8, SetLastError = true)]
    private static partial int stat(string path, out DarwinStat result);

    [LibraryImport(Library, StringMarshalling = Utf8, SetLastError = true)]
    private static partial int lstat(string path, out DarwinStat result);

    [LibraryImport(Library, EntryPoint = "stat$INODE64", StringMarshalling = Utf8, SetLastError = true)]
    private static partial int IntelStat(string path, out DarwinStat result);

    [LibraryImport(Library, EntryPoint = "lstat$INODE64", StringMarshalling = Utf8, SetLastError = true)]
    private static partial int IntelLinkStat(string path, out DarwinStat result);

    /// <summary>Apple's <c>struct stat</c> with 64-bit inodes, from sys/stat.h.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 144)]
    public struct DarwinStat
    {
        [FieldOffset(0)]
        public uint Device;

        [FieldOffset(4)]
        public ushort Mode;

        [FieldOffset(6)]
        public ushort Links;

        [FieldOffset(8)]
        public ulong Inode;

        [FieldOffset(16)]
        public uint Owner;

        [FieldOffset(20)]
        public uint Group;

        [FieldOffset(48)]
        public long ModifiedSeconds;

        [FieldOffset(56)]
        public long ModifiedNanoseconds;

        [FieldOffset(96)]
        public long Size;
    }
}
