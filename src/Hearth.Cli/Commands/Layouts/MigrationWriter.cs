using System.Text;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Migrating;

namespace Hearth.Cli.Commands.Layouts;

/// <summary>Writes a migration whole or not at all, and touches neither the old work tree nor its index.</summary>
internal static class MigrationWriter
{
    public static string FreeBranch(GitRepository git)
    {
        if (!git.IsRepository)
            throw HearthException.Invalid(
                "the repository is not under git, so it can have no new branch",
                hint: "name a new folder with --to DIR"
            );
        var taken = git.Query("for-each-ref", "--format=%(refname:lstrip=2)", "refs/heads")
            .OrFail("list the branches")
            .Lines.Select(name => name.Split('/')[0])
            .ToList();
        return Enumerable
            .Range(1, taken.Count + 1)
            .Select(number => number == 1 ? "hearth" : $"hearth-{number}")
            .First(name => !taken.Contains(name));
    }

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
        var data = AbsPath.From(git.Query("rev-parse", "--absolute-git-dir").OrFail("find git's data").Line);
        var draft = new GitRepository(git.Machine, scratch.Folder / "tree", data) { Index = scratch.Folder / "index" };
        void Stage(IEnumerable<string> lines, string option) =>
            (
                draft.Command("-c", "core.fsmonitor=false", "update-index", "--add", "-z", option) with
                {
                    Input = Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => line + "\0"))),
                }
            )
                .Capture()
                .OrFail("stage the new files");

        Stage(migration.Files.Keys.Except(migration.Uncommitted), "--stdin");
        Stage(migration.Submodules.Select(submodule => $"160000 {submodule.Value}\t{submodule.Key}"), "--index-info");
        var tree = draft.Run("write-tree").OrFail("store the new files").Line;
        string[] parent = git.Ask("rev-parse", "-q", "--verify", "HEAD") is { } head ? ["-p", head] : [];
        string[] identity = git.Query("var", "GIT_COMMITTER_IDENT").Succeeded
            ? []
            :
            [
                "-c",
                $"user.name={git.Machine.Facts.User}",
                "-c",
                $"user.email={git.Machine.Facts.User}@{git.Machine.Facts.Host}",
            ];
        var commit = git.Run([
                .. identity,
                "commit-tree",
                tree,
                .. parent,
                "-m",
                $"Move from the {migration.Layout} layout to hearth's",
            ])
            .OrFail("commit the new files")
            .Line;
        git.Run("branch", branch, commit).OrFail($"make the branch {branch}");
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
