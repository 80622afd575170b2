using System.Runtime.InteropServices;
using Hearth.Host.Storage;

namespace Hearth.Host.Processes;

public static class Signals
{
    private const int BrokenPipe = 13;
    private const int FileTooLarge = 25;
    private static int holders;

    /// <summary>Until disposed, Ctrl-C, SIGTERM and a hang-up call back instead of ending the process.</summary>
    public static IDisposable OnInterrupt(Action callback)
    {
        Interlocked.Increment(ref holders);
        return Register(
            context =>
            {
                context.Cancel = true;
                callback();
            },
            () => Interlocked.Decrement(ref holders)
        );
    }

    /// <summary>Until disposed, tidies up before one of those signals ends the process.</summary>
    public static IDisposable BeforeEnding(Action tidy) =>
        Register(
            _ =>
            {
                if (holders == 0)
                    tidy();
            },
            () => { }
        );

    /// <summary>Leaves the terminal, so that nothing started from here can prompt on it, and closing it ends nothing.</summary>
    public static void Detach()
    {
        if (!OperatingSystem.IsWindows())
            _ = Libc.setsid();
    }

    /// <summary>Makes a write past <c>ulimit -f</c> fail, and so roll back, instead of ending the process.</summary>
    public static void SurviveFileSizeLimit() => Absorb(FileTooLarge);

    // .NET ignores SIGPIPE and children inherit that, which makes `yes | head` complain.
    internal static void PrepareForChildren() => Absorb(BrokenPipe);

    // A handler that does nothing, since a handler is not inherited and being ignored is.
    private static void Absorb(int signal)
    {
        if (
            !OperatingSystem.IsWindows()
            && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "getpid", out var harmless)
        )
            _ = Libc.signal(signal, harmless);
    }

    private static Registrations Register(Action<PosixSignalContext> handler, Action released)
    {
        PosixSignal[] signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];
        return new([.. signals.Select(signal => PosixSignalRegistration.Create(signal, handler))], released);
    }

    private sealed class Registrations(PosixSignalRegistration[] all, Action released) : IDisposable
    {
        public void Dispose()
        {
            released();
            foreach (var registration in all)
                registration.Dispose();
        }
    }
}
