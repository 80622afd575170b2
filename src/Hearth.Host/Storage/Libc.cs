using System.Runtime.InteropServices;

namespace Hearth.Host.Storage;

/// <summary>The system calls that .NET does not offer, or offers only with extra calls or exceptions.</summary>
internal static unsafe partial class Libc
{
    public const int CurrentFolder = -100;
    public const int NoFollow = 0x100;
    public const uint BasicStats = 0x7ff;
    public const ulong MountRoot = 0x2000;
    public const uint RenameNoReplace = 1;
    public const uint RenameExchange = 2;
    public const int ReadWrite = 2;
    private const string Library = "libc";
    private const StringMarshalling Utf8 = StringMarshalling.Utf8;

    // The C library is loaded already; searching for it by name takes some eighty system calls.
    static Libc() =>
        NativeLibrary.SetDllImportResolver(typeof(Libc).Assembly, (name, _, _) =>
            name == Library ? NativeLibrary.GetMainProgramHandle() : 0
        );

    public static int ReadOnlyCloseOnExec => OperatingSystem.IsMacOS() ? 0x1000000 : 0x80000;

    [LibraryImport(Library, StringMarshalling = Utf8, SetLastError = true)]
    public static partial int statx(int folder, string path, int flags, uint mask, out Statx result);

    [LibraryImport(Library, StringMarshalling = Utf8, SetLastError = true)]
    public static partial nint readlink(string path, byte* buffer, nint size);

    [LibraryImport(Library, StringMarshalling = Utf8, SetLastError = true)]
    public static partial int symlink(string to, string path);

    [LibraryImport(Library, StringMarshalling = Utf8, SetLastError = true)]
    public static partial int link(string existing, string path);

    [LibraryImport(Library, StringMarshalling = Utf8, SetLastError = true)]
    public static partial int rename(string from, string to);

    [LibraryImport(Library, StringMarshalling = Utf8, SetLastError = true)]
    public static partial int renameat2(int fromFolder, string from, int toFolder, string to, uint flags);

    [LibraryImport(Library, StringMarshalling = Utf8, SetLastError = true)]
    public static partial int mkdir(string path, uint mode);

    [LibraryImport(Library, StringMarshalling = Utf8, SetLastError = true)]
    public static partial int mkfifo(string path, uint mode);

    [LibraryImport(Library, StringMarshalling = Utf8, SetLastError = true)]
    public static partial int rmdir(string path);

    [LibraryImport(Library, StringMarshalling = Utf8, SetLastError = true)]
    public static partial int unlink(string path);

    [LibraryImport(Library, StringMarshalling = Utf8, SetLastError = true)]
    public static partial int access(string path, int mode);

    [LibraryImport(Library, StringMarshalling = Utf8, SetLastError = true)]
    public static partial int lchown(string path, uint owner, uint group);

    [LibraryImport(Library, StringMarshalling = Utf8, SetLastError = true)]
    public static partial int open(string path, int flags);

    [LibraryImport(Library, StringMarshalling = Utf8, SetLastError = true)]
    public static partial nint llistxattr(string path, byte* names, nint size);

    [LibraryImport(Library, StringMarshalling = Utf8, SetLastError = true)]
    public static partial nint lgetxattr(string path, string name, byte* value, nint size);

    [LibraryImport(Library, StringMarshalling = Utf8, SetLastError = true)]
    public static partial int lsetxattr(string path, string name, byte* value, nint size, int flags);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int fsync(int descriptor);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int syncfs(int descriptor);

    [LibraryImport(Library, SetLastError = true)]
    public static partial int flock(int descriptor, int operation);

    [LibraryImport(Library)]
    public static partial int close(int descriptor);

    [LibraryImport(Library)]
    public static partial uint umask(uint mask);

    [LibraryImport(Library, SetLastError = true)]
    public static partial nint write(int descriptor, byte* bytes, nint count);

    [LibraryImport(Library, SetLastError = true)]
    public static partial nint read(int descriptor, byte* bytes, nint count);

    [LibraryImport(Library, StringMarshalling = Utf8, SetLastError = true)]
    public static partial void* opendir(string path);

    [LibraryImport(Library, SetLastError = true)]
    public static partial byte* readdir(void* folder);

    [LibraryImport(Library)]
    public static partial int closedir(void* folder);

    [LibraryImport(Library)]
    public static partial nint gnu_get_libc_version();

    [LibraryImport(Library)]
    public static partial int setsid();

    [LibraryImport(Library)]
    public static partial int isatty(int descriptor);

    [LibraryImport(Library)]
    public static partial nint signal(int number, nint handler);

    /// <summary>Linux's <c>struct statx</c>, which is the same on every architecture.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    public struct Statx
    {
        [FieldOffset(8)]
        public ulong Attributes;

        [FieldOffset(16)]
        public uint Links;

        [FieldOffset(20)]
        public uint Owner;

        [FieldOffset(24)]
        public uint Group;

        [FieldOffset(28)]
        public ushort Mode;

        [FieldOffset(32)]
        public ulong Inode;

        [FieldOffset(40)]
        public long Size;

        [FieldOffset(112)]
        public long ModifiedSeconds;

        [FieldOffset(120)]
        public uint ModifiedNanoseconds;

        [FieldOffset(136)]
        public ulong Device;
    }
}
