using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Text;
using Hearth.Shells;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Reporting;
using Hearth.Workflows.Sessions;

namespace Hearth.Workflows.Applying;

/// <summary>Says where the shortcuts of an apply have not arrived.</summary>
internal static class ShellHints
{
    /// <summary>A running shell has read its start-up files already.</summary>
    public static void AfterFirstHook(Session session, Plan plan)
    {
        var hooked = ShellsOf(session, plan.Steps.Where(step => step.Verb == Verb.Create).Select(step => step.Target));
        if (
            hooked.Count > 0
            && !ProvisioningPlan.IsTrial(session)
            && LoginShell(session) is var own
            && (own is null || hooked.Contains(own))
        )
            session.Note(
                $"your shortcuts arrive in a new shell; '{(own == "pwsh" ? ". $PROFILE" : $"exec {own ?? hooked[0]}")}' gets them here"
            );
    }

    public static void IfLoginShellIsUnhooked(DesiredState desired)
    {
        var session = desired.Workspace.Session;
        var hooked = ShellsOf(
            session,
            desired.Resources.Where(resource => resource.Kind == Kind.Shell).Select(resource => resource.Target)
        );
        if (hooked.Count == 0 || LoginShell(session) is not { } own || hooked.Contains(own))
            return;
        session.Note(
            $"your login shell, {own}, gets no shortcuts: only {Words.List(hooked)} {(hooked.Count == 1 ? "is" : "are")} hooked",
            KnownShells.All.Any(shell => shell.Name == own)
                ? $"add \"{own}\" to 'shells' in the config, or delete that key"
                : $"hearth writes no code for {own}"
        );
    }

    private static string? LoginShell(Session session) => Path.GetFileName(session.Machine.Variable("SHELL"));

    /// <summary>The shells whose generated code is among these files.</summary>
    private static List<string> ShellsOf(Session session, IEnumerable<AbsPath> files)
    {
        var folder = GeneratedCode.Folder(session.Places);
        return
        [
            .. from file in files
            where file.IsBelow(folder) && file.Parent == folder
            let name = file.Name.Split('.')
            where name is ["init", _]
            select name[1] == "ps1" ? "pwsh" : name[1],
        ];
    }
}
