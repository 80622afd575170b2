using Hearth.Git;
using Hearth.Workflows.Committing;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Syncing;

public sealed record SyncStatus(
    Branch? Branch,
    LastSync? Last,
    List<Uncommitted> Dirty,
    int Ahead,
    int Behind,
    bool IsDaily
)
{
    public List<LastPush> Machines { get; init; } = [];
}

/// <summary>Finds how the repository stands with its remote, as of the last fetch.</summary>
public static class SyncStatusWorkflow
{
    public static SyncStatus Run(Session session)
    {
        var workspace = Workspace.Find(session).Require();
        var git = workspace.Git.IsRepository ? workspace.Git : CheckedCommits.Ready(workspace, workspace.Git);
        var branch = Branch.Of(git);
        var (ahead, behind) = branch is { Remote: not null }
            ? (Commits.Compare(git, branch.Published).Ahead, Commits.Compare(git, branch.Upstream).Behind)
            : (0, 0);
        return new(
            branch,
            LastSync.Read(workspace.Store),
            Commits.Pending(git),
            ahead,
            behind,
            OwnSnippets.IsDailySyncOn(workspace.Load(settingsOnly: true))
        )
        {
            Machines = branch?.Remote is null ? [] : LastPush.OfEachMachine(git, branch),
        };
    }
}
