using System.Runtime.InteropServices;

namespace Hearth.Host.Storage;

/// <summary>Terminal modes. <c>struct termios</c> differs between systems, so it is only passed along.</summary>
internal static unsafe partial class Libc
{
    public const int LargestTermios = 256;

    [LibraryImport(Library)]
    public static partial int tcgetattr(int descriptor, byte* modes);

    [LibraryImport(Library)]
    public static partial int tcsetattr(int descriptor, int when, byte* modes);

    [LibraryImport(Library)]
    public static partial void cfmakeraw(byte* modes);

    /// <summary>Fills in rows, columns and two more numbers, as TIOCGWINSZ does. True if it could.</summary>
    public static bool WindowSize(int descriptor, ushort* size) =>
        ioctl(descriptor, OperatingSystem.IsMacOS() ? 0x40087468u : 0x5413u, size, 0, 0, 0, 0, 0, size) == 0;

    // It is variadic. Apple's arm64 takes the third argument from the stack, where the ninth goes; all others from a register.
    [LibraryImport(Library)]
    private static partial int ioctl(
        int descriptor,
        nuint request,
        ushort* inRegister,
        nint x3,
        nint x4,
        nint x5,
        nint x6,
        nint x7,
        ushort* onStack
    );
}
