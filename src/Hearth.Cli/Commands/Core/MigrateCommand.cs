using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Workflows.Migrating;

namespace Hearth.Cli.Commands.Core;

internal static class MigrateCommand
{
    private static readonly Option<string?> To = Takes.Value(
        "--to",
        "DIR",
        "Write a new folder; without it, a new branch"
    );

    public static Subcommand Build() =>
        new Subcommand(
            "migrate",
            "Rewrite another tool's repository in hearth's layout",
            "hearth migrate --to ~/dotfiles-new",
            "hearth migrate --repo ~/.local/share/chezmoi --dry-run"
        )
            .Takes(To, GlobalOptions.AllowSecrets)
            .Writes()
            .Runs(Execute);

    private static ExitCode Execute(CommandCall call) =>
        MigrateWorkflow.Run(call.Session, new(call.Get(To))) is { } summary ? call.Conclude(summary) : ExitCode.Done;
}
