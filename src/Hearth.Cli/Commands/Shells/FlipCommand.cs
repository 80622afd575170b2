using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Workflows.PackTasks;

namespace Hearth.Cli.Commands.Shells;

internal static class FlipCommand
{
    private static readonly Argument<string> From = Takes.Required("PATH", "The file or folder to move");
    private static readonly Argument<string> To = Takes.Required("TO", "Its new path, or a folder to move it into");

    public static Subcommand Build() =>
        new Subcommand("__flip", "Move a file or folder, and leave a link in its place") { Hidden = true }
            .Takes(From, To)
            .Writes()
            .Runs(Execute);

    private static ExitCode Execute(CommandCall call) =>
        call.Conclude(FlipWorkflow.Run(call.Session, new(call.Get(From), call.Get(To))));
}
