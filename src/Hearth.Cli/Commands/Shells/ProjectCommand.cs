using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Host;
using Hearth.Shells;
using Hearth.Workflows.Shortcuts;

namespace Hearth.Cli.Commands.Shells;

/// <summary>What a prompt hook runs when a project file comes into reach.</summary>
internal static class ProjectCommand
{
    private static readonly Argument<string> Name = Takes.Required(
        "SHELL",
        "The shell that asks",
        [.. KnownShells.All.Select(shell => shell.Name)]
    );
    private static readonly Argument<string> Folder = Takes.Required("DIR", "Its working folder");

    public static Subcommand Build() =>
        new Subcommand("__project", "Print the code that enters the project in a folder") { Hidden = true }
            .Takes(Name, Folder)
            .Runs(Execute);

    private static ExitCode Execute(CommandCall call)
    {
        EnterProjectWorkflow.Run(call.Session, new(call.Get(Name), call.Get(Folder)));
        return ExitCode.Done;
    }
}
