using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Machines;
using Hearth.Host.Processes;
using Hearth.Host.Storage;

namespace Hearth.Git;

/// <summary>A repository whose work tree is home itself, with git's data kept aside.</summary>
public static class InPlaceRepository
{
    /// <summary>Git's data folder, if <paramref name="root"/> is a repository of this kind.</summary>
    public static AbsPath? Find(Machine machine, AbsPath root)
    {
        if (Clones.IsBare(root))
            return root;
        // Reading the file first spares an ordinary repository the start of git.
        var data = root / ".git";
        return
            FileSystem.TryReadText(data / "config")?.Contains("worktree =", StringComparison.OrdinalIgnoreCase) == true
            && new GitRepository(machine, root).Ask("config", "--file", (data / "config").Value, "core.worktree")
                is { } tree
            && SameFile.LeadsTo(data / tree, machine.Home)
            ? data
            : null;
    }

    /// <summary>Makes git's data folder: a bare clone, or an empty repository.</summary>
    public static void Create(Machine machine, AbsPath data, string? url, string? branch, Func<Invocation, Outcome> run)
    {
        if (url is not null)
        {
            Clones.Clone(machine, url, data, branch, bare: true, run);
            return;
        }
        Disk.Local.MakeFolders(data.Parent, FileModes.NewFolder);
        Disk.Local.MakeFolders(data, FileModes.PrivateFolder);
        new GitRepository(machine, data).Run("init", "--quiet", "--bare").OrFail("make a git repository");
        Branch.NameFirst(new(machine, machine.Home, data), branch);
    }

    /// <summary>Hides untracked files, and sets up what a bare clone lacks for pulling and pushing.</summary>
    public static void Configure(GitRepository git, bool loadIndex)
    {
        Set("status.showUntrackedFiles", "no");
        if (git.GitDir!.Value.Name == ".git")
            Set("core.worktree", git.WorkTree.Value);
        if (loadIndex)
        {
            git.Run("read-tree", "HEAD").OrFail("update git's index");
            git.Run("update-index", "-q", "--refresh");
        }
        if (Branch.Of(git) is not { Remote: { } remote, IsTracking: false } branch)
            return;
        if (git.Ask("config", $"remote.{remote}.fetch") is null)
            Set($"remote.{remote}.fetch", $"+refs/heads/*:refs/remotes/{remote}/*");
        Set($"branch.{branch.Name}.remote", remote);
        Set($"branch.{branch.Name}.merge", $"refs/heads/{branch.Name}");
        if (loadIndex)
            git.Run("update-ref", branch.Upstream, "HEAD", "");

        void Set(string key, string value) => git.Run("config", key, value).OrFail($"set {key}");
    }
}
