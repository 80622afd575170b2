using Hearth.Config.Editing;
using Hearth.Config.Loading;
using Hearth.Config.Model;
using Hearth.Config.Profiles;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Layouts.Generating;
using Hearth.Layouts.Loading;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Translating;

namespace Hearth.Layouts.Migrating;

/// <summary>A repository rewritten in hearth's layout, for every machine and profile. Making one writes nothing.</summary>
/// <param name="Layout">The layout that it was in.</param>
public sealed record Migration(string Layout, IReadOnlyDictionary<string, NewFile> Files, IReadOnlyList<Notice> Notices)
{
    /// <summary>The commit of each submodule, by its new path.</summary>
    public Dictionary<string, string> Submodules { get; } = [];

    /// <summary>The new files that must stay out of commits: git ignored them, or they belong to a submodule.</summary>
    public HashSet<string> Uncommitted { get; } = [];

    public static Migration Of(Machine machine, LoadOptions options)
    {
        var configuration = Repositories.Load(machine, options, out var sources);
        var (repository, content) = (sources[0].Repository, sources[0].Content);
        if (repository.Layout == KnownLayouts.Native.Name)
            throw HearthException.Invalid(
                $"{machine.Places.Abbreviate(repository.Root)} is in hearth's layout already",
                hint: "if it is not, name its layout with --layout"
            );

        var (tree, old) = (new NewTree(repository.Root), new OldRepository(machine, repository.Root));
        List<Notice> notices =
        [
            .. content.Notices.Where(notice => notice.Severity != Severity.Note),
            .. content.Caveats,
        ];
        var own = sources[0].Documents.Skip(content.Documents.Count).ToList();
        var theirs = Documents.Join(content.Documents);
        var scope = new FileScope(configuration, new(own.SelectMany(document => document.Texts("ignore"))), notices)
        {
            IsPortable = true,
        };
        var never = NeverApplied(theirs, content, repository.Root);
        var entries = content
            .Sets.SelectMany(set => set.List(scope).Select(entry => (set.Level, set.Overlay, Entry: entry)))
            .Where(item => !never.Has(machine.Places.Portable(item.Entry.Target).TrimStart('~', '/')))
            .ToList();

        var fileOptions = new EntryMover(tree, machine.Places, content, notices).Move(entries);
        MoveTheRest(tree, old, content, notices);
        var references = new References(tree, old, notices);
        references.MendTemplates();
        own.ForEach(references.MendConfig);
        references.MendLinks();
        // git-crypt finds its keys only at the top, even where that folder is applied to home too.
        foreach (var key in old.Files.Where(file => file.IsBelow(repository.Root / ".git-crypt")))
            tree.Files.TryAdd(key.RelativeTo(repository.Root), new(key));
        foreach (var body in theirs.Table("profiles").Entries.Select(profile => profile.Value.AsTable).Prepend(theirs))
        foreach (var script in body.Table("scripts").Entries)
            references.ReportScript(script.Key, script.Value.AsTable);

        var at = new Location((repository.Root / "hearth.toml").Value);
        var profiles = content
            .Sets.Where(set => set.Level == Level.Profile)
            .Select(set => new Entry(set.Overlay, TableNode.Empty));
        var document = Documents.Join([
            at.Table(
                ("layout", KnownLayouts.Native.Name),
                ("topics", Losers(entries, content, configuration, notices, at))
            ),
            WithNewPaths(theirs, tree, "").AsTable,
            at.Table(("profiles", new TableNode(profiles))),
            .. fileOptions,
        ]);
        tree.Files["hearth.toml"] = NewFile.Of(TomlWriter.Write(document));

        var migration = new Migration(repository.Layout, tree.Files, [.. notices.Distinct()]);
        GitFiles.Mend(tree, old, migration.Submodules);
        migration.Uncommitted.UnionWith(
            tree.Files.Where(file =>
                    (
                        file.Value.From is { } from
                        && (GitFiles.WasIgnored(from, old) || old.Submodules.Keys.Any(from.IsBelow))
                    )
                    || migration.Submodules.Keys.Any(folder =>
                        file.Key.StartsWith(folder + "/", StringComparison.Ordinal)
                    )
                )
                .Select(file => file.Key)
        );
        return migration;
    }

    /// <summary>What an ignore list names on every machine, such as a README, is no dotfile and stays where it is.</summary>
    private static TargetPatterns NeverApplied(TableNode document, LayoutContent content, AbsPath root)
    {
        var patterns = new TargetPatterns();
        foreach (var list in document.Table("generated").Table("ignore").Entries)
        {
            // A faulty list is reported when it is moved.
            if (Translation(content.Support[root / list.Value.AsText!], []) is { } text)
                patterns.AddInDoubt(list.Key.TrimStart('~', '/'), text, "it depends on the machine");
        }
        return patterns;
    }

