using System.Runtime.InteropServices;
using System.Text;
using Hearth.Host.Storage;

namespace Hearth.Host.Processes;

/// <summary>Until it is disposed, the terminal hands over each key as it is pressed, and echoes none.</summary>
public sealed unsafe class RawInput : IDisposable
{
    private readonly byte[] former;
    private readonly IDisposable[] handlers;

    private RawInput(byte[] former, Action leave, Action resized)
    {
        this.former = former;
        handlers =
        [
            Signals.BeforeEnding(() =>
            {
                leave();
                Set(former);
            }),
            PosixSignalRegistration.Create(OperatingSystem.IsWindows() ? PosixSignal.SIGHUP : PosixSignal.SIGWINCH, _ =>
                resized()
            ),
        ];
    }

    /// <param name="leave">Puts the screen back, should a signal end the process.</param>
    /// <returns>Null where the terminal has no such mode.</returns>
    public static RawInput? Begin(Action leave, Action resized)
    {
        var former = new byte[Libc.LargestTermios];
        fixed (byte* modes = former)
        {
            if (OperatingSystem.IsWindows() || Libc.tcgetattr(0, modes) != 0)
                return null;
        }
        byte[] raw = [.. former];
        fixed (byte* modes = raw)
            Libc.cfmakeraw(modes);
        var input = new RawInput(former, leave, resized);
        Set(raw);
        return input;
    }

    /// <summary>Each key as the text that it sends, until input ends.</summary>
    public static IEnumerable<string> Keys()
    {
        var buffer = new byte[4096];
        for (int count; (count = StandardStream.Input.Read(buffer, 0, buffer.Length)) > 0; )
        {
            // A terminal writes a key's escape sequence in one piece, so Escape at the end is that key itself.
            for (var rest = Encoding.UTF8.GetString(buffer, 0, count); rest.Length > 0; )
            {
                var length =
                    rest is ['\e', '[' or 'O', .. var tail]
                    && tail.AsSpan().IndexOfAnyInRange('@', '~') is >= 0 and var end
                        ? end + 3
                        : 1;
                yield return rest[..length];
                rest = rest[length..];
            }
        }
    }

    public void Dispose()
    {
        Array.ForEach(handlers, handler => handler.Dispose());
        Set(former);
    }

    private static void Set(byte[] modes)
    {
        fixed (byte* start = modes)
            _ = Libc.tcsetattr(0, 0, start);
    }
}
