using Hearth.Cli.Commands.Core;
using Hearth.Cli.Documentation;
using Hearth.Cli.Framework;
using Hearth.Cli.Workspaces;
using Hearth.Config.Model;
using Hearth.Config.Tree;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts;
using Hearth.Remote.Containers;
using Hearth.Shells.Packs;
using Hearth.Shells.Setup;

namespace Hearth.Cli.Commands.Assistance;

/// <summary>The values that exist now for each kind of argument.</summary>
internal static class LiveValues
{
    public static List<(string Value, string About)> Of(Run run, string kind)
    {
        try
        {
            return [.. Find(run, kind)];
        }
        catch (HearthException)
        {
            // A broken config must not spill onto the prompt.
            return [];
        }
    }

    private static IEnumerable<(string, string)> Find(Run run, string kind) =>
        kind switch
        {
            "TOPIC" => Plain(Workspace.Find(run).Load().Topics),
            "PROFILE" => Described(Settings(run).Profiles, "about"),
            "PACKAGE" => Described(Workspace.Find(run).LoadPackages().Root.Table("packages"), "about"),
            "ALIAS" => new ShellSetup(Settings(run)).Settings.Root is var root
                ? Described(root.Table("aliases"), "run").Concat(Described(root.Table("dirs"), "path"))
                : [],
            "HOST" or "[USER@]TARGET" => Described(Settings(run).Root.Table("targets"), "host")
                .Concat(Plain(SshHosts(run))),
            "CONTAINER" => ContainerEngine
                .For(Settings(run))
                .List()
                .Select(container => (container.Name, container.Image)),
            "PACK" => Pack.All.Select(pack => (pack.Name, pack.About)),
            "LAYOUT" => Plain(KnownLayouts.Names),
            "PAGE" => Manual.Pages.Select(page => (page.Name, page.Title)),
            "N" when run.Line.Name is "undo" or "history" => History
                .Read(new(run.Places, []))
                .Select(entry => ($"{entry.Number}", HistoryCommand.Title(entry))),
            _ => [],
        };

    private static Configuration Settings(Run run) => Workspace.Find(run).Load(settingsOnly: true);

    private static IEnumerable<(string, string)> Plain(IEnumerable<string> values) =>
        values.Select(value => (value, ""));

    private static IEnumerable<(string, string)> Described(TableNode table, string key) =>
        table.Entries.Select(entry =>
            (
                entry.Key,
                entry.Value is ScalarNode { Kind: ScalarKind.Text } text
                    ? text.Text
                    : entry.Value.AsTable.Text(key) ?? ""
            )
        );

    private static IEnumerable<string> SshHosts(Run run) =>
        (FileSystem.TryReadText(run.Places.Home / ".ssh/config") ?? "")
            .Split('\n')
            .Select(line => line.Split([' ', '\t', '\r', '='], StringSplitOptions.RemoveEmptyEntries))
            .Where(words => words.Length > 1 && words[0].Equals("Host", StringComparison.OrdinalIgnoreCase))
            .SelectMany(words => words[1..].TakeWhile(name => name[0] != '#'))
            .Where(name => !name.AsSpan().ContainsAny("*?!"));
}
