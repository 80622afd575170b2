using Hearth.Engine.State;
using Hearth.Engine.Transactions;
using Hearth.Git;

namespace Hearth.Workflows.Syncing;

public enum SyncOutcome
{
    Failed,
    Done,
    NoRemote,
    Unreachable,
    Conflict,
    HoldsSecret,
    PushRejected,
    BranchGone,
    Rewritten,
    Unrelated,
}

/// <summary>When the last sync ran, and in a few words how it ended.</summary>
public sealed record LastSync(DateTimeOffset Time, string Outcome)
{
    private const string Done = "done";
    private const string Name = "sync/last";

    public bool IsDone => Outcome == Done;

    public static LastSync Of(SyncOutcome outcome, Branch branch) =>
        new(
            DateTimeOffset.UtcNow,
            outcome switch
            {
                SyncOutcome.Done => Done,
                SyncOutcome.NoRemote => "no remote",
                SyncOutcome.Unreachable => $"cannot reach {branch.Remote}",
                SyncOutcome.Conflict => "conflict",
                SyncOutcome.HoldsSecret => "not pushed: a commit seems to hold a secret",
                SyncOutcome.PushRejected => "push rejected",
                SyncOutcome.BranchGone => "the remote's branch was renamed or deleted",
                SyncOutcome.Rewritten => "the remote's history was rewritten",
                SyncOutcome.Unrelated => "the remote has another history",
                _ => "failed",
            }
        );

    public static LastSync? Read(StateStore store) =>
        store.ReadRecord(Name)?.Split('\t', 2) is [var time, var outcome] && long.TryParse(time, out var seconds)
            ? new(DateTimeOffset.FromUnixTimeSeconds(seconds), outcome)
            : null;

    public void Write(StateStore store) =>
        store.WriteRecord(Name, $"{Time.ToUnixTimeSeconds()}\t{Outcome}", durable: false);
}
