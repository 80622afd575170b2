using Hearth.Config.Model;
using Hearth.Config.Profiles;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Translating;

namespace Hearth.Layouts.Migrating;

/// <summary>Gives each entry a place in hearth's layout, and the options under <c>[files]</c> that the place does not imply.</summary>
internal sealed class EntryMover(NewTree tree, Places places, LayoutContent content, List<Notice> notices)
{
    private readonly Location at = new((tree.Root / "hearth.toml").Value);
    private TableNode common = TableNode.Empty;

    /// <returns>The documents that hold the options.</returns>
    public List<TableNode> Move(List<(Level Level, string Overlay, FileEntry Entry)> all)
    {
        var files = all.Select(item => item.Entry)
            .Where(entry =>
                entry is { Held: null, Placement: Placement.Link or Placement.Copy or Placement.Template }
                && places.IsPersonal(entry.Target)
            )
            .ToList();
        common = at.Table(
            (
                "mode",
                files.Exists(entry => entry.Placement == Placement.Copy)
                && files.TrueForAll(entry => entry.Placement != Placement.Link)
                    ? "copy"
                    : null
            ),
            (
                "omit-empty",
                files.Exists(entry => entry.OmitIfEmpty)
                && files.TrueForAll(entry => entry.OmitIfEmpty || !entry.IsTemplate)
                    ? true
                    : null
            ),
            ("relink", files.Count > 0 && files.TrueForAll(entry => entry.Relink) ? true : null)
        );
        List<TableNode> documents = [at.Table(("files", at.Table(("~", common))))];
        foreach (
            var level in all.GroupBy(item => (item.Level, item.Overlay), item => item.Entry)
                .OrderBy(level => level.Key.Level)
        )
        {
            var (section, name) = (
                level.Key.Level switch
                {
                    Level.Profile => "profiles",
                    Level.Host => "hosts",
                    _ => null,
                },
                level.Key.Overlay
            );
            var options = new List<(string, object?)>();
            // Folders first, so that a file which is also linked on its own is found inside one.
            foreach (
                var rivals in level
                    .GroupBy(entry => entry.Target)
                    .OrderBy(rivals => !FileSystem.Status(rivals.First().Source).IsFolder)
                    .ThenBy(rivals => rivals.First().Source.Value.Count('/'))
            )
            {
                var top = section is null ? "files" : $"{section}/{name}";
                if (content.HasAlternatives && rivals.Count() > 1)
                    rivals.Where(IsUsable).ToList().ForEach(entry => Place(entry, top, isAlone: true));
                else if (Chain([.. rivals], top) is { } chain)
                    options.Add(
                        (
                            places.Portable(rivals.Key),
                            chain is { Count: 1 } && chain["source"] is { } source ? source : chain
                        )
                    );
            }
            var body = at.Table(("files", at.Table(options.OrderBy(option => option.Item1, StringComparer.Ordinal))));
            documents.Add(section is null ? body : at.Table((section, at.Table((name, body)))));
        }
        return documents;
    }

    /// <summary>The entries for one target as <c>when</c> and <c>else</c>, first choice outermost.</summary>
    private TableNode? Chain(List<FileEntry> rivals, string top)
    {
        var (usable, unless) = (new List<FileEntry>(), new List<Node>());
        foreach (var entry in rivals.Where(entry => entry.When is not { IsFalse: true }))
        {
            // Where an entry that cannot be migrated would have won, no other may take its place.
            if (entry.Held is not null && usable.Exists(other => other.Source == entry.Source))
                continue;
            if (IsUsable(entry))
                usable.Add(entry with { When = Nodes.All([entry.When, .. unless]) });
            else if (entry.When is not null)
                unless.Add(Nodes.Not(entry.When));
            if (entry.When is null)
                break;
        }
        var choices = usable.Select(entry => Place(entry, top, isAlone: usable is [{ When: null }])).ToList();
        return choices.Count == 0
            ? null
            : Enumerable.Reverse(choices).Aggregate((other, first) => first.With(new("else", other, at)));
    }

