using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Workflows.Applying;

namespace Hearth.Cli.Commands.Core;

internal static class ApplyCommand
{
    private static readonly Argument<string?> From = Takes.Optional(
        "URL|DIR",
        "A git URL to clone, or a folder; default: your repository"
    );
    private static readonly Option<bool> Pull = Takes.Flag("--pull -p", "Pull first");
    private static readonly Option<bool> AllowDirty = Takes.Flag(
        "--allow-dirty",
        "Apply uncommitted changes in spite of sync.require-clean"
    );

    public static Subcommand Build() =>
        new Subcommand(
            "apply",
            "Make this machine match the repository, after showing the plan",
            "hearth apply https://example.com/ada/dotfiles.git",
            "hearth apply --only vim --dry-run"
        )
            .Takes([
                From,
                ApplyFlags.Branch,
                Pull,
                ApplyFlags.Overwrite,
                ApplyFlags.NoBackup,
                ApplyFlags.Copy,
                .. ApplyFlags.Scope,
                ApplyFlags.Diff,
                AllowDirty,
                GlobalOptions.AllowSecrets,
                GlobalOptions.ShowSecrets,
            ])
            .Writes()
            .Runs(Execute);

    private static ExitCode Execute(CommandCall call) =>
        call.Conclude(
            ApplyWorkflow.Run(
                call.Session,
                new(
                    ApplyFlags.Read(call) with
                    {
                        Copy = call.Has(ApplyFlags.Copy),
                    },
                    call.Get(From),
                    call.Get(ApplyFlags.Branch),
                    call.Has(Pull),
                    call.Has(AllowDirty)
                )
            )
        );
}
