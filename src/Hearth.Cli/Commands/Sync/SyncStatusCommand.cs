using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Workflows.Syncing;

namespace Hearth.Cli.Commands.Sync;

internal static class SyncStatusCommand
{
    public static Subcommand Build() =>
        new Subcommand(
            "status",
            "Show the last sync, and what is ahead, behind or uncommitted",
            "hearth sync status"
        ).Runs(Execute);

    private static ExitCode Execute(CommandCall call)
    {
        var status = SyncStatusWorkflow.Run(call.Session);
        var (branch, last, dirty, ahead, behind, isAuto) = status;
        var upstream = branch?.Remote is null ? null : $"{branch.Remote}/{branch.Follows}";
        call.Out.Event(
            "sync",
            ("branch", branch?.Name),
            ("upstream", upstream),
            ("last_run", last?.Time),
            ("outcome", last?.Outcome),
            ("ahead", ahead),
            ("behind", behind),
            ("dirty", dirty.Count),
            ("auto", isAuto)
        );
        foreach (var push in status.Machines)
            call.Out.Event("last_push", ("host", push.Host), ("time", push.Time), ("commit", push.Commit));
        call.Out.Table([
            [
                "branch",
                $"{branch?.Name ?? "(none)"}, {(upstream is null ? "with no remote" : $"following {upstream}")}",
            ],
            ["last run", last is null ? "never" : $"{last.Time.ToLocalTime():yyyy-MM-dd HH:mm}, {last.Outcome}"],
            ["ahead", Words.Count(ahead, "commit")],
            ["behind", $"{Words.Count(behind, "commit")}{Paint.Dim(", as of the last fetch")}"],
            [
                "dirty",
                dirty.Count == 0 ? "no" : Words.OneLine(Words.List(dirty.Select(change => change.Name), most: 5)),
            ],
            ["daily sync", isAuto ? "on" : "off"],
            .. status.Machines.Select(
                (push, index) =>
                    new[]
                    {
                        index == 0 ? "last push" : "",
                        $"{push.Time.ToLocalTime():yyyy-MM-dd HH:mm}, {Words.Visible(Words.OneLine(push.Host))}",
                    }
            ),
        ]);
        return ExitCode.Done;
    }
}