    private bool IsUsable(FileEntry entry)
    {
        var problem = entry.Held
            ?? (FileSystem.Exists(entry.Source) ? null : $"there is no {entry.Source.RelativeTo(tree.Root)}");
        if (problem is not null)
            notices.Add(new(Severity.Skipped, $"{places.Portable(entry.Target)} is not migrated: {problem}"));
        return problem is null;
    }

    private TableNode Place(FileEntry entry, string top, bool isAlone)
    {
        var (isPersonal, target) = (places.IsPersonal(entry.Target), places.Portable(entry.Target));
        var (path, isFolder) = (
            target.TrimStart('~').TrimStart('/'),
            entry.Text is null && FileSystem.Status(entry.Source).IsFolder
        );
        string? source = null;
        if (entry.Placement is Placement.Folder or Placement.Absent)
            Consume(entry);
        else if (entry.Source == tree.Root && entry.Text is null)
            source = ".";
        else if (entry.Text is null && tree.Moved.TryGetValue(entry.Source, out var shared) && !IsSpecial(shared))
            source = shared;
        else
        {
            var suffix = (entry.IsTemplate ? ".tmpl" : "") + (entry.IsEncrypted ? ".age" : "");
            var isMisleading =
                IsSpecial(path) || (isFolder && SourceFiles.Walk(entry.Source, (_, _) => false).Any(IsSpecial));
            var fitsTopic =
                isAlone
                && !isMisleading
                && entry.Placement != Placement.Symlink
                && (target[0] == '~' || top == "files");
            var variant = entry.Source.Name.Split("##") is [_, var conditions] ? "." + conditions : "";
            var place = fitsTopic
                ? $"{(target[0] == '~' ? top : "system")}/{entry.Topic}/{path}"
                : $"parts/{(top == "files" ? "" : top + "/")}{entry.Topic}/{entry.Target.Name.TrimStart('.')}{variant}";
            place += suffix == "" && IsSpecial(place) ? ".plain" : suffix;
            var file =
                entry.Text is { } text ? NewFile.Of(text, entry.Source == tree.Root ? null : entry.Source)
                : entry.Placement == Placement.Link ? null
                : new(FileSystem.Resolve(entry.Source));
            place = tree.Move(
                entry.Source,
                place,
                file is null ? null : file with { IsExecutable = entry.IsExecutable }
            );
            source = fitsTopic && !isFolder ? null : place;
        }
        return new(
            at.Table(
                    ("source", source),
                    ("when", entry.When),
                    (
                        "mode",
                        entry.Placement switch
                        {
                            Placement.Copy when isPersonal && !entry.IsEncrypted => "copy",
                            Placement.Symlink => "symlink",
                            Placement.Folder => "folder",
                            Placement.Absent => "absent",
                            _ => null,
                        }
                    ),
                    ("perm", entry.Perm is { } perm ? FileModes.Octal(perm) : null),
                    ("once", entry.OnlyIfAbsent ? true : null),
                    ("omit-empty", entry.OmitIfEmpty ? true : null),
                    ("relink", entry.Relink ? true : null),
                    (
                        "topic",
                        (source is not null || entry.Placement is Placement.Folder or Placement.Absent)
                        && entry.Topic != TopicNames.For(entry.Target, places)
                            ? entry.Topic
                            : null
                    )
                )
                .Entries.Where(option => common[option.Key]?.SameAs(option.Value) != true),
            at
        );
    }

    /// <summary>Drops the marker files that stood for an entry with no content.</summary>
    private void Consume(FileEntry entry)
    {
        foreach (var marker in entry.Placement == Placement.Absent ? [entry.Source] : new[] { entry.Source / ".keep" })
            content.Support.TryAdd(marker, new());
    }

    private static bool IsSpecial(string path) => Path.GetExtension(path) is ".tmpl" or ".age";
}
