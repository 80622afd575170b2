using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Cli.Workspaces;
using Hearth.Host;
using Hearth.Remote.Hosts;
using Hearth.Shells.Compiler;

namespace Hearth.Cli.Commands.Remote;

internal static class EnterCommand
{
    private static readonly Argument<string> Target = Takes.Required(
        "[USER@]TARGET",
        "A name from [targets], or any host that ssh knows"
    );
    private static readonly Option<bool> NoTmux = Takes.Flag("--no-tmux", "Open a plain shell");
    private static readonly Option<string?> Session = Takes.Value("--session -s", "NAME", "The tmux session");

    public static Subcommand Build() =>
        new Subcommand(
            "enter",
            "Open SSH into a named tmux session",
            "hearth enter work@ec2",
            "hearth enter root@web1 --no-tmux"
        )
            .Takes(Target, NoTmux, Session, RemoteCommand.SshConfig, GlobalOptions.DryRun)
            .Runs(Execute);

    private static ExitCode Execute(Run run)
    {
        var target = SshTarget.Resolve(Workspace.Find(run).Load(settingsOnly: true), run.Get(Target));
        if (run.Get(Session) is { } name)
            target = target with { Session = SshTarget.SessionName(name) };
        var ssh = target.Ssh(
            run.Machine,
            ["-t", .. RemoteCommand.SshOptions(run)],
            target.EnterCommand(useTmux: !run.Has(NoTmux))
        );
        if (!run.DryRun)
            return (ExitCode)run.Attach(ssh);

        DryRuns.Show(run, ssh);
        if (
            run.Machine.Variable("TERM") is { } term
            && term.Split('-').Any(word => word is "ghostty" or "wezterm" or "kitty" or "foot")
        )
            run.Out.Note(
                $"many hosts do not know the terminal {term}",
                $"to teach this one: infocmp -x {Quoting.Posix(term)} | ssh {target.Destination} -- tic -x -"
            );
        return ExitCode.Done;
    }
}
