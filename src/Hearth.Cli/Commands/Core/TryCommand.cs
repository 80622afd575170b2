using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Cli.Reference;
using Hearth.Host;
using Hearth.Workflows.Starting;

namespace Hearth.Cli.Commands.Core;

internal static class TryCommand
{
    private static readonly Argument<string?> From = Takes.Optional(
        "URL|DIR",
        "The repository to try; default: the built-in starter"
    );
    private static readonly Option<string?> Shell = Takes.Value(
        "--shell",
        "SHELL",
        "The shell to open; default: $SHELL"
    );
    private static readonly Option<bool> Keep = Takes.Flag("--keep", "Leave the throwaway home behind, to look at");

    private static readonly Option<bool> Sandbox = Takes.Flag(
        "--sandbox",
        "Keep the repository's code from your home and the network; needs bubblewrap"
    );

    public static Subcommand Build() =>
        new Subcommand(
            "try",
            "Open a shell in a throwaway home made from a repository",
            "hearth try",
            "hearth try @ada --sandbox",
            "hearth try https://example.com/ada/dotfiles.git -- ls -A"
        )
            .Takes(From, ApplyFlags.Branch, Shell, Keep, Sandbox, ApplyFlags.Only, ApplyFlags.Copy)
            .TakesTail(Tail.AfterDashes, "[-- CMD...]")
            .Writes()
            .Runs(Execute);

    private static ExitCode Execute(CommandCall call)
    {
        // A command's own output must be all that standard output carries.
        var output =
            call.Rest.Count > 0 && !call.Out.IsJson ? call.Out.With(call.Out.Style with { IsAside = true }) : call.Out;
        var code = TryWorkflow.Run(
            (call with { Out = output }).Session,
            new(
                call.Get(From),
                call.Get(ApplyFlags.Branch),
                call.Get(Shell),
                call.Has(Keep),
                call.Has(Sandbox),
                ApplyFlags.Read(call),
                call.Rest,
                JsonSchema.Text
            )
        );
        output.Flush();
        return (ExitCode)(code ?? 0);
    }
}
