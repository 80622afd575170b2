using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Workflows.Committing;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Surveying;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Syncing;

/// <param name="Capture">Takes the edits of copies in without asking.</param>
public sealed record SyncRequest(
    ApplyOptions Options,
    bool Force = false,
    string? Message = null,
    Resolution Resolution = Resolution.None,
    bool Capture = false
);

/// <summary>Takes in what is new in home, commits, merges what other machines pushed, applies, and pushes.</summary>
public static class SyncWorkflow
{
    private static readonly TimeSpan Pause = TimeSpan.FromMinutes(5);

    public static Summary Run(Session session, SyncRequest request)
    {
        var workspace = Workspace.Find(session).Require();
        var git = workspace.Git.IsRepository ? workspace.Git : CheckedCommits.Ready(workspace, workspace.Git);
        using var transaction = new CommandTransaction(session, workspace.Store);
        var repositories = RepositoryState.Start(workspace);
        var survey = TrySurvey(workspace, request, repositories);
        var status = repositories[^1].Value?.Status ?? GitStatus.Read(git);
        if (Commits.Unfinished(git, status) is not null)
            CheckedCommits.Ready(workspace, git);
        var branch = repositories[^1].Value?.Branch
            ?? Branch.Of(git)
            ?? throw HearthException.NeedsUser("the repository is on no branch", Branch.WayBack(git));
        if (
            request is { Force: false, Resolution: Resolution.None }
            && survey?.IsEmpty == true
            && branch.Remote is not null
            && IsTooSoon(workspace)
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
        Remark(session, status, survey);
        if (survey is not null && !new TakingIn(transaction, survey).Run(request.Capture))
            return transaction.Declined();
        var pending = transaction.Number > 0 ? Commits.Pending(git) : status.Pending;
        // Whoever has just agreed to take files in is not asked again to commit those alone.
        var question = transaction.Number > 0 && status.Pending.Count == 0 ? null : "Commit these and sync?";
        if (!CheckedCommits.Commit(workspace, git, pending, all: true, question, request.Message, ExitCode.Invalid))
            return transaction.Declined();
        // The commit stays, so the files that it holds must too.
        transaction.Settle();
        if (branch.Remote is null && FirstRemote.Ask(session, git))
            branch = Branch.Of(git) ?? branch;
        var remote = new RemoteSync(
            transaction,
            workspace,
            branch,
            request,
            pending.Count == 0 && survey?.HasToApply == false ? survey : null
        );
        if (session.DryRun)
        {
            if (branch.Remote is not null && !remote.MayPush(Commits.Compare(git, branch.Published).Ahead))
                return transaction.Finish();
            session.Say(
                branch.Remote is null
                    ? "There is no remote to merge from or push to."
                    : $"Would then merge {branch.Remote}/{branch.Follows}, apply, and push to {Clones.Display(branch.PushRemote!)}/{branch.Name}."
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

    private static Survey? TrySurvey(
        Workspace workspace,
        SyncRequest request,
        List<Lazy<RepositoryState?>> repositories
    )
    {
        DesiredState desired;
        try
        {
            desired = DesiredState.Load(workspace, request.Options);
        }
        catch (HearthException)
        {
            // What is merged may mend the config; if not, the apply says what is wrong.
            return null;
        }
        return Survey.Of(desired, repositories);
    }

    private static void Remark(Session session, GitStatus status, Survey? survey)
    {
        if (status.Strays.Count > 0)
            session.Warn(
                $"{Words.List(status.Strays, most: 5)}: not committed, as it is a submodule that lags behind, or a checkout that is no submodule",
                "run 'hearth repo submodule update' or 'hearth repo submodule add URL PATH', or delete it"
            );
        foreach (var remark in survey?.Remarks(survey.FreshNotes) ?? [])
            session.Notice(remark);
        if (!session.DryRun)
            survey?.MarkNoted();
    }

    private static bool IsTooSoon(Workspace workspace) =>
        LastSync.Read(workspace.Store) is { IsDone: true } last
        && (DateTimeOffset.UtcNow - last.Time).Duration() < Pause;
}
