using Hearth.Cli.Commands.Shells.Alias;
using Hearth.Cli.Commands.Shells.Grammar;
using Hearth.Cli.Commands.Shells.Tasks;
using Hearth.Cli.Framework;

namespace Hearth.Cli.Commands.Shells;

internal static class ShellCommands
{
    public static Listing[] All =>
        [
            new("alias", AliasCommand.Build),
            new("which", WhichCommand.Build),
            new("packs", PacksCommand.Build),
            new("grammar", GrammarCommand.Build),
            new("shell", ShellCommand.Build),
            new("export", ExportCommand.Build),
            new("allow", TrustCommands.BuildAllow),
            new("deny", TrustCommands.BuildDeny),
            new("__project", ProjectCommand.Build),
            new("__say", SayCommand.Build),
            new("__do", DoCommand.Build),
            new("__flip", FlipCommand.Build),
        ];
}
