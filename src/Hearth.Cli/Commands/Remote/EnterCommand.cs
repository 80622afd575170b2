using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Remote.Hosts;
using Hearth.Shells.Compiler;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Shipping;
using Hearth.Workflows.Workspaces;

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
            .Takes(Target, NoTmux, Session, RemoteFlags.SshConfig, GlobalOptions.DryRun)
            .Runs(Execute);

    private static ExitCode Execute(CommandCall call)
    {
        var target = SshTarget.Resolve(Workspace.Find(call.Session).Load(settingsOnly: true), call.Get(Target));
        if (call.Get(Session) is { } name)
            target = target with { Session = SshTarget.SessionName(name) };
        var ssh = target.Ssh(
            call.Machine,
            ["-t", .. RemoteWorkflow.SshOptions(call.Session, call.Get(RemoteFlags.SshConfig))],
            target.EnterCommand(useTmux: !call.Has(NoTmux))
        );
        if (!call.Session.DryRun)
            return (ExitCode)call.Session.Attach(ssh);

        call.Session.Report(new ProgramSkipped(ssh));
        if (
            call.Machine.Variable("TERM") is { } term
            && term.Split('-').Any(word => word is "ghostty" or "wezterm" or "kitty" or "foot")
        )
            call.Out.Note(
                $"many hosts do not know the terminal {term}",
                $"to teach this one: infocmp -x {Quoting.Posix(term)} | ssh {target.Destination} -- tic -x -"
            );
        return ExitCode.Done;
    }
}
