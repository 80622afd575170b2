using Hearth.Config.Merging;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Shells.Compiler;
using Hearth.Shells.Setup;

namespace Hearth.Shells.Projects;

/// <summary>The trusted project files in reach of a folder.</summary>
/// <param name="Notices">About those that are not trusted.</param>
public sealed record Project(IReadOnlyList<TableNode> Layers, IReadOnlyList<Notice> Notices)
{
    // No environment can have this name.
    private const string ScopeName = "/project";

    public static Project At(AbsPath folder, Places places, string pwsh = "pwsh")
    {
        List<TableNode> layers = [];
        List<Notice> notices = [];
        TrustStore? trust = null;
        foreach (var file in ProjectFile.InReachOf(folder, places))
        {
            trust ??= new(new(places, []));
            var state = trust.Of(file);
            if (state == Trust.Allowed)
                layers.AddRange(file.Layers(pwsh));
            else if (state != Trust.Denied)
            {
                var what = state == Trust.Changed ? "has changed since it was allowed" : "is not allowed yet";
                notices.Add(
                    new(
                        Severity.Note,
                        $"{places.Abbreviate(file.Path)} {what}",
                        Hint: "read it, then run 'hearth allow' or 'hearth deny'"
                    )
                );
            }
        }
        return new(layers, notices);
    }

    /// <summary>The code that a running shell evaluates on entering.</summary>
    public string Enter(ShellSetup setup, Shell shell)
    {
        if (Layers.Count == 0)
            return "";
        // A project may use the conditions that the user has named.
        var conditions = setup.Settings.Layers.Select(layer => TableNode.Of(("conditions", layer["conditions"])));
        var settings = new Settings(setup.Machine, setup.Configuration.Profile, [.. conditions, .. Layers]);
        return new ScopeCode(setup.For(shell), shell, [new(settings.ForShell(shell.Name))], isProject: true).Standalone(
            ScopeName
        );
    }
}
