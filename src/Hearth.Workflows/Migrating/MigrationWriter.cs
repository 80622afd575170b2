using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Storage;
using Hearth.Layouts.Migrating;

namespace Hearth.Workflows.Migrating;

/// <summary>Writes a migration whole or not at all, and touches neither the old work tree nor its index.</summary>
public static class MigrationWriter
{
    public static string FreeBranch(GitRepository git) =>
        git.IsRepository
            ? NewBranch.FreeName(git, "hearth")
            : throw HearthException.Invalid(
                "the repository is not under git, so it can have no new branch",
                hint: "name a new folder with --to DIR"
            );

    public static void ToFolder(Migration migration, AbsPath folder)
    {
        folder = FileSystem.Resolve(folder);
        var draft = folder.Parent / $".{folder.Name}.{Environment.ProcessId}";
        try
        {
            Write(migration, draft);
            Disk.Local.Rename(draft, folder);
        }
        finally
        {
            Disk.Local.DeleteTree(draft);
        }
    }

    public static void ToBranch(Migration migration, GitRepository git, string branch)
    {
        using var scratch = new Scratch();
        Write(migration, scratch.Folder / "tree");
        NewBranch.Make(
            git,
            branch,
            scratch.Folder / "tree",
            migration.Files.Keys.Except(migration.Uncommitted),
            migration.Submodules,
            $"Move from the {migration.Layout} layout to hearth's"
        );
    }

    private static void Write(Migration migration, AbsPath folder)
    {
        foreach (var (name, file) in migration.Files)
        {
            var path = folder / name;
            Disk.Local.MakeFolders(path.Parent, FileModes.NewFolder);
            var mode =
                file.From is { } source && FileSystem.Follow(source) is { IsFile: true } status
                    ? status.Mode
                    : FileModes.NewFile;
            mode = FileModes.WithExecutable(mode, file.IsExecutable ?? FileModes.IsExecutable(mode));
            if (file.Bytes is { } bytes)
                Disk.Local.MakeFile(path, bytes, mode);
            else if ((file.LinkText ?? FileSystem.ReadLink(file.From!.Value)) is { } text)
                Disk.Local.MakeLink(path, text);
            else if (FileSystem.IsFile(file.From!.Value))
                Disk.Local.CopyFile(file.From.Value, path, mode, null);
        }
    }
}
