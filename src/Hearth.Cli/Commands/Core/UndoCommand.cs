using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Workflows.Undoing;

namespace Hearth.Cli.Commands.Core;

internal static class UndoCommand
{
    private static readonly Argument<string?> Number = Takes.Optional(
        "N",
        "The transaction to revert; default: the newest that is not undone"
    );

    public static Subcommand Build() =>
        new Subcommand("undo", "Put files back as a transaction found them", "hearth undo", "hearth undo 3 --dry-run")
            .Takes(Number)
            .Writes()
            .Runs(Execute);

    private static ExitCode Execute(CommandCall call) =>
        call.Conclude(
            UndoWorkflow.Run(call.Session, new(call.Get(Number) is { } text ? Takes.Count(text, "N") : null))
        );
}
