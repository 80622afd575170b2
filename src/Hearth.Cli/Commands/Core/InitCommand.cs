using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Cli.Reference;
using Hearth.Host;
using Hearth.Workflows.Starting;

namespace Hearth.Cli.Commands.Core;

internal static class InitCommand
{
    private static readonly Argument<string?> From = Takes.Optional(
        "URL",
        "A repository to clone; without one, the starter is written"
    );
    private static readonly Option<bool> Apply = Takes.Flag("--apply", "Apply it afterwards");
    private static readonly Option<bool> KeepInPlace = Takes.Flag(
        "--in-place",
        "Use no links: keep git's data aside, with your home as the work tree"
    );
    private static readonly Option<string?> Name = Takes.Value("--name", "NAME", "Your name, for the starter");
    private static readonly Option<string?> Email = Takes.Value(
        "--email",
        "EMAIL",
        "Your email address, for the starter"
    );
    private static readonly Option<string?> Shell = Takes.Value(
        "--shell",
        "SHELL",
        "The only shell that the starter hooks; default: all that are installed",
        Starter.Shells
    );

    public static Subcommand Build() =>
        new Subcommand(
            "init",
            "Start a repository from the starter, or clone yours without applying it",
            "hearth init",
            "hearth init git@example.com:ada/dotfiles.git --apply"
        )
            .Takes(From, ApplyFlags.Branch, Apply, KeepInPlace, Name, Email, Shell)
            .Writes()
            .Runs(Execute);

    private static ExitCode Execute(CommandCall call) =>
        call.Conclude(
            InitWorkflow.Run(
                call.Session,
                new(
                    call.Get(From),
                    call.Get(ApplyFlags.Branch),
                    call.Has(Apply),
                    call.Has(KeepInPlace),
                    call.Get(Name),
                    call.Get(Email),
                    call.Get(Shell),
                    JsonSchema.Text
                )
            )
        );
}
