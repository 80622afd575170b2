using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Workflows.Speeding;

namespace Hearth.Cli.Commands.Shells;

internal static class SpeedCommand
{
    private static readonly Argument<string?> Shell = Takes.Optional(
        "SHELL",
        "bash, zsh, fish, pwsh or nu; default: the one in $SHELL"
    );
    private static readonly Option<bool> Fix = Takes.Flag(
        "--fix",
        "Rewrite the lines that a cache can stand in for, and check the result"
    );
    private static readonly Option<bool> Login = Takes.Flag(
        "--login -l",
        "Start a login shell, as SSH and tmux do; on a Mac it always is one"
    );

    public static Subcommand Build() =>
        new Subcommand(
            "speed",
            "Show which lines make your shell slow to start, and make them fast",
            "hearth speed",
            "hearth speed zsh --fix"
        )
            .Takes(Shell, Fix, Login)
            .Writes()
            .Runs(Execute);

    private static ExitCode Execute(CommandCall call)
    {
        var summary = SpeedWorkflow.Run(call.Session, new(call.Get(Shell), call.Has(Login), call.Has(Fix)));
        return call.Has(Fix) ? call.Conclude(summary) : ExitCode.Done;
    }
}
