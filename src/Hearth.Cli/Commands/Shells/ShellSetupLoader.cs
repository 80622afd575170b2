using Hearth.Cli.Framework;
using Hearth.Cli.Workspaces;
using Hearth.Config.Model;
using Hearth.Host;
using Hearth.Shells.Projects;
using Hearth.Shells.Setup;

namespace Hearth.Cli.Commands.Shells;

/// <summary>Loads what the shortcut commands read. None of them needs a repository unless one is named.</summary>
internal static class ShellSetupLoader
{
    public static Configuration Configuration(Run run)
    {
        var workspace = Workspace.Find(run);
        return (Workspace.Named(run) is null ? workspace : workspace.Require()).Load(settingsOnly: true);
    }

    /// <summary>The setup as a shell in the working folder has it, trusted project files included.</summary>
    /// <param name="pwsh">Which of shaka's two names for PowerShell is meant.</param>
    /// <param name="isRun">A shell will run what comes of it.</param>
    public static ShellSetup Here(Run run, string pwsh = "pwsh", bool isRun = false)
    {
        var project = Project.At(run.PathFrom("."), run.Places, pwsh);
        foreach (var notice in project.Notices)
            run.Out.Notice(notice);
        return new(isRun ? Runnable(run) : Configuration(run), pwsh, project.Layers);
    }

    public static void Warn(Run run, CompiledShell compiled)
    {
        foreach (var notice in compiled.Setup.Notices.Append(compiled.LeftOutWarning()).OfType<Notice>().Distinct())
            run.Out.Notice(notice);
        compiled.Setup.Notices.Clear();
    }

    // A start-up file may hold eval "$(hearth shell ...)", so cloning alone must not bring code into it.
    private static Configuration Runnable(Run run)
    {
        if (Workspace.Named(run) is not null)
            return Configuration(run);
        var workspace = Workspace.Find(run);
        var unagreed = new Consent(workspace.Store).Lacking(workspace, Agreed.ShellCode).FindAll(Consent.IsClone);
        foreach (var root in unagreed)
            run.Out.Warn(
                $"{run.Show(root)} is left out, as it has never been applied",
                "run 'hearth apply', or name it with --repo"
            );
        return (workspace with { Roots = [.. workspace.Roots.Except(unagreed)] }).Load(settingsOnly: true);
    }
}
