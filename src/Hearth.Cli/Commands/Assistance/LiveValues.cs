using Hearth.Cli.Documentation;
using Hearth.Cli.Framework;
using Hearth.Config.Model;
using Hearth.Config.Tree;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts;
using Hearth.Remote.Containers;
using Hearth.Shells.Packs;
using Hearth.Shells.Setup;
using Hearth.Workflows.Inspecting;
using Hearth.Workflows.Workspaces;

namespace Hearth.Cli.Commands.Assistance;

/// <summary>The values that exist now for each kind of argument.</summary>
internal static class LiveValues
{
    public static List<(string Value, string About)> Of(CommandCall call, string kind)
    {
        try
        {
            return [.. Find(call, kind)];
        }
        catch (HearthException)
        {
            // A broken config must not spill onto the prompt.
            return [];
        }
    }

    private static IEnumerable<(string, string)> Find(CommandCall call, string kind) =>
        kind switch
        {
            "TOPIC" => Plain(Quiet(call).Load().Topics),
            "PROFILE" => Described(Settings(call).Profiles, "about"),
            "PACKAGE" => Described(Quiet(call).LoadPackages().Root.Table("packages"), "about"),
            "ALIAS" => new ShellSetup(Settings(call)).Settings.Root is var root
                ? Described(root.Table("aliases"), "run")
                    .Concat(
                        root.Table("functions")
                            .Entries.Select(entry => (entry.Key, entry.Value.AsTable.Text("about") ?? "a function"))
                    )
                    .Concat(Described(root.Table("dirs"), "path"))
                : [],
            "HOST" or "[USER@]TARGET" => Described(Settings(call).Root.Table("targets"), "host")
                .Concat(Plain(SshHosts(call))),
            "CONTAINER" => ContainerEngine
                .For(Settings(call))
                .List()
                .Select(container => (container.Name, container.Image)),
            "PACK" => Pack.All.Select(pack => (pack.Name, pack.About)),
            "LAYOUT" => Plain(KnownLayouts.Names),
            "PAGE" => Manual.Pages.Select(page => (page.Name, page.Title)),
            "N" when call.Line.Name is "undo" or "history" => History
                .Read(new(call.Places, []))
                .Select(entry => ($"{entry.Number}", HistoryWorkflow.Title(entry))),
            _ => [],
        };

    // Pressing Tab must not start a password manager.
    private static Workspace Quiet(CommandCall call) => Workspace.Find(call.Session) with { Permit = Permit.Never };

    private static Configuration Settings(CommandCall call) => Workspace.Find(call.Session).Load(settingsOnly: true);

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

    private static IEnumerable<string> SshHosts(CommandCall call) =>
        (FileSystem.TryReadText(call.Places.Home / ".ssh/config") ?? "")
            .Split('\n')
            .Select(line => line.Split([' ', '\t', '\r', '='], StringSplitOptions.RemoveEmptyEntries))
            .Where(words => words.Length > 1 && words[0].Equals("Host", StringComparison.OrdinalIgnoreCase))
            .SelectMany(words => words[1..].TakeWhile(name => name[0] != '#'))
            .Where(name => !name.AsSpan().ContainsAny("*?!"));
}
