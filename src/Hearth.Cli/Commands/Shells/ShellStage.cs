using Hearth.Cli.Framework;
using Hearth.Cli.Workspaces;
using Hearth.Config.Model;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Files;
using Hearth.Host;
using Hearth.Shells.Startup;

namespace Hearth.Cli.Commands.Shells;

/// <summary>Where shell code joins an apply.</summary>
internal static class ShellStage
{
    /// <summary>The generated files and the start-up hooks.</summary>
    /// <param name="snippets">Code from other features that interactive shells should load.</param>
    public static IEnumerable<Resource> Resources(
        Workspace workspace,
        Configuration configuration,
        List<Notice> notices,
        IReadOnlyList<Snippet>? snippets = null
    ) => ShellResources.For(configuration, notices, snippets ?? [], name => PartFormats.Named(name)!);

    /// <summary>Called after every committed plan, undo and reset included, to keep caches in step.</summary>
    public static void AfterChange(Run run, Plan plan)
    {
        if (plan.Steps.Any(step => step.Kind == Kind.Shell))
            ShellCaches.Refresh(run.Machine);
    }
}
