using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Workflows.Shortcuts;

namespace Hearth.Cli.Commands.Shells.Alias;

internal static class AliasRemoveCommand
{
    private static readonly Argument<string[]> Names = Takes.Many(
        "ALIAS",
        "An alias, a function or a folder's name",
        required: true
    );

    public static Subcommand Build() =>
        new Subcommand("remove", "Remove shortcuts; one from a pack is switched off", "hearth alias remove gs")
            .Takes(Names)
            .Writes()
            .Runs(Execute);

    private static ExitCode Execute(CommandCall call) =>
        call.Conclude(RemoveShortcutWorkflow.Run(call.Session, new(call.Get(Names))));
}
