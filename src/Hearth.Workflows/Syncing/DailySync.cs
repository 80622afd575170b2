using Hearth.Config.Editing;
using Hearth.Config.Tree;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Engine.Transactions;
using Hearth.Files.Secrets;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Workflows.Applying;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Pulling;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;
using Hearth.Workflows.Writing;

namespace Hearth.Workflows.Syncing;

/// <summary>The daily pull and apply. A new shell starts it when the time of one file has passed.</summary>
public static class DailySync
{
    private const string Due = "sync/due";
    private const string NoticeRecord = "sync/notice";
    private static readonly TimeSpan Interval = TimeSpan.FromHours(24);
    private static readonly TimeSpan LongestFetch = TimeSpan.FromMinutes(2);

    public static Summary Switch(Session session, bool on)
    {
        var workspace = Workspace.Find(session).Require();
        if (on && (!workspace.Git.IsRepository || Branch.Of(workspace.Git)?.Remote is null))
            throw HearthException.Invalid(
                "the repository has no remote to pull from",
                hint: "add one with 'hearth repo remote add origin URL'"
            );
        using var transaction = new CommandTransaction(session, workspace.Store);
        var file = session.Places.LocalConfig;
        var bytes = ConfigEditor.Edit(file, text =>
            ConfigEditor.Set(text, file.Value, ["sync", "auto"], ScalarNode.Of(on))
        );
        transaction.Offer(new Edits(transaction.Store).Write(file, Content.Of(bytes)).ToPlan());
        if (!session.DryRun)
        {
            PartialApply.OfShellCode(transaction, workspace);
            // Shells look in the folder of this record.
            if (on && transaction.Store.ReadRecord(Due) is null)
                transaction.Store.WriteRecord(Due, "");
            if (on)
                UnattendedLimits.Accept(workspace.Store, workspace.Load(settingsOnly: true));
            LastApplied.WriteIfNone(workspace);
        }
        session.Say(
            !on ? "The daily sync is off."
            : new Consent(workspace.Store).Lacking(workspace, Agreed.Everything).Count > 0
                ? "The daily sync starts once you have run 'hearth apply'."
            : "A new shell now pulls and applies in the background, at most once in 24 hours."
        );
        return transaction.Finish();
    }

    /// <returns>False if something needs the user.</returns>
    public static bool RunIfDue(Session outer)
    {
        Signals.Detach();
        var quiet = outer.Machine.With(
            ("GIT_TERMINAL_PROMPT", "0"),
            ("GIT_ASKPASS", null),
            ("SSH_ASKPASS", null),
            ("SSH_ASKPASS_REQUIRE", "never"),
            ("GCM_INTERACTIVE", "never"),
            (Vault.UnattendedVariable, "1")
        );
        var session = outer with { Machine = quiet, Yes = true };
        var store = Workspace.Guarding(session);
        using var transaction = new CommandTransaction(session, store);
        // Shells that opened together all started this; the lock lets the first one claim the day.
        if (
            FileSystem.Status(store.RecordPath(Due)) is { Exists: true } due
            && due.ModifiedNanoseconds / 1_000_000 > DateTimeOffset.UtcNow.ToUnixTimeMilliseconds()
        )
            return true;
        store.WriteRecord(Due, "", durable: false);
        File.SetLastWriteTimeUtc(store.RecordPath(Due).Value, DateTime.UtcNow + Interval);

        string? problem;
        try
        {
            problem = PullAndApply(transaction, Workspace.Find(session).Require());
        }
        catch (Exception error)
        {
            problem = $"{Failures.Explain(error).Message.Split('\n')[0]}; run 'hearth sync'";
        }
        new LastSync(
            DateTimeOffset.UtcNow,
            problem is null ? "done in the background" : $"in the background: {problem}"
        ).Write(store);
        var line = Words.Visible(Words.OneLine($"hearth: {problem}"));
        store.WriteRecord(NoticeRecord, problem is null ? null : line + "\n", durable: false);
        return problem is null;
    }

    /// <returns>What needs the user, if anything.</returns>
    private static string? PullAndApply(CommandTransaction transaction, Workspace workspace)
    {
        var session = workspace.Session;
        if (!OwnSnippets.IsDailySyncOn(workspace.Load(settingsOnly: true)))
            return null;
        // This runs as if with --yes, which nobody typed.
        if (new Consent(workspace.Store).Lacking(workspace, Agreed.Everything) is [var unagreed, ..])
            return $"the daily sync waits, as {session.Show(unagreed)} has never been applied; run 'hearth apply'";
        var limits = new UnattendedLimits(workspace);
        string? unpulled = null;
        foreach (
            var git in workspace.InPlace is null
                ? workspace.Roots.Select(root => new GitRepository(session.Machine, root))
                : [workspace.Git]
        )
        {
            if (!git.IsRepository || Commits.Unfinished(git) is not null)
                continue;
            var branch = Branch.Of(git);
            // A lower layer may well be pinned to a commit.
            if (branch is null && git.WorkTree == workspace.Git.WorkTree)
                unpulled = $"the daily sync did not pull, as the repository is on no branch; {Branch.WayBack(git)}";
            if (branch?.Remote is null)
                continue;
            if ((branch.Fetch(git) with { TimeLimit = LongestFetch }).Capture() is { Succeeded: false } failure)
                return $"the daily sync cannot reach {branch.Remote}: {Clones.Cause(failure)}";
            if (Pulls.FastForward(session, transaction, git, branch, mayDrop: false) is { } obstacle)
                return $"the daily sync did not pull, as {obstacle.Message}; run 'hearth sync'";
        }

        PlanRunner.Run(transaction, DesiredState.Load(workspace, limits.Options()), ask: false);
        var rest = DesiredState.Load(workspace, new());
        var waiting =
            rest.Plan().Steps.Count(step => step.Verb != Verb.Keep) + rest.Actions.Count(action => action.Changes);
        if (waiting > 0)
            return $"{Words.Count(waiting, "change needs", "changes need")} you{(limits.Change is { } change ? $", as {change}" : "")}; run 'hearth apply'";
        UnattendedLimits.Accept(workspace.Store, rest.Configuration);
        return unpulled;
    }
}
