using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Workflows.Adding;

namespace Hearth.Cli.Commands.Files;

internal static class AddCommand
{
    private static readonly Argument<string[]> Paths = Takes.Many("PATH", "Files or folders", required: true);
    private static readonly Option<string?> Topic = Takes.Value(
        "--topic",
        "TOPIC",
        "The topic to put them in; default: the app's name"
    );
    private static readonly Option<bool> Copy = Takes.Flag("--copy", "Keep a real file in place of a link");
    private static readonly Option<bool> Template = Takes.Flag("--template", "Store it as a template");
    private static readonly Option<bool> Encrypt = Takes.Flag("--encrypt", "Store it encrypted with age");

    public static Subcommand Build() =>
        new Subcommand(
            "add",
            "Move files into the repository, and link them",
            "hearth add ~/.config/nvim",
            "hearth add ~/.netrc --encrypt"
        )
            .Takes(Paths, Topic, Copy, Template, Encrypt, GlobalOptions.AllowSecrets)
            .Writes()
            .Runs(Execute);

    private static ExitCode Execute(CommandCall call) =>
        call.Conclude(
            AddWorkflow.Run(
                call.Session,
                new(call.Get(Paths), new(call.Get(Topic), call.Has(Copy), call.Has(Template), call.Has(Encrypt)))
            )
        );
}
