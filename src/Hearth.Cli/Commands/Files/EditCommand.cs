using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Workflows.Editing;

namespace Hearth.Cli.Commands.Files;

internal static class EditCommand
{
    private static readonly Argument<string?> What = Takes.Optional(
        "TARGET|TOPIC",
        "A managed file, a topic, or 'secrets' for secrets.age; default: the config"
    );
    private static readonly Option<bool> Commit = Takes.Flag("--commit", "Commit the edit");

    public static Subcommand Build() =>
        new Subcommand(
            "edit",
            "Open a source in $VISUAL or $EDITOR, then apply it",
            "hearth edit ~/.gitconfig --commit",
            "hearth edit nvim"
        )
            .Takes(What, Commit, GlobalOptions.AllowSecrets)
            .Writes()
            .Runs(Execute);

    private static ExitCode Execute(CommandCall call) =>
        call.Conclude(EditWorkflow.Run(call.Session, new(call.Get(What), call.Has(Commit))));
}
