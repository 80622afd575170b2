using Hearth.Cli.Doctor;
using Hearth.Cli.Framework;

namespace Hearth.Cli.Commands.Assistance;

internal static class HelpCommands
{
    public static Listing[] All =>
        [
            new("doctor", DoctorCommand.Build),
            new("docs", DocsCommand.Build),
            new("schema", SchemaCommand.Build),
            new("completions", CompletionsCommand.Build),
            new("__complete", Completer.Build),
            new(DetachCommand.Name, DetachCommand.Build),
        ];
}
