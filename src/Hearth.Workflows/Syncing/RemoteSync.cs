using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Workflows.Applying;
using Hearth.Workflows.Committing;
using Hearth.Workflows.Guarding;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Pulling;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Surveying;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Syncing;

/// <param name="Branch">Its remote is the one that was pushed to.</param>
public sealed record Pushed(Branch Branch, int Commits) : WorkflowEvent;

/// <summary>The part of a sync that involves the remote: fetch, merge, apply, push.</summary>
/// <param name="idle">The survey, if it found nothing to take in, commit or apply.</param>
public sealed class RemoteSync(
    CommandTransaction transaction,
    Workspace workspace,
    Branch branch,
    SyncRequest request,
    Survey? idle
)
{
    private const int MostPushes = 3;
    private readonly Session session = workspace.Session;
    private readonly GitRepository git = workspace.Git;
    private Branch branch = branch;

    public SyncOutcome Run()
    {
        foreach (var layer in workspace.Roots.Where(root => workspace.InPlace is null && root != workspace.Root))
            Pulls.Pull(session, transaction, new(session.Machine, layer));
        if (branch.Remote is null)
        {
            session.Warn(
                "the repository has no remote, so your commits stay on this machine",
                "add one with 'hearth repo remote add origin URL'; on a terminal, 'hearth sync' asks for one"
            );
            Apply();
            return SyncOutcome.NoRemote;
        }

        for (var attempt = 1; ; attempt++)
        {
            if (Fetch(branch.Source) is { } offline)
            {
                transaction.Fail(offline);
                Apply();
                return SyncOutcome.Unreachable;
            }
            var closed = FetchDestinations();
            var tips = ReadTips();
            var stop = tips.IsInStep ? null : new Intake(transaction, workspace, request.Resolution).Run(tips);
            var hasCommitted = stop != SyncOutcome.Conflict && Apply();
            if (stop is not null)
                return stop.Value;
            MentionDefaultBranch(tips);
            var (head, ahead) =
                tips.IsInStep && !hasCommitted
                    ? (tips.Head, 0)
                    : (git.Head, Commits.Compare(git, branch.Published).Ahead);
            if (closed is not null)
                return WithoutPush(closed, ahead);
            if (!MayPush(ahead))
                return SyncOutcome.HoldsSecret;
            if (head is null || Push(ahead) is not { } refusal)
            {
                tips.MarkInStep(head);
                return SyncOutcome.Done;
            }
            if (attempt < MostPushes && refusal.IsBehind)
                continue;
            transaction.Fail(
                HearthException.Failed(
                    $"the push to {Clones.Display(branch.PushRemote!)} was rejected: {refusal.Reason}",
                    "your changes are committed and applied here, and the next sync tries again"
                )
            );
            return SyncOutcome.PushRejected;
        }
    }

    /// <summary>Whether the commits that wait are free of secrets. If not, it says where they are, and the command exits 3.</summary>
    public bool MayPush(int ahead)
    {
        if (ahead == 0 || SecretGate.CheckOutgoing(workspace, git, branch) is not { } refusal)
            return true;
        session.Error(refusal);
        transaction.Counts.Skipped++;
        return false;
    }

    /// <returns>Whether that made a commit.</returns>
    private bool Apply()
    {
        var known = transaction.Number == 0 && !transaction.HasPulled ? idle : null;
        var desired = known?.Desired ?? DesiredState.LoadAfter(transaction, workspace, request.Options);
        if (PlanRunner.Run(transaction, desired, made: known?.Plan))
        {
            UnattendedLimits.Accept(transaction.Store, desired.Configuration);
            return known is null && CommitWhatWasWritten();
        }
        session.Say("That was not applied; 'hearth apply' offers it again.");
        transaction.HasDoneMore = true;
        return false;
    }

    // An apply can write to the repository: a hook into a linked start-up file, the lock file, a captured edit.
    private bool CommitWhatWasWritten()
    {
        if (Commits.Pending(git) is not [_, ..] pending)
            return false;
        transaction.Settle();
        return CheckedCommits.Commit(workspace, git, pending, all: true);
    }

    private HearthException? Fetch(RemoteCopy copy) =>
        Pulls.Network(session, copy.Fetch(git)) is { Succeeded: false } failure
            ? HearthException.Failed(
                $"cannot reach {copy.Shown}: {Clones.Cause(failure)}",
                "your changes are committed here, and the next sync sends them"
            )
            : null;

    /// <returns>Why the first cannot be reached. A mirror that is down holds up no other, and the push tells of it.</returns>
    private HearthException? FetchDestinations() =>
        branch.Destinations.Select(copy => copy == branch.Source ? null : Fetch(copy)).ToList()[0];

    private RemoteTips ReadTips()
    {
        var tips = new RemoteTips(git, branch);
        if (tips.FreshBranch() is not { } name)
            return tips;
        // Under its own name, no clone of the remote would show this branch.
        session.Say($"Renaming the branch {branch.Name} to {name}, as {branch.Source.Shown} calls it");
        branch = branch.Become(git, name);
        return new(git, branch);
    }

    // A push address that leads nowhere is also how people mark a remote that they only pull from.
    private SyncOutcome WithoutPush(HearthException closed, int ahead)
    {
        if (ahead > 0 && Commits.Compare(git, branch.Upstream).Ahead > 0)
        {
            transaction.Fail(closed);
            return SyncOutcome.PushRejected;
        }
        session.Note(closed.Message, "nothing of yours waits to be pushed");
        return SyncOutcome.Done;
    }

    private PushRefusal? Push(int ahead)
    {
        if (ahead == 0 && !branch.AwaitsUpstream)
            return null;
        if (PushRefusal.Of(Pulls.Network(session, branch.Push(git))) is { } refusal)
            return refusal;
        branch.NotePush(git);
        session.Report(new Pushed(branch with { Remote = Clones.Display(branch.PushRemote!) }, ahead));
        var note =
            branch.IsPerMachine ? $"; {branch.Source.Shown}/{branch.Follows} is merged from, but never pushed to"
            : branch.AwaitsUpstream ? ", which had no upstream and now follows it"
            : "";
        session.Say(
            $"Pushed {Words.Count(ahead, "commit")} to {Clones.Display(branch.PushRemote!)}/{branch.Name}{note}"
        );
        transaction.HasDoneMore = true;
        return null;
    }

    private void MentionDefaultBranch(RemoteTips tips)
    {
        if (
            tips.Default is { } shared
            && !tips.Incoming.Contains(shared)
            && !tips.IsKnownMerged(shared)
            && Commits.Compare(git, shared).Behind is > 0 and var count
        )
            session.Note(
                $"{RemoteCopy.Typed(shared)} has {Words.Count(count, "commit")} that the branch {branch.Name} lacks",
                $"after 'hearth repo branch -u {RemoteCopy.Typed(shared)}', every sync merges them"
            );
    }
}
