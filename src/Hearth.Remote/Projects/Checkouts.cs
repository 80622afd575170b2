using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Remote.Projects;

/// <summary>Where one git checkout stands.</summary>
/// <param name="Unpushed">Commits on any branch that no remote has.</param>
public sealed record CheckoutState(
    AbsPath Folder,
    string? Branch,
    int Dirty,
    int Unpushed,
    int Behind,
    int Stashed,
    bool HasUpstream,
    string? Error
)
{
    public bool NeedsAttention => Dirty + Unpushed + Behind + Stashed > 0 || !HasUpstream || Error is not null;
}

public static class Checkouts
{
    private const int Deepest = 4;

    /// <summary>The checkouts at or below a folder. It does not look inside one, nor follow links in circles.</summary>
    public static IEnumerable<AbsPath> Below(AbsPath folder, int depth = 0) =>
        FileSystem.Exists(folder / ".git") && depth > 0 ? [folder]
        : depth == Deepest || !FileSystem.CanList(folder) ? []
        : FileSystem
            .List(folder)
            .Where(entry => entry.LeadsToFolder && entry.Name is not (['.', ..] or "node_modules"))
            .SelectMany(entry => Below(folder / entry.Name, depth + 1))
            .Concat(FileSystem.Exists(folder / ".git") ? [folder] : [])
            .DistinctBy(FileSystem.Resolve);

    /// <returns>Why it failed, if it did.</returns>
    public static string? Fetch(GitRepository git)
    {
        // Many run at once, so none may prompt.
        var command = git.Command("fetch", "--all", "--quiet");
        try
        {
            var outcome = (
                command with
                {
                    Machine = command.Machine.With(("GIT_TERMINAL_PROMPT", "0")),
                    TimeLimit = TimeSpan.FromMinutes(2),
                }
            ).Capture();
            return outcome.Succeeded ? null : $"cannot fetch: {Clones.Cause(outcome)}";
        }
        catch (HearthException error)
        {
            return $"cannot fetch: {error.Message}";
        }
    }

    public static CheckoutState Inspect(GitRepository git, string? error)
    {
        var status = git.Query("status", "--porcelain=v2", "--branch", "--untracked-files=normal");
        if (!status.Succeeded)
            return new(git.WorkTree, null, 0, 0, 0, 0, true, Clones.Cause(status));
        var headers = status
            .Lines.Where(line => line.StartsWith('#'))
            .Select(line => line.Split(' ', 3))
            .ToDictionary(words => words[1], words => words[^1]);
        var counts = headers.GetValueOrDefault("branch.ab")?.Split(' ');
        return new(
            git.WorkTree,
            headers.GetValueOrDefault("branch.head") is not "(detached)" and var branch ? branch : null,
            status.Lines.Length - headers.Count,
            Count("HEAD", "--branches", "--not", "--remotes"),
            counts is [_, var behind] ? -int.Parse(behind) : 0,
            Count("--walk-reflogs", "refs/stash"),
            counts is not null,
            error
        );

        int Count(params string[] range) => int.Parse(git.Ask(["rev-list", "--count", .. range, "--"]) ?? "0");
    }
}
