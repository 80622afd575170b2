using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Workflows.Committing;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Syncing;

public sealed record SyncRequest(
    ApplyOptions Options,
    bool Force = false,
    string? Message = null,
    Resolution Resolution = Resolution.None
);

/// <summary>Commits, merges what other machines pushed, applies, and pushes.</summary>
public static class SyncWorkflow
{
    private static readonly TimeSpan Pause = TimeSpan.FromMinutes(5);

    public static Summary Run(Session session, SyncRequest request)
    {
        var workspace = Workspace.Find(session).Require();
        var git = CheckedCommits.Ready(workspace, workspace.Git);
        var branch = Branch.Of(git)
            ?? throw HearthException.NeedsUser(
                "the repository is on no branch",
                "choose one with 'hearth repo switch BRANCH'"
            );
        using var transaction = new CommandTransaction(session, workspace.Store);
        var pending = Commits.Pending(git);
        if (
            !request.Force
            && request.Resolution == Resolution.None
            && pending.Count == 0
            && IsTooSoon(workspace, git, branch)
        )
        {
            session.Report(
                new Said(
                    "The last sync was under five minutes ago, and nothing is new here; --force syncs again.",
                    IsResult: true
                )
            );
            return transaction.Finish(Ending.Explained);
        }
        if (!session.DryRun)
            session.Ask.RequireSomebody("whether to sync");
        if (Commits.Strays(git) is [_, ..] strays)
            session.Warn(
                $"{Words.List(strays, most: 5)}: not committed, as it is a submodule that lags behind, or a checkout that is no submodule",
                "run 'hearth repo submodule update' or 'hearth repo submodule add URL PATH', or delete it"
            );
        const string question = "Commit these and sync?";
        if (!CheckedCommits.Commit(workspace, git, pending, all: true, question, request.Message, ExitCode.Invalid))
            return transaction.Declined();
        var remote = new RemoteSync(transaction, workspace, branch, request);
        if (session.DryRun)
        {
            if (branch.Remote is not null && !remote.MayPush(Commits.Compare(git, branch.Published).Ahead))
                return transaction.Finish();
            session.Say(
                branch.Remote is null
                    ? "There is no remote to merge from or push to."
                    : $"Would then merge {branch.Remote}/{branch.Follows}, apply, and push to {branch.Remote}/{branch.Name}."
            );
            return transaction.Finish();
        }

        transaction.HasDoneMore = pending.Count > 0;
        var outcome = SyncOutcome.Failed;
        try
        {
            outcome = remote.Run();
        }
        finally
        {
            LastSync.Of(outcome, branch).Write(transaction.Store);
        }
        return transaction.Finish();
    }

    private static bool IsTooSoon(Workspace workspace, GitRepository git, Branch branch) =>
        LastSync.Read(workspace.Store) is { IsDone: true } last
        && (DateTimeOffset.UtcNow - last.Time).Duration() < Pause
        && branch.Remote is not null
        && Commits.Compare(git, branch.Published) == (0, 0);
}
