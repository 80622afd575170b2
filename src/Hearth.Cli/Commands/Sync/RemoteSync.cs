using Hearth.Cli.Apply;
using Hearth.Cli.Changes;
using Hearth.Cli.Commands.Files;
using Hearth.Cli.Framework;
using Hearth.Cli.Workspaces;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Text;

namespace Hearth.Cli.Commands.Sync;

/// <summary>The part of a sync that involves the remote: fetch, merge, apply, push.</summary>
internal sealed class RemoteSync(CommandTransaction transaction, Workspace workspace, Branch branch)
{
    private const int MostPushes = 3;
    private readonly Run run = workspace.Run;
    private readonly GitRepository git = workspace.Git;

    /// <returns>How it ended, for <c>sync status</c>.</returns>
    public string Run(ApplyOptions options)
    {
        foreach (var layer in workspace.Roots.Where(root => workspace.InPlace is null && root != workspace.Root))
            Pulls.Pull(run, transaction, new(run.Machine, layer));
        if (branch.Remote is null)
        {
            run.Out.Warn(
                "the repository has no remote, so your commits stay on this machine",
                "add one with 'hearth repo remote add origin URL'"
            );
            Apply(options);
            return "no remote";
        }

        for (var attempt = 1; ; attempt++)
        {
            if (Pulls.Network(run, branch.Fetch(git)) is { Succeeded: false } offline)
            {
                transaction.Fail(
                    HearthException.Failed(
                        $"cannot reach {branch.Remote}: {Clones.Cause(offline)}",
                        "your changes are committed here, and the next sync sends them"
                    )
                );
                Apply(options);
                return $"cannot reach {branch.Remote}";
            }
            if (!TakeIn(branch.Published) || (branch.IsPerMachine && !TakeIn(branch.Upstream)))
                return "conflict";
            Apply(options);
            MentionDefaultBranch();
            var ahead = Commits.Compare(git, branch.Published).Ahead;
            if (!MayPush(ahead))
                return "not pushed: a commit seems to hold a secret";
            if (Push(ahead) is not { } refusal)
                return LastSync.Done;
            // Another machine pushed in between.
            if (
                attempt < MostPushes
                && (
                    refusal.Contains("(fetch first)", StringComparison.Ordinal)
                    || refusal.Contains("(non-fast-forward)", StringComparison.Ordinal)
                )
            )
                continue;
            transaction.Fail(
                HearthException.Failed(
                    $"the push to {branch.Remote} was rejected: {refusal}",
                    "your changes are committed and applied here, and the next sync tries again"
                )
            );
            return "push rejected";
        }
    }

    /// <summary>Whether the commits that wait are free of secrets. If not, it says where they are, and the command exits 3.</summary>
    public bool MayPush(int ahead)
    {
        if (ahead == 0 || SecretGate.CheckPush(workspace, git, branch) is not { } refusal)
            return true;
        run.Out.Error(refusal);
        transaction.Counts.Skipped++;
        return false;
    }

    private void Apply(ApplyOptions options)
    {
        if (ApplyFlow.Run(transaction, DesiredState.LoadAfter(transaction, workspace, options)))
            return;
        run.Out.Line("That was not applied; 'hearth apply' offers it again.");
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
            if (!Conflicts.Settle(transaction, workspace, merge, name))
                return false;
            target = merge.Commit($"Merge {name} on {run.Machine.Facts.Host}");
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
        run.Out.Line($"Merging {Words.Count(behind, "commit")} from {name}");
        Pulls.Move(run, transaction, git, checkout);
        return true;
    }

    /// <returns>Why it was refused, if it was.</returns>
    private string? Push(int ahead)
    {
        if (ahead == 0 && (branch.IsTracking || git.Head is null))
            return null;
        var outcome = Pulls.Network(run, branch.Push(git));
        if (!outcome.Succeeded)
        {
            var said = outcome
                .Error.Split('\n')
                .Where(line => line.StartsWith("remote:", StringComparison.Ordinal))
                .Select(line => line["remote:".Length..].Trim());
            return outcome.Lines.FirstOrDefault(line => line.StartsWith('!')) is { } verdict
                ? string.Join("; ", said.Prepend(verdict.Split('\t')[^1]).Where(line => line.Length > 0))
                : Clones.Cause(outcome);
        }
        // A bare clone does not update this by itself.
        git.Run("update-ref", branch.Published, "HEAD");
        run.Out.Event("push", ("remote", branch.Remote), ("branch", branch.Name), ("commits", ahead));
        var note =
            branch.IsPerMachine ? $"; {branch.Remote}/{branch.Follows} is merged from, but never pushed to"
            : branch.IsTracking ? ""
            : ", which had no upstream and now follows it";
        run.Out.Line($"Pushed {Words.Count(ahead, "commit")} to {branch.Remote}/{branch.Name}{note}");
        transaction.HasDoneMore = true;
        return null;
    }

    private void MentionDefaultBranch()
    {
        if (
            git.Ask("symbolic-ref", "-q", "--short", $"refs/remotes/{branch.Remote}/HEAD") is { } shared
            && Commits.Compare(git, shared).Behind is > 0 and var count
        )
            run.Out.Note(
                $"{shared} has {Words.Count(count, "commit")} that the branch {branch.Name} lacks",
                $"after 'hearth repo branch -u {shared}', every sync merges them"
            );
    }
}
