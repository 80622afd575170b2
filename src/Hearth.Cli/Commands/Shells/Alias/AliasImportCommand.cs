using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Workflows.Shortcuts;

namespace Hearth.Cli.Commands.Shells.Alias;

internal static class AliasImportCommand
{
    private static readonly Argument<string[]> Files = Takes.Many(
        "FILE",
        "A bash, zsh or fish file, or a flat YAML or JSON map",
        required: true
    );
    private static readonly Option<bool> Dirs = Takes.Flag("--dirs", "The map's values are folders");
    private static readonly Option<bool> Gh = Takes.Flag("--gh", "The map's values are gh's commands");
    private static readonly Option<bool> Move = Takes.Flag("--move", "Also take what is imported out of the file");
    private static readonly Option<bool> Force = Takes.Flag("--force", "Replace shortcuts that you already have");
    private static readonly Option<string?> Language = Takes.Value(
        "--shell",
        "SHELL",
        "The file's language, if its name does not tell",
        "bash",
        "zsh",
        "fish"
    );

    public static Subcommand Build() =>
        new Subcommand(
            "import",
            "Take in a file's aliases, functions, exports and PATH, without running it",
            "hearth alias import ~/.bashrc",
            "hearth alias import --move ~/.zshrc",
            "hearth alias import --dirs folders.yaml"
        )
            .Takes(Files, Move, Dirs, Gh, Force, Language, GlobalOptions.AllowSecrets)
            .Writes()
            .Runs(Execute);

    private static ExitCode Execute(CommandCall call) =>
        call.Conclude(
            ImportWorkflow.Run(
                call.Session,
                new(call.Get(Files), call.Has(Dirs), call.Has(Force), call.Get(Language))
                {
                    Move = call.Has(Move),
                    Gh = call.Has(Gh),
                }
            )
        );
}
