using Hearth.Engine.State;
using Hearth.Engine.Transactions;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Storage;

namespace Hearth.Provisioning.Running;

/// <summary>A timestamped line for everything done to packages, scripts and the system.</summary>
public sealed class OperationLog(StateStore store)
{
    private readonly Lock gate = new();

    public AbsPath File => store.Root / "operations.log";

    public void Write(string message)
    {
        lock (gate)
        {
            store.Create(Disk.Local);
            if (!FileSystem.Exists(File))
                Disk.Local.MakeFile(File, default, FileModes.PrivateFile);
            System.IO.File.AppendAllText(
                File.Value,
                $"{DateTime.UtcNow:yyyy-MM-ddTHH:mm:ssZ} {message.ReplaceLineEndings(" | ")}\n"
            );
        }
    }
}
