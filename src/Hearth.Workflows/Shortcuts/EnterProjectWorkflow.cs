using Hearth.Config.Model;
using Hearth.Host;
using Hearth.Shells;
using Hearth.Shells.Compiler;
using Hearth.Shells.Projects;
using Hearth.Shells.Setup;
using Hearth.Workflows.Sessions;

namespace Hearth.Workflows.Shortcuts;

public sealed record EnterProjectRequest(string Name, string Folder);

/// <summary>Gives the code that enters the project in a folder.</summary>
public static class EnterProjectWorkflow
{
    public static void Run(Session session, EnterProjectRequest request)
    {
        var project = Project.At(session.PathFrom(request.Folder), session.Places);
        foreach (var notice in project.Notices)
            session.Notice(notice);
        if (project.Layers.Count == 0)
            return;
        var shell = (Shell)KnownShells.Named(request.Name)!;
        ShellSetup setup;
        try
        {
            setup = new(ShellSetupLoader.Configuration(session));
        }
        catch (HearthException)
        {
            // The repository may be half edited, and a project needs it only for the aliases that its own use.
            setup = new(new Configuration(session.Machine, new(session.Machine, null, [])));
        }
        session.Print(project.Enter(setup, shell));
        foreach (var notice in setup.Notices.Distinct().Where(notice => Path.GetFileName(notice.At?.File) is ['.', ..]))
            session.Notice(notice);
    }
}
