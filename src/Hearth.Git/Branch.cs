using Hearth.Host.Processes;

namespace Hearth.Git;

/// <summary>The branch that is checked out, where it gets changes from, and where it sends its own.</summary>
/// <param name="Remote">Null if the repository has none.</param>
/// <param name="Follows">The remote branch that is merged. Pushes always go to the branch of the same name.</param>
/// <param name="IsTracking">Whether git itself has been told so.</param>
public sealed record Branch(string Name, string? Remote, string Follows, bool IsTracking)
{
    public string Upstream => $"refs/remotes/{Remote}/{Follows}";

    public string Published => $"refs/remotes/{Remote}/{Name}";

    /// <summary>A branch of this machine's own, which takes in a shared one and is never pushed to it.</summary>
    public bool IsPerMachine => Follows != Name;

    /// <summary>Null when no branch is checked out.</summary>
    public static Branch? Of(GitRepository git)
    {
        if (git.Ask("symbolic-ref", "--short", "-q", "HEAD") is not { } name)
            return null;
        if (
            git.Ask("config", $"branch.{name}.remote") is { } remote and not "."
            && git.Ask("config", $"branch.{name}.merge") is { } merge
        )
            return new(name, remote, merge.Replace("refs/heads/", ""), IsTracking: true);
        var remotes = git.Query("remote").Lines;
        return new(
            name,
            remotes.Contains("origin") ? "origin"
                : remotes is [var only] ? only
                : null,
            name,
            IsTracking: false
        );
    }

    /// <summary>Names the branch of a new repository: as asked, as git is configured, or main.</summary>
    public static void NameFirst(GitRepository git, string? name)
    {
        name ??= git.Ask("config", "init.defaultBranch") ?? "main";
        git.Run("symbolic-ref", "HEAD", $"refs/heads/{name}").OrFail($"name the branch '{name}'");
    }

    // The refspec is spelled out because a bare clone has none.
    public Invocation Fetch(GitRepository git) =>
        git.Command(
            "fetch",
            "--quiet",
            "--prune",
            "--no-recurse-submodules",
            "--",
            Remote!,
            $"+refs/heads/*:refs/remotes/{Remote}/*"
        );

    public Invocation Push(GitRepository git) =>
        git.Command([
            .. LargeFiles.Streamed,
            "push",
            "--porcelain",
            .. IsTracking ? (string[])[] : ["--set-upstream"],
            "--",
            Remote!,
            $"refs/heads/{Name}:refs/heads/{Name}",
        ]);
}
