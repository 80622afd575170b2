using Hearth.Config.Loading;
using Hearth.Config.Schema;
using Hearth.Config.Sections.Shells;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Shells.Parsing;

namespace Hearth.Shells.Setup;

/// <summary>The files of the shaka alias generator, read as layers of hearth's own configuration.</summary>
public static class ShakaFiles
{
    private static readonly string[] GlobalNames =
    [
        ".config/shaka.yaml",
        ".config/shaka.json",
        ".shaka.yaml",
        ".shaka.json",
    ];

    private static RecordShape Command =>
        field ??= new(
            new("cmd", Shape.Text, "The command."),
            new("platform", new ListShape(Shape.OneOf("linux", "macos", "windows")), "Where it applies."),
            new(
                "shell",
                new ListShape(Shape.OneOf("bash", "zsh", "fish", "pwsh", "pwsh-conflict", "nu", "cmd")),
                "The shells that get it."
            )
        )
        {
            Others = Shape.Any,
        };

    /// <param name="pwsh">Which of shaka's two names for PowerShell is meant.</param>
    public static List<TableNode> Global(Machine machine, string pwsh)
    {
        List<TableNode> layers = [];
        foreach (var name in GlobalNames)
        {
            if (FileSystem.IsFile(machine.Home / name))
                layers.AddRange(Layers(Documents.Read(machine.Home / name), pwsh));
        }
        return layers;
    }

    /// <summary>One layer, or more where a list names an alias again: the last entry that applies counts.</summary>
    public static List<TableNode> Layers(Node document, string pwsh = "pwsh")
    {
        List<List<Entry>> layers = [];
        var times = new Dictionary<string, int>();
        foreach (var entry in Entries(document))
        {
            if (ToAlias(entry, pwsh) is not { } alias)
                continue;
            var level = times.GetValueOrDefault(entry.Key);
            times[entry.Key] = level + 1;
            if (level == layers.Count)
                layers.Add([]);
            layers[level].Add(entry with { Value = alias });
        }
        return
        [
            .. layers.Select(layer =>
                Documents.Check(TableNode.Of(("aliases", new TableNode(layer, document.At))), ShellKeys.Project)
            ),
        ];
    }

    /// <summary>The entries of a map, or of a list of pairs.</summary>
    public static IEnumerable<Entry> Entries(Node document) =>
        document switch
        {
            TableNode map => map.Entries,
            ListNode list => list.Items.Select(item =>
                item is ListNode { Items: [ScalarNode name, var command] }
                    ? new Entry(name.Text, command, item.At)
                    : throw HearthException.Invalid("each item must be a pair: [name, command]", item.At)
            ),
            { IsBlank: true } => [],
            _ => throw HearthException.Invalid(
                "this must be a map of names to commands, or a list of [name, command] pairs",
                document.At
            ),
        };

    private static Node? ToAlias(Entry entry, string pwsh)
    {
        if (entry.Value is not TableNode table)
            return entry.Value;
        Validator.Check(table, Command);
        var command = table.Text("cmd") ?? throw HearthException.Invalid($"'{entry.Key}' needs 'cmd'", entry.At);
        var shells = table
            .Texts("shell")
            .Where(name => name == pwsh || !name.StartsWith("pwsh", StringComparison.Ordinal))
            .Select(name => name == pwsh ? "pwsh" : name)
            .ToList();
        if (table["shell"] is not null && shells.Count == 0)
            return null;
        var when = TableNode.Of(
            ("os", table["platform"]),
            ("shell", shells.Count > 0 ? ListNode.Of(shells, table.At) : null)
        );
        // An entry for PowerShell alone may well be written in it.
        var isPowerShell = shells is ["pwsh"] && (command.Contains('\\') || new Body(command).Parse(out _) is null);
        return TableNode.Of((isPowerShell ? "pwsh" : "run", table["cmd"]), ("when", when.Count > 0 ? when : null));
    }
}
