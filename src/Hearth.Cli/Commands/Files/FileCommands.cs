using Hearth.Cli.Commands.Sync;
using Hearth.Cli.Framework;

namespace Hearth.Cli.Commands.Files;

internal static class FileCommands
{
    public static Listing[] All =>
        [
            new("add", AddCommand.Build),
            new("remove", RemoveCommand.Build),
            new("edit", EditCommand.Build),
            new("capture", CaptureCommand.Build),
            new("sync", SyncCommand.Build),
        ];
}
