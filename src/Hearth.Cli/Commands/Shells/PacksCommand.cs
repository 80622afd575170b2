using System.CommandLine;
using Hearth.Cli.Commands.Shells.Alias;
using Hearth.Cli.Framework;
using Hearth.Cli.Terminal;
using Hearth.Config.Model;
using Hearth.Config.Sections.Shells;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Shells.Inspection;
using Hearth.Shells.Packs;
using Hearth.Shells.Setup;
using Hearth.Workflows.Shortcuts;

namespace Hearth.Cli.Commands.Shells;

internal static class PacksCommand
{
    private static readonly Argument<string?> Name = Takes.Optional("PACK", "List what is in this one");

    public static Subcommand Build() =>
        new Subcommand(
            "packs",
            "List the built-in sets of shortcuts, or what is in one",
            "hearth packs",
            "hearth packs git"
        )
            .Takes(Name)
            .Runs(Execute);

    private static ExitCode Execute(CommandCall call)
    {
        var configuration = ShellSetupLoader.Configuration(call.Session);
        var chosen = configuration.Root.Texts("packs");
        if (call.Get(Name) is { } name)
            Show(call, configuration, Pack.Named(name));
        else
        {
            call.Out.Table(
                Pack.All.Select(pack =>
                    new[] { Paint.Bold(pack.Name), chosen.Contains(pack.Name) ? Paint.Green("on") : "", pack.About }
                )
            );
            foreach (var pack in Pack.All)
                call.Out.Event("pack", ("name", pack.Name), ("about", pack.About), ("on", chosen.Contains(pack.Name)));
        }
        if (call.Get(Name) is null || !chosen.Contains(call.Get(Name)))
            call.Out.Line(
                Paint.Dim($"\nTo switch one on, name it in hearth.toml: packs = [\"{call.Get(Name) ?? "nav"}\"]")
            );
        return ExitCode.Done;
    }

    /// <summary>The pack as it would be on this machine, whether or not it is on.</summary>
    private static void Show(CommandCall call, Configuration configuration, Pack pack)
    {
        var only = TableNode.Of(("packs", ListNode.Of([pack.Name])), ("grammar", configuration.Root["grammar"]));
        var setup = new ShellSetup(new(call.Machine, new(call.Machine, configuration.Profile, [only])));
        AliasListCommand.Print(call, [.. ShortcutList.Of(setup).Where(each => each.At.File == pack.Label)]);
        foreach (var (name, scope) in new ShellScope(setup.Settings.Root).Environments)
        {
            call.Out.Line($"\nuse-{name} sets:");
            call.Out.Table(
                [
                    .. scope
                        .Variables(call.Machine.HasCommand)
                        .Select(variable => new[] { variable.Name, variable.Text }),
                    .. scope.Prepend.Select(folder => new[] { "PATH", folder.Path }),
                    .. scope.Aliases.Select(alias => new[] { Paint.Bold(alias.Name), alias.Run ?? "" }),
                ],
                indent: 2
            );
        }
        call.Out.Table(
            ToolKeys
                .AliasesOf(setup.Settings.Root, "gh")
                .Select(alias => new[] { Paint.Bold("gh " + alias.Name), alias.Text })
        );
        foreach (var each in setup.Withheld)
            call.Out.Note($"'{each.Name}' is left out here: {each.Reason}");
    }
}
