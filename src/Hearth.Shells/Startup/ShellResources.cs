using Hearth.Config.Model;
using Hearth.Engine.Parts;
using Hearth.Engine.Resources;
using Hearth.Host;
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
    /// <summary>After a shell has left this much garbage, it is collected before the next adds its own.</summary>
    private const long MuchGarbage = 32 << 20;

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

        foreach (var shell in isEmpty ? [] : setup.Hooked)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            resources.AddRange(For(setup, shell, snippets));
            if (GC.GetAllocatedBytesForCurrentThread() - before > MuchGarbage)
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
        notices.AddRange(setup.Notices.Distinct());
        return resources;
    }

    private static List<Resource> For(ShellSetup setup, Shell shell, IReadOnlyList<Snippet> snippets)
    {
        var compiled = setup.For(shell);
        var files = new InitFile(compiled, shell, snippets).Build();
        var env = shell is PwshShell or NuShell ? "" : new Sections(compiled, shell).ScriptEnvironment();
        if (env.Length > 0)
            files.Add(
                new(
                    new ShellFolders(setup.Machine.Places).Environment(shell),
                    $"{GeneratedFile.Heading}\n{Helpers.For(shell, env)}{env}"
                )
            );
        if (compiled.LeftOutWarning() is { } warning)
            setup.Notices.Add(warning);
        return
        [
            .. files.Select(file => file.ToResource()),
            .. new Hooks(setup.Configuration).For(compiled, hasEnv: env.Length > 0),
        ];
    }
}
