using System.CommandLine;
using Hearth.Cli.Framework;
using Hearth.Config.Model;
using Hearth.Host;
using Hearth.Shells.Compiler;
using Hearth.Shells.Projects;
using Hearth.Shells.Setup;

namespace Hearth.Cli.Commands.Shells;

/// <summary>What a prompt hook runs when a project file comes into reach.</summary>
internal static class ProjectCommand
{
    private static readonly Argument<string> Name = Takes.Required(
        "SHELL",
        "The shell that asks",
        [.. Shell.All.Select(shell => shell.Name)]
    );
    private static readonly Argument<string> Folder = Takes.Required("DIR", "Its working folder");

    public static Subcommand Build() =>
        new Subcommand("__project", "Print the code that enters the project in a folder") { Hidden = true }
            .Takes(Name, Folder)
            .Runs(Execute);

    private static ExitCode Execute(Run run)
    {
        var project = Project.At(run.PathFrom(run.Get(Folder)), run.Places);
        foreach (var notice in project.Notices)
            run.Out.Notice(notice);
        if (project.Layers.Count == 0)
            return ExitCode.Done;
        var shell = (Shell)Dialect.Named(run.Get(Name))!;
        ShellSetup setup;
        try
        {
            setup = new(ShellSetupLoader.Configuration(run));
        }
        catch (HearthException)
        {
            // The repository may be half edited, and a project needs it only for the aliases that its own use.
            setup = new(new Configuration(run.Machine, new(run.Machine, null, [])));
        }
        run.Out.Raw(project.Enter(setup, shell));
        foreach (var notice in setup.Notices.Distinct().Where(notice => Path.GetFileName(notice.At?.File) is ['.', ..]))
            run.Out.Notice(notice);
        return ExitCode.Done;
    }
}
