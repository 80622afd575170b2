using Hearth.Host;
using Hearth.Host.Disks;

namespace Hearth.Git;

/// <summary>Commits a folder to a new branch, touching neither the work tree nor its index.</summary>
public static class NewBranch
{
    /// <summary>The name, or the name with the first number that makes it free.</summary>
    public static string FreeName(GitRepository git, string wanted)
    {
        var taken = git.Query("for-each-ref", "--format=%(refname:lstrip=2)", "refs/heads")
            .OrFail("list the branches")
            .Lines.Select(name => name.Split('/')[0])
            .ToList();
        return Enumerable
            .Range(1, taken.Count + 1)
            .Select(number => number == 1 ? wanted : $"{wanted}-{number}")
            .First(name => !taken.Contains(name));
    }

    /// <param name="submodules">Commits by path.</param>
    public static void Make(
        GitRepository git,
        string branch,
        AbsPath folder,
        IEnumerable<string> names,
        IEnumerable<KeyValuePair<string, string>> submodules,
        string message
    )
    {
        using var scratch = new Scratch();
        var data = AbsPath.From(git.Query("rev-parse", "--absolute-git-dir").OrFail("find git's data").Line);
        var draft = new GitRepository(git.Machine, folder, data) { Index = scratch.Folder / "index" };
        GitIndex.Update(draft, names, "--add", "-z", "--stdin");
        GitIndex.Update(
            draft,
            submodules.Select(submodule => $"160000 {submodule.Value}\t{submodule.Key}"),
            "--add",
            "-z",
            "--index-info"
        );
        var tree = draft.Run("write-tree").OrFail("store the new files").Line;
        string[] parent = git.Head is { } head ? ["-p", head] : [];
        var facts = git.Machine.Facts;
        string[] identity = git.Query("var", "GIT_COMMITTER_IDENT").Succeeded
            ? []
            : ["-c", $"user.name={facts.User}", "-c", $"user.email={facts.User}@{facts.Host}"];
        var commit = git.Run([.. identity, "commit-tree", tree, .. parent, "-m", HostTrailer.Add(git, message)])
            .OrFail("commit the new files")
            .Line;
        git.Run("branch", branch, commit).OrFail($"make the branch {branch}");
    }
}
