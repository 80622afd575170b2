using Hearth.Cli.Framework;

namespace Hearth.Cli.Commands.Shells.Alias;

internal static class AliasCommand
{
    public static Subcommand Build() =>
        new Subcommand(
            "alias",
            "Add, remove, list, import, check and suggest shortcuts",
            "hearth alias add gs 'git status'",
            "hearth alias list git"
        ).Takes(
            AliasAddCommands.BuildAdd(),
            AliasAddCommands.BuildDir(),
            AliasRemoveCommand.Build(),
            AliasListCommand.Build(),
            AliasImportCommand.Build(),
            AliasCheckCommand.Build(),
            AliasSuggestCommand.Build()
        );
}
