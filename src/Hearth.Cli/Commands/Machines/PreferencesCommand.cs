using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Workflows.Recording;

namespace Hearth.Cli.Commands.Machines;

internal static class PreferencesCommand
{
    private static readonly Argument<string[]> Scripts = Takes.Many(
        "SCRIPT",
        "Shell scripts to read; default: those of the repository"
    );

    public static Subcommand Build() =>
        new Subcommand(
            "preferences",
            "Bring macOS and GNOME settings from scripts into the config",
            "hearth preferences import"
        ).Takes(
            new Subcommand(
                "import",
                "Turn 'defaults write' and 'gsettings set' lines into [preferences], without running them",
                "hearth preferences import",
                "hearth preferences import ~/.macos -n"
            )
                .Takes(Scripts)
                .Writes()
                .Runs(call => call.Conclude(ImportPreferencesWorkflow.Run(call.Session, call.Get(Scripts))))
        );
}
