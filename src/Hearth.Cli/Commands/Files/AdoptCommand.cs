using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Cli.Reference;
using Hearth.Workflows.Adopting;

namespace Hearth.Cli.Commands.Files;

internal static class AdoptCommand
{
    private static readonly Argument<string[]> Paths = Takes.Many("PATH", "Where to look; default: all of your home");
    private static readonly Option<bool> NoPackages = Takes.Flag(
        "--no-packages",
        "Propose no program and no plugin clone"
    );
    private static readonly Option<bool> Shortcuts = Takes.Flag(
        "--shortcuts",
        "Also move the aliases, functions and variables of your start-up files into the config"
    );
    private static readonly Option<bool> All = Takes.Flag("--all -a", "Also propose what you have passed over before");

    public static Subcommand Build() =>
        new Subcommand(
            "adopt",
            "Find the settings and programs that your home has, and take in those that you tick",
            "hearth adopt",
            "hearth adopt ~/.config --dry-run"
        )
            .Takes(Paths, NoPackages, Shortcuts, All, GlobalOptions.AllowSecrets)
            .Writes()
            .Runs(call =>
                call.Conclude(
                    AdoptWorkflow.Run(
                        call.Session,
                        new(call.Get(Paths), call.Has(NoPackages), call.Has(Shortcuts), call.Has(All), JsonSchema.Text)
                    )
                )
            );
}
