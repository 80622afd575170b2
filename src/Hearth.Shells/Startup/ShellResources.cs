using Hearth.Config.Model;
using Hearth.Engine.Parts;
using Hearth.Engine.Resources;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Shells.Compiler;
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

    /// <summary>How many shells' definitions are held in memory together.</summary>
    private const int AtOnce = 2;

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

        foreach (var batch in (isEmpty ? [] : setup.Hooked).Chunk(AtOnce))
            resources.AddRange(For(setup, batch, snippets));
        notices.AddRange(setup.Notices.Distinct());
        return resources;
    }

    private static List<Resource> For(ShellSetup setup, Shell[] shells, IReadOnlyList<Snippet> snippets)
    {
        var (folders, hooks) = (new ShellFolders(setup.Machine.Places), new Hooks(setup.Configuration));
        var all = Array.ConvertAll(shells, shell => setup.For(shell));
        // Each shell has its own set of shortcuts, so compiling shares nothing.
        if (all.Any(each => each.Set.All.Count >= WorthThreads))
            Workers.Each(all, Environment.ProcessorCount, each => _ = each.Definitions);
        List<Resource> resources = [];
        foreach (var (shell, compiled) in shells.Zip(all))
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
        return resources;
    }
}
