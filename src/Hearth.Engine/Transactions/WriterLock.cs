using Hearth.Engine.State;
using Hearth.Host.Storage;

namespace Hearth.Engine.Transactions;

/// <summary>Lets one hearth write at a time.</summary>
public sealed class WriterLock : IDisposable
{
    private readonly List<PathLock> held = [];

    private WriterLock() { }

    /// <summary>The lock, or null while another process has it.</summary>
    public static WriterLock? TryTake(StateStore store)
    {
        var taken = new WriterLock();
        // Home can be locked before any state exists; the file also keeps out other hosts that share the home.
        foreach (var path in new[] { store.Places.Home, store.LockFile })
        {
            if (PathLock.TryTake(path) is not { } pathLock)
            {
                taken.Dispose();
                return null;
            }
            taken.held.Add(pathLock);
        }
        return taken;
    }

    public void Dispose() => held.ForEach(pathLock => pathLock.Dispose());
}
