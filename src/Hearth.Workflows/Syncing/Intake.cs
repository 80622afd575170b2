using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Workflows.Committing;
using Hearth.Workflows.Pulling;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Syncing;

/// <summary>Brings what was fetched into the branch and its files.</summary>
internal sealed class Intake(CommandTransaction transaction, Workspace workspace, Resolution resolution)
{
    private readonly Session session = workspace.Session;
    private readonly GitRepository git = workspace.Git;

    /// <returns>What stopped it, which has been reported; null if all is in.</returns>
    public SyncOutcome? Run(RemoteTips tips)
    {
        if ((tips.LostUpstream(command => Pulls.Network(session, command)) ?? tips.LostPublished()) is { } lost)
            return Stop(SyncOutcome.BranchGone, lost);
        if (Rewrite.Find(git, tips) is { } rewrite && Follow(rewrite) is { } stop)
            return stop;
        return tips
            .Incoming.Select(reference => TakeIn(tips.Branch, reference))
            .FirstOrDefault(outcome => outcome is not null);
    }

    private SyncOutcome? Follow(Rewrite rewrite)
    {
        if (rewrite.Doubt(git) is { } doubt)
            return Stop(SyncOutcome.Rewritten, doubt);
        var (name, target) = (RemoteCopy.Typed(rewrite.Onto), rewrite.Tips[rewrite.Onto]!);
        if (!Pulls.AgreesToDrop(session, rewrite))
            return Stop(SyncOutcome.Rewritten, new(Severity.Skipped, "nothing was merged or pushed"));
        if (rewrite.OwnCommits(git) is [_, ..] own)
        {
            var signed = CheckedCommits.Signed(workspace, git);
            if (Merged(rewrite.AsCommit(signed), name) is not { } result)
                return SyncOutcome.Conflict;
            target = Replay.Onto(signed, target, own, result);
        }
        return MoveTo(target, name, $"Starting again from {name}, with what you have not pushed");
    }

    private SyncOutcome? TakeIn(Branch branch, string reference)
    {
        var (ahead, behind) = Commits.Compare(git, reference);
        if (behind == 0)
            return null;
        var name = RemoteCopy.Typed(reference);
        if (ahead > 0 && !Histories.AreRelated(git, "HEAD", reference) && !Histories.IsBoilerplate(git, reference))
            return Stop(
                SyncOutcome.Unrelated,
                new(
                    Severity.Skipped,
                    $"{name} has files of its own, and shares no commit with this repository",
                    Hint: $"if both are yours, 'hearth repo merge --allow-unrelated-histories --no-edit {name}' joins them; "
                        + $"if the address is wrong, 'hearth repo remote set-url {(reference == branch.Upstream ? branch.Remote : branch.PushRemote)} URL' mends it; then sync again"
                )
            );
        return (ahead > 0 ? Merged(reference, name) : git.Ask("rev-parse", reference)) is { } target
            ? MoveTo(target, name, $"Merging {Words.Count(behind, "commit")} from {name}")
            : SyncOutcome.Conflict;
    }

    /// <returns>The merge commit; null if conflicts are left.</returns>
    private string? Merged(string other, string name)
    {
        using var merge = new Merge(CheckedCommits.Signed(workspace, git), other);
        return Conflicts.Settle(transaction, workspace, merge, name, resolution) ? merge.Commit($"Merge {name}") : null;
    }

    private SyncOutcome? MoveTo(string target, string name, string announcement)
    {
        using var checkout = new Checkout(git, git.Head, target);
        // In home, a file that git never knew is simply backed up; in a repository it is work that is not committed.
        if (checkout.KeepLocalEdits(replaceUntracked: workspace.InPlace is not null) is { Count: > 0 } clashes)
            return Stop(
                SyncOutcome.Conflict,
                new(
                    Severity.Skipped,
                    $"{name} was not merged: uncommitted or ignored files are in the way: {Words.List(clashes, most: 5)}",
                    Hint: "sync again, or move them away"
                )
            );
        session.Say(announcement);
        Pulls.Move(session, transaction, git, checkout);
        transaction.HasDoneMore = true;
        return null;
    }

    private SyncOutcome Stop(SyncOutcome outcome, Notice why)
    {
        transaction.Tell([why]);
        return outcome;
    }
}
