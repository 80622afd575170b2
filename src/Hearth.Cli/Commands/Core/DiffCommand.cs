using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Workflows.Inspecting;

namespace Hearth.Cli.Commands.Core;

internal static class DiffCommand
{
    private static readonly Argument<string[]> Paths = Takes.Many(
        "PATH",
        "Targets or sources, or folders of them; default: all"
    );
    private static readonly Option<bool> Check = Takes.Flag("--check", "Exit 3 if anything differs");

    public static Subcommand Build() =>
        new Subcommand(
            "diff",
            "Show how files and preferences differ: - is on this machine, + is in the repository",
            "hearth diff ~/.gitconfig"
        )
        {
            IsPaged = true,
        }
            .Takes([Paths, Check, ApplyFlags.Copy, .. ApplyFlags.Scope, GlobalOptions.ShowSecrets])
            .Runs(Execute);

    private static ExitCode Execute(CommandCall call) =>
        DiffWorkflow.Run(call.Session, new(ApplyFlags.Read(call), call.Get(Paths))) && call.Has(Check)
            ? ExitCode.NeedsUser
            : ExitCode.Done;
}
