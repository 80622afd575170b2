using Hearth.Config.Model;
using Hearth.Host;
using Hearth.Shells.Projects;
using Hearth.Shells.Setup;
using Hearth.Workflows.Sessions;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Shortcuts;

/// <summary>Loads what the shortcut commands read. None of them needs a repository unless one is named.</summary>
public static class ShellSetupLoader
{
    public static Configuration Configuration(Session session)
    {
        var workspace = Workspace.Find(session);
        return (Workspace.Named(session) is null ? workspace : workspace.Require()).Load(settingsOnly: true);
    }

    /// <summary>The setup as a shell in the working folder has it, trusted project files included.</summary>
    /// <param name="pwsh">Which of shaka's two names for PowerShell is meant.</param>
    /// <param name="isRun">A shell will run what comes of it.</param>
    public static ShellSetup Here(Session session, string pwsh = "pwsh", bool isRun = false)
    {
        var project = Project.At(session.PathFrom("."), session.Places, pwsh);
        foreach (var notice in project.Notices)
            session.Notice(notice);
        return new(isRun ? Runnable(session) : Configuration(session), pwsh, project.Layers);
    }

    public static void Warn(Session session, CompiledShell compiled)
    {
        foreach (var notice in compiled.Setup.Notices.Append(compiled.LeftOutWarning()).OfType<Notice>().Distinct())
            session.Notice(notice);
        compiled.Setup.Notices.Clear();
    }

    // A start-up file may hold eval "$(hearth shell ...)", so cloning alone must not bring code into it.
    private static Configuration Runnable(Session session)
    {
        if (Workspace.Named(session) is not null)
            return Configuration(session);
        var workspace = Workspace.Find(session);
        var unagreed = new Consent(workspace.Store).Lacking(workspace, Agreed.ShellCode).FindAll(Consent.IsClone);
        foreach (var root in unagreed)
            session.Warn(
                $"{session.Show(root)} is left out, as it has never been applied",
                "run 'hearth apply', or name it with --repo"
            );
        return (workspace with { Roots = [.. workspace.Roots.Except(unagreed)] }).Load(settingsOnly: true);
    }
}
