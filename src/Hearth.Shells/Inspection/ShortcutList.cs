using Hearth.Config.Sections.Shells;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Shells.Setup;

namespace Hearth.Shells.Inspection;

/// <param name="Kind"><c>alias</c>, <c>function</c>, <c>dir</c>, <c>environment</c> or <c>command</c>.</param>
/// <param name="Text">As the user wrote it.</param>
public sealed record Listed(string Name, string Kind, string Text, string? About, Location At)
{
    /// <summary>Its entry in the configuration, which knows what it overrode.</summary>
    public Entry? Entry { get; init; }
}

/// <summary>Every name of a setup, whichever shells get it.</summary>
public static class ShortcutList
{
    public static IEnumerable<Listed> Of(ShellSetup setup)
    {
        var root = new ShellScope(setup.Settings.Root);
        foreach (var alias in root.AliasesAndFunctions.OrderBy(each => !each.IsFunction))
            yield return new(
                alias.Name,
                alias.IsFunction ? "function" : "alias",
                TextOf(alias.Entry.Value),
                alias.About,
                alias.Entry.At
            )
            {
                Entry = alias.Entry,
            };
        foreach (var folder in root.Dirs)
            yield return new(folder.Name, "dir", folder.Path, folder.About, folder.At)
            {
                Entry = root.Table.Table("dirs").Find(folder.Name),
            };
        foreach (var command in setup.OwnCommands.Where(command => command.Tool is null))
            yield return new(
                command.Name,
                "command",
                string.Join(" | ", command.Subcommands),
                null,
                new(command.Folder.Value)
            );
        foreach (var entry in root.Table.Table("environments").Entries)
        {
            yield return new(
                "use-" + entry.Key,
                "environment",
                $"switch on {entry.Key}",
                entry.Value.AsTable.Text("about"),
                entry.At
            )
            {
                Entry = entry,
            };
            yield return new("unuse-" + entry.Key, "environment", $"switch off {entry.Key}", null, entry.At);
        }
    }

    /// <summary>An entry's value in one line.</summary>
    public static string TextOf(Node value) =>
        value.AsText
        ?? value.AsTable.Text("run")
        ?? value.AsTable.Text("path")
        ?? string.Join(
            "; ",
            value
                .AsTable.Without("about", "when", "else")
                .Entries.Select(each => $"{each.Key}: {each.Value.AsText ?? "..."}")
        );
}
