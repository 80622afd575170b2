using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Shells.Compiler;
using Hearth.Shells.Fish;
using Hearth.Shells.Posix;

namespace Hearth.Shells.Startup;

/// <summary>Keeps the caches in step with the generated files. A shell works without them, only more slowly.</summary>
public static class ShellCaches
{
    public static void Refresh(Machine machine)
    {
        var folders = new ShellFolders(machine.Places);
        foreach (var shell in KnownShells.All)
        {
            try
            {
                Prompts.RefreshCache(machine, shell);
                if (shell is ZshShell or FishShell)
                    Refresh(machine, folders, shell);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or HearthException)
            {
                // A full or read-only cache folder: the shell reads the text instead.
            }
        }
    }

    private static void Refresh(Machine machine, ShellFolders folders, Shell shell)
    {
        var folder = folders.Cache / shell.Name;
        var source = folders.Aliases(shell);
        if (!FileSystem.IsFile(source))
        {
            Delete(folder);
            return;
        }
        if (
            FileSystem.Exists(folders.Cached(shell, Digest.OfFile(source)))
            || FileSystem.TryReadText(source) is not { } text
        )
            return;

        var name = folders.Cached(shell, Digest.Of(text)).Name;
        var (fresh, old) = (folders.Cache / $"{shell.Name}.new", folders.Cache / $"{shell.Name}.old");
        Delete(fresh);
        Delete(old);
        Disk.Local.MakeFolders(fresh, FileModes.PrivateFolder);
        if (shell is FishShell)
            FishCache.Fill(fresh, text);
        File.WriteAllText((fresh / name).Value, shell is FishShell ? "" : ZshCache.Fill(machine, fresh, folder, text));
        if (FileSystem.Exists(folder))
            Disk.Local.Rename(folder, old);
        Disk.Local.Rename(fresh, folder);
        Delete(old);
    }

    private static void Delete(AbsPath folder)
    {
        if (FileSystem.Status(folder).IsFolder)
            Directory.Delete(folder.Value, recursive: true);
    }
}
