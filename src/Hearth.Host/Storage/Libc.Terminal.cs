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
}
