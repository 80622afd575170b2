using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Workflows.Adding;

namespace Hearth.Cli.Commands.Files;

internal static class IgnoreCommand
{
    private static readonly Argument<string[]> Paths = Takes.Many("PATH", "Files or folders in home", required: true);

    public static Subcommand Build() =>
        new Subcommand("ignore", "Stop proposing a path for the repository", "hearth ignore ~/.config/nvim/spell")
            .Takes(Paths)
            .Writes()
            .Runs(call => call.Conclude(IgnoreWorkflow.Run(call.Session, new(call.Get(Paths)))));
}
