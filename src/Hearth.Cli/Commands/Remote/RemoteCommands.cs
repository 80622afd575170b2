using Hearth.Cli.Framework;

namespace Hearth.Cli.Commands.Remote;

internal static class RemoteCommands
{
    public static Listing[] All =>
        [
            new("remote", RemoteCommand.Build),
            new("enter", EnterCommand.Build),
            new("dev", DevCommand.Build),
            new("projects", ProjectsCommand.Build),
        ];
}
