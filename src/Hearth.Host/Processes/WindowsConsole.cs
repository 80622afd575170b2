using System.Runtime.InteropServices;
using System.Text;

namespace Hearth.Host.Processes;

/// <summary>A Windows console reads bytes in an old code page, and shows colour codes as text until it is told otherwise.</summary>
internal sealed unsafe partial class WindowsConsole(nint handle)
{
    private const string Library = "kernel32";
    private const int StandardInput = -10;
    private const uint VirtualTerminal = 4;

    // A write may end within a character.
    private readonly Decoder decoder = Encoding.UTF8.GetDecoder();

    /// <summary>Null if that stream is a file or a pipe.</summary>
    public static WindowsConsole? At(int descriptor)
    {
        var handle = GetStdHandle(StandardInput - descriptor);
        return GetConsoleMode(handle, out _) == 0 ? null : new(handle);
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        // Each time, since a script may have switched it off.
        if (GetConsoleMode(handle, out var mode) != 0)
            _ = SetConsoleMode(handle, mode | VirtualTerminal);
        var text = new char[Encoding.UTF8.GetMaxCharCount(bytes.Length)];
        var length = decoder.GetChars(bytes, text, flush: false);
        fixed (char* start = text)
        {
            for (
                var done = 0;
                done < length && WriteConsoleW(handle, start + done, length - done, out var written, 0) != 0;

            )
                done += written;
        }
    }

    [LibraryImport(Library)]
    private static partial nint GetStdHandle(int which);

    [LibraryImport(Library)]
    private static partial int GetConsoleMode(nint handle, out uint mode);

    [LibraryImport(Library)]
    private static partial int SetConsoleMode(nint handle, uint mode);

    [LibraryImport(Library)]
    private static partial int WriteConsoleW(nint handle, char* text, int length, out int written, nint reserved);
}
