using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Workflows.Syncing;

namespace Hearth.Cli.Commands.Sync;

internal static class SyncCommand
{
    private static readonly Option<bool> Force = Takes.Flag(
        "--force",
        "Sync even if the last one was under five minutes ago"
    );
    private static readonly Option<bool> Capture = Takes.Flag(
        "--capture",
        "Take the edits of copies in without asking"
    );
    private static readonly Option<string?> Message = Takes.Value("--message -m", "TEXT", "The commit message");

    public static Subcommand Build() =>
        new Subcommand(
            "sync",
            "Take in what is new, commit, merge what other machines pushed, apply, and push",
            "hearth sync",
            "hearth sync --resolve"
        )
            .Takes(
                Force,
                Capture,
                Message,
                Resolve,
                Take,
                GlobalOptions.AllowSecrets,
                ApplyFlags.NoPackages,
                ApplyFlags.NoScripts,
                ApplyFlags.NoSystem
            )
            .Takes(SyncStatusCommand.Build(), Switch(on: true), Switch(on: false), Background())
            .Writes()
            .Runs(Execute);

    private static readonly Option<bool> Resolve = Takes.Flag("--resolve", "Go through the conflicts one by one");
    private static readonly Option<string?> Take = Takes.Value(
        "--take",
        "SIDE",
        "Resolve every conflict for one side: mine or theirs",
        "mine",
        "theirs"
    );

    private static Subcommand Switch(bool on) =>
        new Subcommand(
            on ? "on" : "off",
            on ? "Pull and apply in the background, at most once a day" : "Stop the daily sync",
            on ? "hearth sync on" : "hearth sync off"
        )
            .Writes()
            .Runs(call => call.Conclude(DailySync.Switch(call.Session, on)));

    private static Subcommand Background() =>
        new Subcommand("background", "The daily sync, as a shell starts it") { Hidden = true }.Runs(call =>
            DailySync.RunIfDue(call.Session) ? ExitCode.Done : ExitCode.NeedsUser
        );

    private static Resolution ResolutionOf(CommandCall call) =>
        call.Get(Take) switch
        {
            "mine" => Resolution.Mine,
            "theirs" => Resolution.Theirs,
            _ => call.Has(Resolve) ? Resolution.OneByOne : Resolution.None,
        };

    private static ExitCode Execute(CommandCall call) =>
        call.Conclude(
            SyncWorkflow.Run(
                call.Session,
                new(ApplyFlags.Read(call), call.Has(Force), call.Get(Message), ResolutionOf(call), call.Has(Capture))
            )
        );
}
