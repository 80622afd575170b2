using Hearth.Config.Merging;
using Hearth.Config.Sections.Shells;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Shells.Compiler;
using Hearth.Shells.Grammar;
using Hearth.Shells.Packs;
using Hearth.Shells.Parsing;

namespace Hearth.Shells.Setup;

/// <summary>A pack's alias that is not defined, and why.</summary>
public sealed record Withheld(string Name, string Reason, Location At, string? About);

/// <summary>The packs that are switched on, as layers to put under the user's own.</summary>
internal sealed class PackLayers
{
    private readonly ShellSetup setup;
    private readonly Settings user;

    public PackLayers(ShellSetup setup, Settings user)
    {
        (this.setup, this.user) = (setup, user);
        var packs = user.Root.List("packs").Select(name => Pack.Named(name.AsText!, name.At)).Distinct().ToList();
        // The grammar spells so many names that any other pack wins over it.
        foreach (var pack in packs.OrderBy(pack => pack.Name != Pack.GrammarName))
        {
            var document = pack.Name == Pack.GrammarName ? new Vocabulary(user).Aliases() : pack.Document;
            Layers.Add(Adapted(document));
        }
    }

    public List<TableNode> Layers { get; } = [];

    public List<Withheld> Withheld { get; } = [];

    /// <summary>A scope without the aliases that would hide something, and with hearth where it is on this machine.</summary>
    private TableNode Adapted(TableNode scope) =>
        new(
            scope.Entries.Select(entry =>
                entry.Key switch
                {
                    "aliases" => entry with
                    {
                        Value = new TableNode(
                            entry
                                .Value.AsTable.Entries.Where(IsWanted)
                                .Select(alias => alias with { Value = WithProgram(alias.Value) })
                        ),
                    },
                    "environments" or "tools" => entry with { Value = WithProgram(entry.Value) },
                    _ => entry,
                }
            )
        );

    private bool IsWanted(Entry entry)
    {
        var alias = new AliasEntry(entry);
        if (
            user.Root.Table("dirs")[alias.Name] is not null
            || user.Root.Table("functions")[alias.Name] is not null
            || setup.OwnCommands.Any(command => command.Tool is null && command.Name == alias.Name)
        )
            return false;
        var body = Texts(entry.Value.AsTable.Without("about")).Prepend(alias.Run ?? "");
        var reason =
            setup.StandsAlone && body.Any(text => text.Contains("hearth ", StringComparison.Ordinal))
                ? "it needs hearth"
            // One that is only for other shells cannot hide a builtin of bash.
            : alias.Run is null && Builtins.IsBuiltin(alias.Name) ? null
            : setup.Commands.Find(alias.Name) is { } hidden
            && body.All(text => setup.Commands.HiddenBy(alias.Name, text) is not null)
                ? $"it would hide {hidden}"
            : null;
        if (reason is not null && user.Root.Table("aliases").Find(alias.Name) is null)
            Withheld.Add(new(alias.Name, reason, entry.At, alias.About));
        return reason is null;
    }

    private static IEnumerable<string> Texts(Node node) =>
        node.AsText is { } text ? [text] : node.AsTable.Entries.SelectMany(entry => Texts(entry.Value));

    private Node WithProgram(Node node, string key = "run") =>
        node switch
        {
            _ when setup.Program == "hearth" || key == "about" => node,
            TableNode table => new TableNode(
                table.Entries.Select(entry => entry with { Value = WithProgram(entry.Value, entry.Key) }),
                node.At
            ),
            ScalarNode { Text: var text } when text.Split("hearth ", 2) is [var before, var after] => new ScalarNode(
                $"{before}{(key == "pwsh" ? "& " : "")}{(KnownShells.Named(key) as Shell ?? KnownShells.Bash).Quote(setup.Program)} {after}",
                at: node.At
            ),
            _ => node,
        };
}
