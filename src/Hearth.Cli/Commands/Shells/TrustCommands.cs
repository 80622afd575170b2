using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Workflows.Shortcuts;

namespace Hearth.Cli.Commands.Shells;

internal static class TrustCommands
{
    private static readonly Argument<string?> Folder = Takes.Optional(
        "DIR",
        "The project; default: the nearest one from here up"
    );

    public static Subcommand BuildAllow() =>
        new Subcommand("allow", "Trust a project's file as it is now", "hearth allow", "hearth allow ~/code/site")
            .Takes(Folder)
            .Writes()
            .Runs(call => Execute(call, allow: true));

    public static Subcommand BuildDeny() =>
        new Subcommand("deny", "Stop trusting a project's file", "hearth deny")
            .Takes(Folder)
            .Writes()
            .Runs(call => Execute(call, allow: false));

    private static ExitCode Execute(CommandCall call, bool allow)
    {
        foreach (var (path, summary) in TrustWorkflow.Run(call.Session, new(call.Get(Folder), allow)))
        {
            var verb = call.Session.DryRun ? (allow ? "Would allow" : "Would deny") : (allow ? "Allowed" : "Denied");
            call.Out.Line($"{verb} {call.Show(AbsPath.From(path))}{summary}");
            call.Out.Event("trust", ("file", path), ("allowed", allow));
        }
        return ExitCode.Done;
    }
}
