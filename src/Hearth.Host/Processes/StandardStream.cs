using System.Runtime.InteropServices;
using System.Text;
using Hearth.Host.Storage;

namespace Hearth.Host.Processes;

/// <summary>
/// Standard input, output or error without <see cref="Console"/>, which on Unix reads terminfo and changes the
/// terminal's modes at first use.
/// </summary>
public sealed class StandardStream : Stream
{
    private const int InterruptedCall = 4;
    private readonly int descriptor;
    private readonly WindowsConsole? console;

    private StandardStream(int descriptor) =>
        (this.descriptor, console) = (descriptor, OperatingSystem.IsWindows() ? WindowsConsole.At(descriptor) : null);

    public static StandardStream Input { get; } = new(0);

    public static StandardStream Output { get; } = new(1);

    public static StandardStream Error { get; } = new(2);

    public bool IsTerminal => OperatingSystem.IsWindows() ? console is not null : Libc.isatty(descriptor) == 1;

    /// <summary>The terminal's width, or null.</summary>
    public int? Columns => Size?.Columns;

    /// <summary>The terminal's size, or null.</summary>
    public unsafe (int Columns, int Rows)? Size
    {
        get
        {
            if (OperatingSystem.IsWindows())
                return IsTerminal && Console.WindowWidth > 0 ? (Console.WindowWidth, Console.WindowHeight) : null;
            var size = stackalloc ushort[4];
            return Libc.WindowSize(descriptor, size) && size[1] > 0 ? (size[1], size[0]) : null;
        }
    }

    /// <summary>Set when output was lost for another reason than a reader that left.</summary>
    public string? Failure { get; private set; }

    public override bool CanRead => descriptor == 0;

    public override bool CanWrite => descriptor != 0;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>One line without its ending, or null at the end. It reads no further, so a child gets the rest.</summary>
    public string? ReadLine()
    {
        if (OperatingSystem.IsWindows())
            return Console.ReadLine();
        var line = new List<byte>();
        for (int next; (next = ReadByte()) != '\n'; line.Add((byte)next))
        {
            if (next < 0)
                return null;
        }
        return Encoding.UTF8.GetString([.. line]).TrimEnd('\r');
    }

    public override unsafe int Read(byte[] buffer, int offset, int count)
    {
        if (OperatingSystem.IsWindows())
            return Console.OpenStandardInput().Read(buffer, offset, count);
        fixed (byte* start = buffer.AsSpan(offset, count))
        {
            nint length;
            while ((length = Libc.read(descriptor, start, count)) < 0 && ShouldRetry()) { }
            return (int)Math.Max(length, 0);
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    /// <summary>Never throws: a closed pipe must not stop a transaction halfway.</summary>
    public override unsafe void Write(ReadOnlySpan<byte> buffer)
    {
        const int brokenPipe = 32;
        if (OperatingSystem.IsWindows())
        {
            if (console is not null)
                console.Write(buffer);
            else
                (descriptor == 1 ? Console.OpenStandardOutput() : Console.OpenStandardError()).Write(buffer);
            return;
        }
        while (!buffer.IsEmpty)
        {
            nint written;
            fixed (byte* start = buffer)
                written = Libc.write(descriptor, start, buffer.Length);
            if (written >= 0)
                buffer = buffer[(int)written..];
            else if (Marshal.GetLastPInvokeError() is var error && !ShouldRetry())
            {
                Failure = error == brokenPipe ? null : Marshal.GetPInvokeErrorMessage(error);
                return;
            }
        }
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private static bool ShouldRetry()
    {
        var error = Marshal.GetLastPInvokeError();
        if (error == Errno.TryAgain)
            Thread.Sleep(5);
        return error == Errno.TryAgain || error == InterruptedCall;
    }
}
