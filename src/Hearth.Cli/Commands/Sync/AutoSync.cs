using Hearth.Cli.Apply;
using Hearth.Cli.Changes;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Cli.Workspaces;
using Hearth.Config.Editing;
using Hearth.Config.Model;
using Hearth.Config.Tree;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Files.Secrets;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Host.Storage;
using Hearth.Host.Text;

namespace Hearth.Cli.Commands.Sync;

/// <summary>The daily pull and apply. A new shell starts it when the time of one file has passed.</summary>
internal static class AutoSync
{
    private const string Due = "sync/due";
    private const string NoticeRecord = "sync/notice";
    private static readonly TimeSpan Interval = TimeSpan.FromHours(24);
    private static readonly TimeSpan LongestFetch = TimeSpan.FromMinutes(2);

    public static bool IsOn(Configuration configuration) => configuration.Root.Table("sync").Flag("auto") == true;

    public static Subcommand Switch(bool on) =>
        new Subcommand(
            on ? "on" : "off",
            on ? "Pull and apply in the background, at most once a day" : "Stop the daily sync",
            on ? "hearth sync on" : "hearth sync off"
        )
            .Writes()
            .Runs(run => Set(run, on));

    public static Subcommand Background() =>
        new Subcommand("background", "The daily sync, as a shell starts it") { Hidden = true }.Runs(RunIfDue);

    private static ExitCode Set(Run run, bool on)
    {
        var workspace = Workspace.Find(run).Require();
        if (on && (!workspace.Git.IsRepository || Branch.Of(workspace.Git)?.Remote is null))
            throw HearthException.Invalid(
                "the repository has no remote to pull from",
                hint: "add one with 'hearth repo remote add origin URL'"
            );
        using var transaction = new CommandTransaction(run, workspace.Store);
        var file = run.Places.LocalConfig;
        transaction.Offer(
            new Edits(transaction.Store)
                .Write(
                    file,
                    Content.Of(
                        ConfigEditor.Edit(file, text =>
                            ConfigEditor.Set(text, file.Value, ["sync", "auto"], ScalarNode.Of(on))
                        )
                    )
                )
                .ToPlan()
        );
        if (!run.DryRun)
        {
            ApplyFlow.Run(
                transaction,
                DesiredState.Load(workspace, ApplyOptions.FilesOnly with { Limit = (_, kind) => kind == Kind.Shell }),
                ask: false
            );
            // Shells look in the folder of this record.
            if (on && transaction.Store.ReadRecord(Due) is null)
                transaction.Store.WriteRecord(Due, "");
            LastApplied.WriteIfNone(workspace);
        }
        run.Out.Line(
            !on ? "The daily sync is off."
            : new Consent(workspace.Store).Lacking(workspace, Agreed.Everything).Count > 0
                ? "The daily sync starts once you have run 'hearth apply'."
            : "A new shell now pulls and applies in the background, at most once in 24 hours."
        );
        return transaction.Finish();
    }

    private static ExitCode RunIfDue(Run outer)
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
        var run = outer with { Machine = quiet, Yes = true };
        var store = Workspace.Guarding(run);
        using var transaction = new CommandTransaction(run, store);
        // Shells that opened together all started this; the lock lets the first one claim the day.
        if (
            FileSystem.Status(store.RecordPath(Due)) is { Exists: true } due
            && due.ModifiedNanoseconds / 1_000_000 > DateTimeOffset.UtcNow.ToUnixTimeMilliseconds()
        )
            return ExitCode.Done;
        store.WriteRecord(Due, "", durable: false);
        File.SetLastWriteTimeUtc(store.RecordPath(Due).Value, DateTime.UtcNow + Interval);

        string? problem;
        try
        {
            problem = PullAndApply(transaction, Workspace.Find(run).Require());
        }
        catch (Exception error)
        {
            problem = $"{App.Explain(error).Message.Split('\n')[0]}; run 'hearth sync'";
        }
        new LastSync(
            DateTimeOffset.UtcNow,
            problem is null ? "done in the background" : $"in the background: {problem}"
        ).Write(store);
        var line = new System.Text.StringBuilder();
        Paint.Render(line, Paint.OneLine($"hearth: {problem}"), color: false);
        store.WriteRecord(NoticeRecord, problem is null ? null : line + "\n", durable: false);
        return problem is null ? ExitCode.Done : ExitCode.NeedsUser;
    }

    /// <returns>What needs the user, if anything.</returns>
    private static string? PullAndApply(CommandTransaction transaction, Workspace workspace)
    {
        var run = workspace.Run;
        if (!IsOn(workspace.Load(settingsOnly: true)))
            return null;
        // This runs as if with --yes, which nobody typed.
        if (new Consent(workspace.Store).Lacking(workspace, Agreed.Everything) is [var unagreed, ..])
            return $"the daily sync waits, as {run.Show(unagreed)} has never been applied; run 'hearth apply'";
        foreach (
            var git in workspace.InPlace is null
                ? workspace.Roots.Select(root => new GitRepository(run.Machine, root))
                : [workspace.Git]
        )
        {
            if (
                !git.IsRepository
                || Commits.Unfinished(git) is not null
                || Branch.Of(git) is not { Remote: not null } branch
            )
                continue;
            if ((branch.Fetch(git) with { TimeLimit = LongestFetch }).Capture() is { Succeeded: false } failure)
                return $"the daily sync cannot reach {branch.Remote}: {Clones.Cause(failure)}";
            if (Pulls.FastForward(run, transaction, git, branch) is { } obstacle)
                return $"the daily sync did not pull, as {obstacle}; run 'hearth sync'";
        }

        // Nobody is watching, so nothing of the user's is displaced.
        ApplyFlow.Run(
            transaction,
            DesiredState.Load(workspace, ApplyOptions.FilesOnly with { NoBackup = true }),
            ask: false
        );
        var rest = DesiredState.Load(workspace, new());
        var waiting =
            rest.Plan().Steps.Count(step => step.Verb != Verb.Keep) + rest.Actions.Count(action => action.Changes);
        return waiting > 0 ? $"{Words.Count(waiting, "change needs", "changes need")} you; run 'hearth apply'" : null;
    }
}
