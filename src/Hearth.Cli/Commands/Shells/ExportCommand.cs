using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Shells;
using Hearth.Shells.Startup;
using Hearth.Workflows.Shortcuts;

namespace Hearth.Cli.Commands.Shells;

internal static class ExportCommand
{
    private static readonly Argument<string> Folder = Takes.Required("DIR", "Where the files go");
    private static readonly Option<string[]> Shells = Takes
        .Values("--shell", "SHELL", "Only this shell; default: bash, zsh, fish, pwsh and nu")
        .AcceptOnlyFromAmong([.. KnownShells.Names]);
    private static readonly Option<string[]> Only = Takes
        .Values("--only", "PART", "Only this part")
        .AcceptOnlyFromAmong([.. PortableCode.Parts]);

    public static Subcommand Build() =>
        new Subcommand(
            "export",
            "Write start-up files that work without hearth",
            "hearth export ~/rc",
            "hearth export out --shell bash --only aliases"
        )
            .Takes(Folder, Shells, Only)
            .Writes()
            .Runs(Execute);

    private static ExitCode Execute(CommandCall call) =>
        call.Conclude(ExportWorkflow.Run(call.Session, new(call.Get(Folder), call.Get(Shells), call.Get(Only))));
}
