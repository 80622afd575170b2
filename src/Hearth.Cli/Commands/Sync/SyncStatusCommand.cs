using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Cli.Workspaces;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Text;

namespace Hearth.Cli.Commands.Sync;

internal static class SyncStatusCommand
{
    public static Subcommand Build() =>
        new Subcommand(
            "status",
            "Show the last sync, and what is ahead, behind or uncommitted",
            "hearth sync status"
        ).Runs(Execute);

    private static ExitCode Execute(Run run)
    {
        var workspace = Workspace.Find(run).Require();
        var git = workspace.Git.IsRepository ? workspace.Git : CheckedCommits.Ready(workspace, workspace.Git);
        var (branch, last, dirty) = (Branch.Of(git), LastSync.Read(workspace.Store), Commits.Pending(git));
        var (ahead, behind) = branch is { Remote: not null }
            ? (Commits.Compare(git, branch.Published).Ahead, Commits.Compare(git, branch.Upstream).Behind)
            : (0, 0);
        var (isAuto, upstream) = (
            AutoSync.IsOn(workspace.Load(settingsOnly: true)),
            branch?.Remote is null ? null : $"{branch.Remote}/{branch.Follows}"
        );
        run.Out.Event(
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
        run.Out.Table([
            [
                "branch",
                $"{branch?.Name ?? "(none)"}, {(upstream is null ? "with no remote" : $"following {upstream}")}",
            ],
            ["last run", last is null ? "never" : $"{last.Time.ToLocalTime():yyyy-MM-dd HH:mm}, {last.Outcome}"],
            ["ahead", Words.Count(ahead, "commit")],
            ["behind", $"{Words.Count(behind, "commit")}{Paint.Dim(", as of the last fetch")}"],
            [
                "dirty",
                dirty.Count == 0 ? "no" : Paint.OneLine(Words.List(dirty.Select(change => change.Name), most: 5)),
            ],
            ["daily sync", isAuto ? "on" : "off"],
        ]);
        return ExitCode.Done;
    }
}
