using Hearth.Host.Processes;
using Hearth.Host.Storage;

namespace Hearth.Host.Disks;

/// <summary>A private temporary folder that is deleted with all it holds, on Ctrl-C too.</summary>
public sealed class Scratch : IDisposable
{
    private readonly IDisposable watch;

    /// <param name="inMemory">Prefer a place that is never written to a disk, for decrypted text.</param>
    /// <param name="within">Instead of the system's temporary folder.</param>
    public Scratch(bool inMemory = false, AbsPath? within = null)
    {
        var memory = AbsPath.From("/dev/shm");
        if (within is { } parent)
            Disk.Local.MakeFolders(Folder = parent / $"hearth-{Guid.NewGuid():N}", FileModes.PrivateFolder);
        else if (inMemory && FileSystem.IsFolder(memory) && FileSystem.CanWrite(memory))
            Disk.Local.MakeFolder(Folder = memory / $"hearth-{Guid.NewGuid():N}", FileModes.PrivateFolder);
        else
            Folder = FileSystem.Resolve(AbsPath.From(Directory.CreateTempSubdirectory("hearth-").FullName));
        watch = Signals.BeforeEnding(Delete);
    }

    public AbsPath Folder { get; }

    public bool Keep { get; set; }

    public void Dispose()
    {
        watch.Dispose();
        Delete();
    }

    private void Delete()
    {
        try
        {
            if (!Keep)
                Disk.Local.DeleteTree(Folder);
        }
        catch (IOException)
        {
            // Something still writes there; the system clears its temporary folder in time.
        }
    }
}
