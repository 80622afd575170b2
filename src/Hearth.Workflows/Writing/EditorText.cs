using Hearth.Engine.State;
using Hearth.Engine.Transactions;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Workflows.Sessions;

namespace Hearth.Workflows.Writing;

/// <summary>
/// Text that the user saved in an editor, in a temporary file. Unless it has reached its place by the time this is
/// disposed, or Ctrl-C is pressed, it goes to a private folder that the user is told of.
/// </summary>
public sealed class EditorText(Session session, StateStore store) : IDisposable
{
    private readonly Dictionary<string, byte[]> saved = [];
    private IDisposable? watch;

    /// <summary>Opens a file in the editor, and holds whatever is saved there, however the editor ends.</summary>
    /// <returns>The editor's exit code.</returns>
    public int Edit(AbsPath file, string name)
    {
        var before = FileSystem.TryRead(file);
        var code = Editor.Open(session, file);
        if (FileSystem.TryRead(file) is { } after && !after.AsSpan().SequenceEqual(before))
        {
            saved[name] = after;
            watch ??= Signals.BeforeEnding(Rescue);
        }
        return code;
    }

    /// <summary>Call it once the text is stored for good.</summary>
    public void Release() => saved.Clear();

    public void Dispose()
    {
        watch?.Dispose();
        Rescue();
    }

    private void Rescue()
    {
        foreach (var (name, bytes) in saved)
            session.Warn(
                $"what you saved was not stored in the repository, and is kept in {session.Show(Keep(name, bytes))}",
                "only you can read it; delete it when you no longer need it"
            );
        Release();
    }

    private AbsPath Keep(string name, byte[] bytes)
    {
        try
        {
            store.Create(Disk.Local);
            return Write(store.NewRescue() / name);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or HearthException)
        {
            // The disk that is full may be the very reason.
            using var scratch = new Scratch(inMemory: true) { Keep = true };
            return Write(scratch.Folder / name);
        }

        AbsPath Write(AbsPath file)
        {
            Disk.Local.MakeFolders(file.Parent, FileModes.PrivateFolder);
            Disk.Local.MakeFile(file, bytes, FileModes.PrivateFile);
            Disk.Local.Flush([file, file.Parent]);
            return file;
        }
    }
}
