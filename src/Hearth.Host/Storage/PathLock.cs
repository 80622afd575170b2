using System.Runtime.InteropServices;

namespace Hearth.Host.Storage;

/// <summary>An exclusive lock on an existing file or folder. The system drops it when the process dies.</summary>
public sealed class PathLock(Action release) : IDisposable
{
    private const int ExclusiveWithoutWaiting = 2 | 4;

    /// <summary>The lock, or null while another holds it. Where locks do not exist, it is granted.</summary>
    public static PathLock? TryTake(AbsPath path)
    {
        if (OperatingSystem.IsWindows())
            return TryTakeByName(path);
        // NFS locks only what is open for writing.
        var descriptor = Libc.open(
            path.Value,
            Libc.ReadOnlyCloseOnExec | (FileSystem.IsFile(path) ? Libc.ReadWrite : 0)
        );
        if (descriptor < 0)
            return new(() => { });

        if (Libc.flock(descriptor, ExclusiveWithoutWaiting) == 0 || Marshal.GetLastPInvokeError() != Errno.TryAgain)
            return new(() => _ = Libc.close(descriptor));
        _ = Libc.close(descriptor);
        return null;
    }

    public void Dispose() => Interlocked.Exchange(ref release, () => { })();

    // Windows would not let a locked file be deleted, nor its folder be renamed. So the lock is a name, which exists while a process has it open.
    private static PathLock? TryTakeByName(AbsPath path)
    {
        try
        {
            var name = Digest.Of(FileSystem.Resolve(path).Value.ToUpperInvariant());
            var handle = new Mutex(initiallyOwned: false, $@"Global\hearth-{name}", out var isNew);
            if (isNew)
                return new(handle.Dispose);
            handle.Dispose();
            return null;
        }
        catch (UnauthorizedAccessException)
        {
            // An administrator's process has it.
            return null;
        }
    }
}
