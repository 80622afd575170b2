using Hearth.Config.Editing;
using Hearth.Config.Loading;
using Hearth.Config.Tree;
using Hearth.Host.Storage;
using Hearth.Shells.Import;
using Hearth.Shells.Scripts;

namespace Hearth.Workflows.Shortcuts;

/// <summary>Gathers the entries of all imported files, and writes those that the configuration lacks.</summary>
/// <param name="force">Replace what is written with another meaning.</param>
internal sealed class ImportedEntries(ShortcutEdit edit, bool force)
{
    /// <summary>More than this would bury the rest of the configuration, and get a file of their own.</summary>
    private const int MostInline = 100;

    private readonly OrderedDictionary<(string Section, string Name), (Imported Item, ImportSource Source)> taken = [];

    public List<Imported> Taken => [.. taken.Values.Select(each => each.Item)];

    public void Take(ImportSource source)
    {
        foreach (var item in source.Items)
        {
            var written = item.IsFolderOfPath ? FolderOf(item) : edit.Written(item.Section, item.Name)?.Value;
            var rival = ShortcutEdit.Sections.Contains(item.Section)
                ? ShortcutEdit.Sections.FirstOrDefault(section =>
                    section != item.Section
                    && (
                        edit.Written(section, item.Name) is { Value.IsFalse: false }
                        || taken.ContainsKey((section, item.Name))
                    )
                )
                : null;
            var obstacle =
                rival is not null ? $"you already have it in [{rival}]"
                : written is null || (force && !item.IsFolderOfPath && !Holds(written, item.Value)) ? Add(item, source)
                : Holds(written, item.Value) || (item.IsFolderOfPath && written is ScalarNode) ? null
                : "you already have it with another meaning" + (item.IsFolderOfPath ? "" : "; --force replaces that");
            if (obstacle is null)
                source.Held.Add(item);
            else
                source.Passed.Add(new(item.Name, obstacle, item.Line));
        }
    }

    public void Store()
    {
        var all = Taken;
        var folders = all.Where(item => item.IsFolderOfPath).GroupBy(item => item.Section, item => item.Value).ToList();
        var main = FileSystem.IsFile(edit.MainFile)
            ? Documents.Read(edit.MainFile).AsTable.Table("path")
            : TableNode.Empty;
        // A later folder goes in front of an earlier one.
        ListNode Listed(IGrouping<string, Node> added, IReadOnlyList<Node> present) =>
            new(added.Key == ImportSections.Prepend ? [.. added.Reverse(), .. present] : [.. present, .. added]);
        if (all.Count <= MostInline && (folders.Count == 0 || main["when"] is null))
        {
            foreach (var item in all.Where(item => !item.IsFolderOfPath))
                edit.Replace(item.Section, item.Name, item.Value);
            foreach (var added in folders)
                edit.Change(edit.MainFile, text =>
                    ConfigEditor.SetList(
                        text,
                        edit.MainFile.Value,
                        added.Key.Split('.'),
                        Listed(added, main.List(added.Key.Split('.')[1]))
                    )
                );
            return;
        }
        // Files merge in name order, so a later import must sort after an earlier one.
        var file = Enumerable
            .Range(1, int.MaxValue - 1)
            .Select(number => edit.Root / $"hearth.d/imported-{number:00}.toml")
            .First(path => !FileSystem.Exists(path));
        var sections = all.Where(item => !item.IsFolderOfPath)
            .GroupBy(item => item.Section)
            .SelectMany(group =>
                TableNode
                    .Nest(group.Key.Split('.'), TableNode.Of(group.Select(item => (item.Name, (Node?)item.Value))))
                    .AsTable.Entries
            );
        var path = TableNode.Of(folders.Select(added => (added.Key.Split('.')[1], (Node?)Listed(added, []))));
        edit.Change(file, _ => TomlWriter.Write(new(path.Count == 0 ? sections : sections.Append(new("path", path)))));
    }

    // An earlier import may have given each shell its own meaning.
    private static bool Holds(Node written, Node value) =>
        written.SameAs(value)
        || (
            written.AsTable is { } table
            && table.Table("when") is { Count: 1 } when
            && when["shell"] is not null
            && table["else"] is { } other
            && (
                other.SameAs(value)
                || table.Without("when", "else") is var own
                    && (own.SameAs(value) || (own.Count == 1 && own.All[0].Value.SameAs(value)))
            )
        );

    private Node? FolderOf(Imported item) =>
        edit
            .Setup.Settings.Layers.SelectMany(layer => layer.Dig(item.Section.Split('.'))?.AsList ?? [])
            .FirstOrDefault(folder => (folder.AsText ?? folder.AsTable.Text("path")) == item.Name);

    /// <returns>Why it cannot be added.</returns>
    private string? Add(Imported item, ImportSource source)
    {
        var key = (item.Section, item.Name);
        if (!taken.TryGetValue(key, out var earlier))
            taken[key] = (item, source);
        else if (earlier.Item.Value.SameAs(item.Value) || (item.IsFolderOfPath && earlier.Item.Value is ScalarNode))
            return null;
        else if (
            ShellScript.ShellOf(source.Path.Name) is { } shell
            && ShellScript.ShellOf(earlier.Source.Path.Name) != shell
            && item.Value.AsTable["when"] is null
            && !item.IsFolderOfPath
            && source.Rc is not null
        )
        {
            // Each shell keeps the meaning that its own file gave.
            var when = TableNode.Of(("shell", new ScalarNode(shell)));
            taken[key] = (
                item with
                {
                    Value = RcFile.WithCondition(
                        item.Value,
                        item.Section == ImportSections.Env ? "value" : "run",
                        when,
                        earlier.Item.Value
                    ),
                },
                source
            );
        }
        else
        {
            taken[key] = (item, source);
            if (earlier.Source.Held.Remove(earlier.Item))
                earlier.Source.Passed.Add(new(item.Name, $"{source.Path.Name} defines it again", earlier.Item.Line));
        }
        return null;
    }
}
