using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Surveying;

/// <summary>How a repository stands with its last commit and, as of the last fetch, with its remote.</summary>
public sealed record RepositoryState(GitStatus Status, int Unpushed = 0, int Unmerged = 0, string? Upstream = null)
{
    public AbsPath Place => Status.Git.GitDir ?? Status.Git.WorkTree;

    /// <summary>Null if it is not under git. A repository that is level with its remote costs one start of git.</summary>
    public static RepositoryState? Read(GitRepository git)
    {
        if (!git.IsRepository || !git.Machine.HasCommand("git"))
            return null;
        var status = GitStatus.Read(git);
        if (status.IsLevel || Branch.Of(git) is not { Remote: not null } branch)
            return new(status);
        var (ahead, behind) = Commits.Compare(git, branch.Published);
        return new(
            status,
            ahead,
            branch.Published == branch.Upstream ? behind : Commits.Compare(git, branch.Upstream).Behind,
            $"{branch.Remote}/{branch.Follows}"
        );
    }

    /// <summary>Starts to read each layer, the one that edits go to last, while the caller makes the plan.</summary>
    public static List<Lazy<RepositoryState?>> Start(Workspace workspace) =>
        [
            .. workspace
                .Roots.Where(root => root != workspace.Root)
                .Select(root => new GitRepository(workspace.Session.Machine, root))
                .Append(workspace.Git)
                .Select(git => git.IsRepository ? Workers.Start(() => Read(git)) : new((RepositoryState?)null)),
        ];
}
