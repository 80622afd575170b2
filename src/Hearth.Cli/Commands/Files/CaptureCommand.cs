using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Workflows.Capturing;

namespace Hearth.Cli.Commands.Files;

internal static class CaptureCommand
{
    private static readonly Argument<string[]> Paths = Takes.Many(
        "PATH",
        "Targets, or folders of them; default: all that were edited"
    );

    public static Subcommand Build() =>
        new Subcommand(
            "capture",
            "Merge edits of live files back into the repository",
            "hearth capture",
            "hearth capture ~/.gitconfig --dry-run"
        )
            .Takes(Paths, GlobalOptions.AllowSecrets, GlobalOptions.ShowSecrets)
            .Writes()
            .Runs(Execute);

    private static ExitCode Execute(CommandCall call) =>
        call.Conclude(CaptureWorkflow.Run(call.Session, new(call.Get(Paths))));
}
