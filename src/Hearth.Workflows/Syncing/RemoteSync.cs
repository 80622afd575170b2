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
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Syncing;

public sealed record Pushed(Branch Branch, int Commits) : WorkflowEvent;

/// <summary>The part of a sync that involves the remote: fetch, merge, apply, push.</summary>
public sealed class RemoteSync(CommandTransaction transaction, Workspace workspace, Branch branch, SyncRequest request)
{
    private const int MostPushes = 3;
    private readonly Session session = workspace.Session;
    private readonly GitRepository git = workspace.Git;

    public SyncOutcome Run()
    {
        foreach (var layer in workspace.Roots.Where(root => workspace.InPlace is null && root != workspace.Root))
            Pulls.Pull(session, transaction, new(session.Machine, layer));
        if (branch.Remote is null)
        {
            session.Warn(
                "the repository has no remote, so your commits stay on this machine",
                "add one with 'hearth repo remote add origin URL'"
            );
            Apply();
            return SyncOutcome.NoRemote;
        }

        for (var attempt = 1; ; attempt++)
        {
            if (Pulls.Network(session, branch.Fetch(git)) is { Succeeded: false } offline)
            {
                transaction.Fail(
                    HearthException.Failed(
                        $"cannot reach {branch.Remote}: {Clones.Cause(offline)}",
                        "your changes are committed here, and the next sync sends them"
                    )
                );
                Apply();
                return SyncOutcome.Unreachable;
            }
            if (!TakeIn(branch.Published) || (branch.IsPerMachine && !TakeIn(branch.Upstream)))
                return SyncOutcome.Conflict;
            Apply();
            MentionDefaultBranch();
            var ahead = Commits.Compare(git, branch.Published).Ahead;
            if (!MayPush(ahead))
                return SyncOutcome.HoldsSecret;
            if (Push(ahead) is not { } refusal)
                return SyncOutcome.Done;
            if (attempt < MostPushes && refusal.IsBehind)
                continue;
            transaction.Fail(
                HearthException.Failed(
                    $"the push to {branch.Remote} was rejected: {refusal.Reason}",
                    "your changes are committed and applied here, and the next sync tries again"
                )
            );
            return SyncOutcome.PushRejected;
        }
    }

    /// <summary>Whether the commits that wait are free of secrets. If not, it says where they are, and the command exits 3.</summary>
    public bool MayPush(int ahead)
    {
        if (ahead == 0 || SecretGate.CheckPush(workspace, git, branch) is not { } refusal)
            return true;
        session.Error(refusal);
        transaction.Counts.Skipped++;
        return false;
    }

    private void Apply()
    {
        if (PlanRunner.Run(transaction, DesiredState.LoadAfter(transaction, workspace, request.Options)))
            return;
        session.Say("That was not applied; 'hearth apply' offers it again.");
        transaction.HasDoneMore = true;
    }

    private bool TakeIn(string reference)
    {
        var (ahead, behind) = Commits.Compare(git, reference);
        if (behind == 0)
            return true;
        var name = reference["refs/remotes/".Length..];
        var (head, target) = (git.Head, git.Ask("rev-parse", reference)!);
        if (ahead > 0)
        {
            using var merge = new Merge(CheckedCommits.Signed(workspace, git), reference);
            if (!Conflicts.Settle(transaction, workspace, merge, name, request.Resolution))
                return false;
            target = merge.Commit($"Merge {name} on {session.Machine.Facts.Host}");
        }

        using var checkout = new Checkout(git, head, target);
        // In home, a file that git never knew is simply backed up; in a repository it is work that is not committed.
        if (checkout.KeepLocalEdits(replaceUntracked: workspace.InPlace is not null) is { Count: > 0 } clashes)
        {
            transaction.Tell([
                new(
                    Severity.Skipped,
                    $"{name} was not merged: uncommitted or ignored files are in the way: {Words.List(clashes, most: 5)}",
                    Hint: "sync again, or move them away"
                ),
            ]);
            return false;
        }
        session.Say($"Merging {Words.Count(behind, "commit")} from {name}");
        Pulls.Move(session, transaction, git, checkout);
        return true;
    }

    private PushRefusal? Push(int ahead)
    {
        if (ahead == 0 && (branch.IsTracking || git.Head is null))
            return null;
        if (PushRefusal.Of(Pulls.Network(session, branch.Push(git))) is { } refusal)
            return refusal;
        // A bare clone does not update this by itself.
        git.Run("update-ref", branch.Published, "HEAD");
        session.Report(new Pushed(branch, ahead));
        var note =
            branch.IsPerMachine ? $"; {branch.Remote}/{branch.Follows} is merged from, but never pushed to"
            : branch.IsTracking ? ""
            : ", which had no upstream and now follows it";
        session.Say($"Pushed {Words.Count(ahead, "commit")} to {branch.Remote}/{branch.Name}{note}");
        transaction.HasDoneMore = true;
        return null;
    }

    private void MentionDefaultBranch()
    {
        if (
            git.Ask("symbolic-ref", "-q", "--short", $"refs/remotes/{branch.Remote}/HEAD") is { } shared
            && Commits.Compare(git, shared).Behind is > 0 and var count
        )
            session.Note(
                $"{shared} has {Words.Count(count, "commit")} that the branch {branch.Name} lacks",
                $"after 'hearth repo branch -u {shared}', every sync merges them"
            );
    }
}
