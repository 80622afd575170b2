using Hearth.Config.Model;
using Hearth.Engine.Parts;
using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Shells.Generating;
using Hearth.Shells.Nu;
using Hearth.Shells.Pwsh;
using Hearth.Shells.Setup;
using Hearth.Shells.Tools;

namespace Hearth.Shells.Startup;

/// <summary>What an apply writes for shells.</summary>
public static class ShellResources
{
    private const int WorthThreads = 1000;

    /// <summary>The generated files and the hooks that load them; nothing if there is nothing to load.</summary>
    /// <param name="formatNamed">Gives the formats that own keys in other tools' settings.</param>
    public static List<Resource> For(
        Configuration configuration,
        List<Notice> notices,
        IReadOnlyList<Snippet> snippets,
        Func<string, IPartFormat> formatNamed
    )
    {
        var setup = new ShellSetup(configuration);
        List<Resource> resources =
        [
            .. setup.OwnCommands.Select(command => command.ToResource()),
            .. ToolSettings.Resources(setup, formatNamed),
        ];
        var isEmpty = setup.IsEmpty && snippets.All(snippet => snippet.IsIncidental);
        var (folders, hooks) = (new ShellFolders(configuration.Machine.Places), new Hooks(configuration));
        var shells = (isEmpty ? [] : setup.Hooked).Select(shell => (shell, Compiled: setup.For(shell))).ToList();
        // Each shell has its own set of shortcuts, so compiling shares nothing.
        if (shells.Exists(each => each.Compiled.Set.All.Count >= WorthThreads))
            Workers.Each(shells, Environment.ProcessorCount, each => _ = each.Compiled.Definitions);
        foreach (var (shell, compiled) in shells)
        {
            var files = new InitFile(compiled, shell, snippets).Build();
            var env = shell is PwshShell or NuShell ? "" : new Sections(compiled, shell).ScriptEnvironment();
            if (env.Length > 0)
                files.Add(new(folders.Environment(shell), $"{GeneratedFile.Heading}\n{Helpers.For(shell, env)}{env}"));
            resources.AddRange(files.Select(file => file.ToResource()));
            resources.AddRange(hooks.For(compiled, hasEnv: env.Length > 0));
            if (compiled.LeftOutWarning() is { } warning)
                setup.Notices.Add(warning);
        }
        notices.AddRange(setup.Notices.Distinct());
        return resources;
    }
}
