using System.Runtime.InteropServices;
using System.Text;
using Hearth.Host.Storage;

namespace Hearth.Host.Processes;

/// <summary>
/// A program started through Linux's own calls, with no input. <see cref="System.Diagnostics.Process"/> sets up five
/// threads for the same, which takes longer than a short git does.
/// </summary>
internal sealed unsafe partial class Spawned(Invocation invocation, int id, int output, int error)
{
    private const string Library = "libc";
    private const int CloseOnExec = 0x80000;
    private const int Interrupted = 4;
    private const short Readable = 1;

    /// <summary>Null if it cannot be started this way.</summary>
    public static Spawned? Start(Invocation invocation)
    {
        if (!OperatingSystem.IsLinux() || invocation.Machine.FindCommand(invocation.Program) is not { } program)
            return null;
        var pipes = stackalloc[] { -1, -1, -1, -1 };
        var id =
            pipe2(pipes, CloseOnExec) == 0 && pipe2(pipes + 2, CloseOnExec) == 0
                ? Spawn(invocation, program, pipes[1], pipes[3])
                : 0;
        for (var i = 0; i < 4; i++)
        {
            if (pipes[i] >= 0 && (id == 0 || i % 2 == 1))
                _ = Libc.close(pipes[i]);
        }
        return id == 0 ? null : new(invocation, id, pipes[0], pipes[2]);
    }

    /// <summary>Null if how it ended is unknown: in process 1, or where SIGCHLD was ignored, others collect every child.</summary>
    public Outcome? Finish()
    {
        var (printed, complaint) = (new MemoryStream(), new MemoryStream());
        var isWhole = Drain([printed, complaint]);
        _ = Libc.close(output);
        _ = Libc.close(error);
        int status,
            ended;
        while ((ended = waitpid(id, &status, 0)) < 0 && WasInterrupted) { }
        var signal = status & 0x7f;
        return ended == id && isWhole
            ? new(
                invocation,
                signal == 0 ? status >> 8 & 0xff : 128 + signal,
                printed.ToArray(),
                Encoding.UTF8.GetString(complaint.ToArray())
            )
            : null;
    }

    private static bool WasInterrupted => Marshal.GetLastPInvokeError() == Interrupted;

    /// <returns>The process's id, or 0.</returns>
    private static int Spawn(Invocation invocation, AbsPath program, int output, int error)
    {
        string?[] arguments = [program.Value, .. invocation.Arguments, null];
        string?[] variables = [.. invocation.Machine.Env.Select(pair => $"{pair.Key}={pair.Value}"), null];
        // posix_spawn_file_actions_t is opaque, and has 80 bytes in glibc and musl.
        var actions = stackalloc long[32];
        if (posix_spawn_file_actions_init(actions) != 0)
            return 0;
        try
        {
            Signals.PrepareForChildren();
            return
                posix_spawn_file_actions_adddup2(actions, output, 1) == 0
                && posix_spawn_file_actions_adddup2(actions, error, 2) == 0
                && posix_spawn_file_actions_addopen(actions, 0, "/dev/null", 0, 0) == 0
                && posix_spawn_file_actions_addchdir_np(actions, invocation.Folder?.Value ?? ".") == 0
                && posix_spawn(out var id, program.Value, actions, null, arguments, variables) == 0
                ? id
                : 0;
        }
        catch (EntryPointNotFoundException)
        {
            // glibc before 2.29 cannot change the folder.
            return 0;
        }
        finally
        {
            _ = posix_spawn_file_actions_destroy(actions);
        }
    }

    private bool Drain(MemoryStream[] streams)
    {
        const int size = 16 << 10;
        var watched = stackalloc Watched[]
        {
            new() { Descriptor = output, Events = Readable },
            new() { Descriptor = error, Events = Readable },
        };
        var buffer = stackalloc byte[size];
        while (watched[0].Descriptor >= 0 || watched[1].Descriptor >= 0)
        {
            if (poll(watched, 2, -1) < 0)
            {
                if (WasInterrupted)
                    continue;
                return false;
            }
            for (var i = 0; i < 2; i++)
            {
                if (watched[i].Happened == 0)
                    continue;
                var count = (int)Libc.read(watched[i].Descriptor, buffer, size);
                if (count > 0)
                    streams[i].Write(new(buffer, count));
                else if (count == 0)
                    watched[i].Descriptor = -1;
                else if (!WasInterrupted)
                    return false;
            }
        }
        return true;
    }

    [LibraryImport(Library)]
    private static partial int pipe2(int* ends, int flags);

    [LibraryImport(Library, SetLastError = true)]
    private static partial int poll(Watched* watched, nuint count, int timeout);

    [LibraryImport(Library, SetLastError = true)]
    private static partial int waitpid(int id, int* status, int options);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int posix_spawn(
        out int id,
        string path,
        void* actions,
        void* attributes,
        string?[] arguments,
        string?[] variables
    );

    [LibraryImport(Library)]
    private static partial int posix_spawn_file_actions_init(void* actions);

    [LibraryImport(Library)]
    private static partial int posix_spawn_file_actions_destroy(void* actions);

    [LibraryImport(Library)]
    private static partial int posix_spawn_file_actions_adddup2(void* actions, int from, int to);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int posix_spawn_file_actions_addopen(
        void* actions,
        int descriptor,
        string path,
        int flags,
        uint mode
    );

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int posix_spawn_file_actions_addchdir_np(void* actions, string path);

    /// <summary><c>struct pollfd</c>.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private struct Watched
    {
        public int Descriptor;
        public short Events;
        public short Happened;
    }
}
