using System.CommandLine;
using Hearth.Cli.Changes;
using Hearth.Cli.Commands.Core;
using Hearth.Cli.Commands.Files;
using Hearth.Cli.Framework;
using Hearth.Cli.Workspaces;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Text;

namespace Hearth.Cli.Commands.Sync;

internal static class SyncCommand
{
    private static readonly TimeSpan Pause = TimeSpan.FromMinutes(5);
    private static readonly Option<bool> Force = Takes.Flag(
        "--force",
        "Sync even if the last one was under five minutes ago"
    );
    private static readonly Option<string?> Message = Takes.Value("--message -m", "TEXT", "The commit message");

    public static Subcommand Build() =>
        new Subcommand(
            "sync",
            "Commit, merge what other machines pushed, apply, and push",
            "hearth sync",
            "hearth sync --resolve"
        )
            .Takes(
                Force,
                Message,
                Conflicts.Resolve,
                Conflicts.Take,
                SecretGate.AllowSecrets,
                ApplyFlags.NoPackages,
                ApplyFlags.NoScripts,
                ApplyFlags.NoSystem
            )
            .Takes(
                SyncStatusCommand.Build(),
                AutoSync.Switch(on: true),
                AutoSync.Switch(on: false),
                AutoSync.Background()
            )
            .Writes()
            .Runs(Execute);

    private static ExitCode Execute(Run run)
    {
        var workspace = Workspace.Find(run).Require();
        var git = CheckedCommits.Ready(workspace, workspace.Git);
        var branch = Branch.Of(git)
            ?? throw HearthException.NeedsUser(
                "the repository is on no branch",
                "choose one with 'hearth repo switch BRANCH'"
            );
        using var transaction = new CommandTransaction(run, workspace.Store);
        var pending = Commits.Pending(git);
        if (!run.Has(Force) && !Conflicts.IsAsked(run) && pending.Count == 0 && IsTooSoon(workspace, git, branch))
        {
            run.Out.Result("The last sync was under five minutes ago, and nothing is new here; --force syncs again.");
            transaction.Counts.Emit(run.Out);
            return ExitCode.Done;
        }
        if (!run.DryRun)
            run.Ask.RequireSomebody("whether to sync");
        if (Commits.Strays(git) is [_, ..] strays)
            run.Out.Warn(
                $"{Words.List(strays, most: 5)}: not committed, as it is a submodule that lags behind, or a checkout that is no submodule",
                "run 'hearth repo submodule update' or 'hearth repo submodule add URL PATH', or delete it"
            );
        if (
            !CheckedCommits.Commit(
                workspace,
                git,
                pending,
                all: true,
                "Commit these and sync?",
                run.Get(Message),
                ExitCode.Invalid
            )
        )
            return transaction.Declined();
        var exchange = new RemoteSync(transaction, workspace, branch);
        if (run.DryRun)
        {
            if (branch.Remote is not null && !exchange.MayPush(Commits.Compare(git, branch.Published).Ahead))
                return transaction.Finish();
            run.Out.Line(
                branch.Remote is null
                    ? "There is no remote to merge from or push to."
                    : $"Would then merge {branch.Remote}/{branch.Follows}, apply, and push to {branch.Remote}/{branch.Name}."
            );
            return transaction.Finish();
        }

        transaction.HasDoneMore = pending.Count > 0;
        var outcome = "failed";
        try
        {
            outcome = exchange.Run(ApplyFlags.Read(run));
        }
        finally
        {
            new LastSync(DateTimeOffset.UtcNow, outcome).Write(transaction.Store);
        }
        return transaction.Finish();
    }

    private static bool IsTooSoon(Workspace workspace, GitRepository git, Branch branch) =>
        LastSync.Read(workspace.Store) is { Outcome: LastSync.Done } last
        && (DateTimeOffset.UtcNow - last.Time).Duration() < Pause
        && branch.Remote is not null
        && Commits.Compare(git, branch.Published) == (0, 0);
}
