using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Workflows.Removing;

namespace Hearth.Cli.Commands.Files;

internal static class RemoveCommand
{
    private static readonly Argument<string[]> Paths = Takes.Many(
        "PATH",
        "Targets, or folders of them",
        required: true
    );

    private static readonly Option<bool> Delete = Takes.Flag(
        "--delete",
        "Delete the files too, here and on machines that sync"
    );

    public static Subcommand Build() =>
        new Subcommand("remove", "Stop managing files, leaving real ones behind", "hearth remove ~/.vimrc")
            .Takes(Paths, Delete)
            .Writes()
            .Runs(Execute);

    private static ExitCode Execute(CommandCall call) =>
        call.Conclude(RemoveWorkflow.Run(call.Session, new(call.Get(Paths), call.Has(Delete))));
}
