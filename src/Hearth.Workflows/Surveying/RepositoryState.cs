using Hearth.Git;
using Hearth.Host;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Surveying;

/// <summary>How a repository stands with its last commit and, as of the last fetch, with its remote.</summary>
/// <param name="Branch">Read only if it has a remote that it may not be level with.</param>
public sealed record RepositoryState(GitStatus Status, int Unpushed = 0, int Unmerged = 0, Branch? Branch = null)
{
    public string Upstream => $"{Branch?.Source.Shown}/{Branch?.Follows}";

    public AbsPath Place => Status.Git.GitDir ?? Status.Git.WorkTree;

    /// <summary>Starts to read each layer, the one that edits go to last, while the caller makes the plan. One that is not under git gives null.</summary>
    public static List<Lazy<RepositoryState?>> Start(Workspace workspace)
    {
        var states = new List<Lazy<RepositoryState?>> { Start(workspace.Git) };
        for (var i = 0; i < workspace.Roots.Count; i++)
        {
            if (workspace.Roots[i] != workspace.Root)
                states.Insert(
                    states.Count - 1,
                    Start(new GitRepository(workspace.Session.Machine, workspace.Roots[i]))
                );
        }
        return states;
    }

    private static Lazy<RepositoryState?> Start(GitRepository git)
    {
        var status = git.IsRepository && git.Machine.HasCommand("git") ? GitStatus.Begin(git) : null;
        return new(() => status is null ? null : Of(status()));
    }

    // A repository that is level with its remote needs no further start of git.
    private static RepositoryState Of(GitStatus status)
    {
        var git = status.Git;
        if (status.IsLevel || Branch.Of(git) is not { Remote: not null } branch)
            return new(status);
        var (ahead, behind) = Commits.Compare(git, branch.Published);
        return new(
            status,
            ahead,
            branch.Published == branch.Upstream ? behind : Commits.Compare(git, branch.Upstream).Behind,
            branch
        );
    }
}
