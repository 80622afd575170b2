using Hearth.Cli.Commands.Layouts;
using Hearth.Cli.Framework;

namespace Hearth.Cli.Commands.Core;

internal static class CoreCommands
{
    public static Listing[] All =>
        [
            new("try", TryCommand.Build),
            new("init", InitCommand.Build),
            new("apply", ApplyCommand.Build),
            new("status", StatusCommand.Build),
            new("diff", DiffCommand.Build),
            new("list", ListCommand.Build),
            new("history", HistoryCommand.Build),
            new("undo", UndoCommand.Build),
            new("repo", RepoCommand.Build),
            new("migrate", MigrateCommand.Build),
        ];
}