    private static string? Translation(SupportFile file, List<Notice> notices)
    {
        try
        {
            return file.Text!();
        }
        catch (HearthException error)
        {
            notices.Add(new(Severity.Skipped, $"this template is not migrated: {error.Message}", error.At));
            return null;
        }
    }

    private static void MoveTheRest(NewTree tree, OldRepository old, LayoutContent content, List<Notice> notices)
    {
        var displaced = new SortedSet<string>(StringComparer.Ordinal);
        foreach (
            var file in old.Files.Where(file => !tree.Moved.ContainsKey(file) && !content.Support.ContainsKey(file))
        )
        {
            var path = file.RelativeTo(tree.Root);
            if (ConfigFiles.IsMain(path) && !path.Contains('/'))
                // It must still win over what the layout said, which now fills hearth.toml.
                tree.Move(
                    file,
                    $"{ConfigFiles.Folder}/00-{path}",
                    new(file)
                    {
                        Bytes = ConfigEditor.Edit(file, text =>
                            Documents.Read(file).AsTable["layout"] is null
                                ? text
                                : ConfigEditor.Remove(text, file.Value, ["layout"])
                        ),
                    }
                );
            else if (
                path.Split('/') is ["files" or "profiles" or "hosts" or "system" or "shell" or "commands", _, ..] names
            )
            {
                displaced.Add(names[0]);
                tree.Move(file, "other/" + path);
            }
            else
                tree.Add(path, new(file));
        }
        foreach (var name in displaced)
            notices.Add(
                new(
                    Severity.Warning,
                    $"{name}/ has a meaning in hearth's layout, so what was not applied from it is in other/{name}/"
                )
            );
        // The other tool's config has served, unless part of it could not be carried over.
        foreach (var file in content.Support.Where(pair => pair.Value.MovesTo is null).Select(pair => pair.Key))
        {
            if (
                notices.Exists(notice =>
                    notice.Severity == Severity.Skipped
                    && (
                        notice.At?.File == file.Value
                        || notice.Message.Contains(file.RelativeTo(tree.Root) + ":", StringComparison.Ordinal)
                    )
                )
            )
                tree.Add("other/" + file.RelativeTo(tree.Root), new(file));
        }
        foreach (var (file, support) in content.Support.Where(pair => pair.Value.MovesTo is not null))
        {
            var text = support.Text is null ? null : Translation(support, notices);
            if (support.Text is not null && text is null)
                tree.Add(file.RelativeTo(tree.Root), new(file));
            tree.Move(
                file,
                support.MovesTo!,
                support.Text is null
                    ? null
                    : NewFile.Of(
                        text ?? "{{ go.fail(\"this template was not migrated\") }}",
                        FileSystem.Exists(file) ? file : null
                    )
            );
        }
    }

    private static Node WithNewPaths(Node node, NewTree tree, string key)
    {
        string Moved(string path) => tree.Moved.GetValueOrDefault(tree.Root / path, path);
        return (node, key) switch
        {
            (_, "vars") => node,
            (ScalarNode path, "file" or "data" or ['~', ..]) => new ScalarNode(Moved(path.Text), at: path.At),
            (TableNode table, "externals") => new TableNode(
                table.Entries.Select(entry => entry with { Key = Moved(entry.Key) }),
                table.At
            ),
            (TableNode table, not ("env" or "aliases" or "functions" or "user")) => new TableNode(
                table.Entries.Select(entry => entry with { Value = WithNewPaths(entry.Value, tree, entry.Key) }),
                table.At
            ),
            _ => node,
        };
    }

    /// <summary>In hearth's layout two topics may not claim one target, so the alternatives that are not in use are switched off.</summary>
    private static TableNode Losers(
        List<(Level Level, string Overlay, FileEntry Entry)> entries,
        LayoutContent content,
        Configuration configuration,
        List<Notice> notices,
        Location at
    )
    {
        var rivals = entries
            .Where(_ => content.HasAlternatives)
            .GroupBy(item => item.Entry.Target, item => item.Entry.Topic)
            .Where(topics => topics.Count() > 1)
            .SelectMany(topics => topics)
            .Distinct();
        var losers = rivals
            .Where(topic => !configuration.Files.Any(file => file.Topic == topic && file.Held is null))
            .ToList();
        if (losers.Count > 0)
            notices.Add(
                new(
                    Severity.Warning,
                    $"{Words.List(losers)} claim the same files as other topics, and are switched off",
                    Hint: "give each a 'when' under [topics] in hearth.toml"
                )
            );
        return at.Table(losers.Select(topic => (topic, (object?)false)));
    }
}
