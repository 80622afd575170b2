using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Workflows.Moving;

namespace Hearth.Cli.Commands.Files;

internal static class MoveCommand
{
    private static readonly Argument<string> From = Takes.Required("TARGET", "A managed file, or a folder of them");
    private static readonly Argument<string> To = Takes.Required("PATH", "Its new name, or a folder to move it into");

    public static Subcommand Build() =>
        new Subcommand(
            "mv",
            "Rename a managed file or folder, and its source",
            "hearth mv ~/.vimrc ~/.config/vim/vimrc"
        )
            .Takes(From, To)
            .Writes()
            .Runs(call => call.Conclude(MoveWorkflow.Run(call.Session, new(call.Get(From), call.Get(To)))));
}
