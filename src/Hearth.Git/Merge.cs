using Hearth.Host;
using Hearth.Host.Disks;
using Hearth.Host.Storage;

namespace Hearth.Git;

/// <summary>A merge made in a work tree of its own, so that no conflict marker ever shows in a live file.</summary>
public sealed class Merge : IDisposable
{
    private static readonly string[] NoHooks = ["-c", "core.hooksPath=/dev/null"];
    private readonly Scratch scratch = new();
    private readonly GitRepository main;
    private readonly GitRepository aside;

    // git adds one to the name of a file that lost its place to a folder or a link.
    private readonly string[] suffixes;

    public Merge(GitRepository git, string other)
    {
        (main, aside) = (git, new GitRepository(git.Machine, scratch.Folder / "merge"));
        suffixes = ["~HEAD", "~" + other.Replace('/', '_')];
        try
        {
            git.Run("worktree", "prune");
            git.Run([.. NoHooks, "worktree", "add", "--quiet", "--detach", aside.WorkTree.Value, "HEAD"])
                .OrFail("prepare the merge");
            if (
                aside.Run([.. NoHooks, "merge", "--quiet", "--no-commit", "--no-ff", other])
                    is { Succeeded: false } failure
                && Conflicts.Count == 0
            )
                throw HearthException.NeedsUser(
                    $"cannot merge: {Clones.Cause(failure)}",
                    "nothing was lost; both sides are in git"
                );
        }
        catch (HearthException)
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The names that are not resolved yet.</summary>
    public List<string> Conflicts => [.. aside.Query("diff", "--name-only", "--diff-filter=U", "-z").Fields.Distinct()];

    /// <summary>The file with conflict markers, for an editor.</summary>
    public AbsPath PathOf(string name) => aside.WorkTree / name;

    /// <summary>One side's version; null if that side deleted the file.</summary>
    public byte[]? Version(string name, bool mine) => Stage(name, mine ? 2 : 3);

    public bool HasMarkers(string name) =>
        FileSystem
            .TryReadText(PathOf(name))
            ?.Split('\n')
            .Any(line =>
                line.StartsWith("<<<<<<< ", StringComparison.Ordinal)
                || line.StartsWith(">>>>>>> ", StringComparison.Ordinal)
            ) == true;

    /// <summary>Lets one side win where the two clash; the other side's remaining changes still come in.</summary>
    public void Take(string name, bool mine)
    {
        if (Version(name, mine) is null)
        {
            Remove(name);
            return;
        }
        aside
            .Run([.. NoHooks, "--literal-pathspecs", "checkout", mine ? "--ours" : "--theirs", "--", name])
            .OrFail($"resolve {name}");
        if (
            FileSystem.Status(PathOf(name)).IsFile
            && !name.EndsWith(".age", StringComparison.Ordinal)
            && Stage(name, 1) is { } common
            && Version(name, !mine) is { } other
        )
        {
            File.WriteAllBytes((scratch.Folder / "common").Value, common);
            File.WriteAllBytes((scratch.Folder / "other").Value, other);
            // It refuses binary files, which then stay as checked out.
            aside.Run(
                "merge-file",
                "--quiet",
                "--ours",
                PathOf(name).Value,
                (scratch.Folder / "common").Value,
                (scratch.Folder / "other").Value
            );
        }
        Accept(name);
        if (Array.Find(suffixes, suffix => name.EndsWith(suffix, StringComparison.Ordinal)) is { } added)
        {
            Remove(name[..^added.Length]);
            aside.Run("mv", "--", name, name[..^added.Length]).OrFail($"resolve {name}");
        }
    }

    public void Accept(string name) =>
        aside.Run("--literal-pathspecs", "add", "--all", "--force", "--", name).OrFail($"resolve {name}");

    public string Commit(string message)
    {
        aside.Run([.. NoHooks, "commit", "--quiet", $"--message={message}"]).OrFail("commit the merge");
        return aside.Head!;
    }

    public void Dispose()
    {
        scratch.Dispose();
        main.Run("worktree", "prune");
    }

    private void Remove(string name) =>
        aside
            .Run("--literal-pathspecs", "rm", "-r", "--quiet", "--force", "--ignore-unmatch", "--", name)
            .OrFail($"resolve {name}");

    private byte[]? Stage(string name, int stage) =>
        aside.Query("cat-file", "blob", $":{stage}:{name}") is { Succeeded: true } blob ? blob.Bytes : null;
}
