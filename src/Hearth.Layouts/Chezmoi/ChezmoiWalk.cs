using Hearth.Config.Loading;
using Hearth.Config.Model;
using Hearth.Config.Reading;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Files.Templates.Go;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Generating;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Translating;

namespace Hearth.Layouts.Chezmoi;

/// <summary>Reads a source state. What depends on the machine is left to <c>[generated]</c>.</summary>
internal sealed class ChezmoiWalk(RepositoryFolder repository, LayoutContent content)
{
    private readonly AbsPath root = repository.Root;
    private AbsPath top;
    private readonly Dictionary<AbsPath, ChezmoiSource> sources = [];
    private readonly SortedDictionary<string, TableNode> scripts = new(StringComparer.Ordinal);
    private readonly List<(string Key, string Folder, string Path)> lists = [];
    private readonly Dictionary<string, AbsPath> scriptSources = [];
    private string? config;

    public void Read(AbsPath source)
    {
        Visit(top = source, "", isLiteral: false);
        ChezmoiFiles? files = null;
        foreach (var topic in sources.Values.GroupBy(each => each.Entry.Topic))
            content.Sets.Add(
                new(topic.Key, scope =>
                    topic
                        .Select((files = files?.Scope == scope ? files : new(scope)).Read)
                        .OfType<FileEntry>()
                        .Where(entry => !scope.Ignores(entry))
                )
            );
        var at = new Location((source / ".chezmoi.toml.tmpl").Value);
        TableNode ByFolder(string key) =>
            at.Table(lists.Where(list => list.Key == key).Select(list => (list.Folder, (object?)list.Path)));
        if (config is null)
            content.Support[source / ".chezmoi.toml.tmpl"] = new("templates/data.toml.tmpl", () => "");
        content.Documents.Add(
            at.Table(
                (
                    "generated",
                    at.Table(
                        ("data", config ?? (source / ".chezmoi.toml.tmpl").RelativeTo(root)),
                        ("ignore", ByFolder("ignore")),
                        ("remove", ByFolder("remove")),
                        (
                            "externals",
                            at.Table(
                                lists
                                    .Where(list => list.Key == "externals")
                                    .Select(list => (list.Path, (object?)list.Folder))
                            )
                        )
                    )
                ),
                ("scripts", at.Table(scripts.Select(script => (script.Key, (object?)script.Value))))
            )
        );
    }

    /// <param name="prefix">The folder's target from home: empty, or ending in a slash.</param>
    private void Visit(AbsPath folder, string prefix, bool isLiteral, ChezmoiSource? above = null)
    {
        Limits.CheckDepth(prefix.Count('/'), new(folder.Value));
        foreach (var entry in above?.Children ?? FileSystem.List(folder))
        {
            var path = folder / entry.Name;
            if (
                (entry.Name is ".git" or ".DS_Store" && !isLiteral)
                || (folder == root && Clutter.ReasonFor(entry) == "hearth's own")
            )
                continue;
            if (entry.Name[0] == '.' && !isLiteral)
                Special(path, prefix);
            else if (entry.IsFolder || (!isLiteral && entry.LeadsToFolder))
                AddFolder(
                    path,
                    prefix,
                    isLiteral
                        ? Literal(path).With(Marks.External | Marks.Exact, true)
                        : ChezmoiName.OfFolder(entry.Name),
                    above,
                    entry
                );
            else
                AddFile(path, prefix, isLiteral ? Literal(path) : ChezmoiName.OfFile(entry.Name), above, entry);
        }
    }

    private void AddFolder(AbsPath path, string prefix, ChezmoiName name, ChezmoiSource? above, FolderEntry listed)
    {
        if (!IsValid(name, path))
            return;
        var folder = new ChezmoiSource(EntryFor(path, name, above), name, listed.IsFolder ? FileSystem.List(path) : []);
        if (!listed.IsFolder)
            content.Notices.Add(
                new(
                    Severity.Warning,
                    "like chezmoi, hearth makes an empty folder of a link to a folder",
                    new(path.Value)
                )
            );
        if (name.Has(Marks.ReadOnly))
            content.Notices.Add(
                new(Severity.Warning, "readonly_ is not followed for a folder, which stays writable", new(path.Value))
            );
        if (!IsScriptFolder(prefix))
            Add(folder);
        Visit(path, $"{prefix}{name.Name}/", name.Has(Marks.External), folder);
    }

    private void AddFile(AbsPath path, string prefix, ChezmoiName name, ChezmoiSource? above, FolderEntry listed)
    {
        if (!IsValid(name, path))
            return;
        // Such as a plugin's run_tests.sh, which is a file like any other.
        if (name.Has(Marks.Run | Marks.Modify) && repository.Checkouts.Hold(path) && !IsScriptFolder(prefix))
            name = new ChezmoiName(path.Name, Marks.Empty).With(Marks.Executable, FileSystem.IsProgram(path));
        if (name.Has(Marks.Run))
            AddScript(path, prefix, name);
        else if (IsScriptFolder(prefix))
            content.Skip("this is not run, as its name does not start with run_", new(path.Value));
        else if (EntryFor(path, name, above) is var entry && listed.Link is null)
            Add(new(entry, name));
        else if (above?.Name.Has(Marks.External) == true)
            Add(new(entry with { Text = FileSystem.ReadLink(path) }, new(name.Name, Marks.Symlink)));
        else
            Add(
                new(
                    FileSystem.IsFile(path)
                        ? entry
                        : entry with
                        {
                            Held = $"{path.RelativeTo(root)}:1: this is not a file, nor a link to one",
                        },
                    name
                )
            );
    }

    // chezmoi refuses a repository in which two sources stand for one target, unless they are folders that agree.
    private void Add(ChezmoiSource source)
    {
        if (sources.TryAdd(source.Entry.Target, source))
            return;
        var first = sources[source.Entry.Target];
        var clash =
            $"{first.Entry.Source.RelativeTo(root)} and {source.Entry.Source.RelativeTo(root)} stand for the same target";
        if (first.Children is null || source.Children is null)
            sources[source.Entry.Target] = (first.Children is null ? first : source) with
            {
                Entry = first.Entry with { Held = clash },
            };
        else
        {
            if (first.Name != source.Name)
                content.Notices.Add(
                    new(Severity.Warning, $"{clash}, which is private if either says so, and exact if both do")
                );
            var marks =
                (first.Name.Marks & source.Name.Marks) | ((first.Name.Marks | source.Name.Marks) & Marks.Private);
            sources[source.Entry.Target] = new(
                first.Entry,
                first.Name with
                {
                    Marks = marks,
                },
                [.. first.Children, .. source.Children]
            );
        }
    }

    private void AddScript(AbsPath path, string prefix, ChezmoiName name)
    {
        if (!repository.Checkouts.MayRun(path, content))
            return;
        var (at, key) = (new Location(path.Value, 1), prefix + name.Name);
        if (!scriptSources.TryAdd(key, path))
        {
            content.Skip($"this is not run, as {scriptSources[key].RelativeTo(root)} has the same name", at);
            return;
        }
        var place =
            "scripts/"
            + key.Replace(".chezmoiscripts/", "", StringComparison.Ordinal)
                .Replace("/.", "/", StringComparison.Ordinal)
                .TrimStart('.');
        content.Support[path] = name.Has(Marks.Template)
            ? new(place + ".tmpl", () => ChezmoiFiles.Translate(path))
            : new(place);
        if (FileSystem.Follow(path).Size == 0)
            return;
        scripts[key] = at.Table(
            ("file", path.RelativeTo(root)),
            (
                "stage",
                name.Has(Marks.Before) ? "before"
                : name.Has(Marks.After) ? null
                : "among-files"
            ),
            (
                "repeat",
                name.Has(Marks.Once) ? "once-per-text"
                : name.Has(Marks.OnChange) ? null
                : "always"
            ),
            ("shell", name.Name.EndsWith(".ps1", StringComparison.Ordinal) && name.Has(Marks.Template) ? "pwsh" : null),
            ("when", Path.GetExtension(name.Name) is ".bat" or ".cmd" ? at.Table(("os", "windows")) : null),
            ("dir", ("~/" + prefix.Split(".chezmoiscripts/")[0]).TrimEnd('/')),
            ("env", at.Table((ChezmoiConfig.Mark, "1")))
        );
    }

    private void Special(AbsPath path, string prefix)
    {
        var kind = path.Name.Split('.')[1];
        var folder = ("~/" + prefix).TrimEnd('/');
        var members =
            FileSystem.IsFolder(path) && kind.StartsWith("chezmoi", StringComparison.Ordinal)
                ? SourceFiles.Walk(path, (name, _) => Path.GetFileName(name)[0] == '.').Select(name => path / name)
                : [path];
        switch (kind)
        {
            case ['c', 'h', 'e', 'z', 'm', 'o', 'i', ..] when IsScriptFolder(prefix):
                content.Skip("chezmoi does not allow this among the scripts", new(path.Value));
                break;
            case "chezmoiscripts":
                Visit(path, prefix + ".chezmoiscripts/", isLiteral: false);
                break;
            case "chezmoidata":
                foreach (var file in members.Where(file => Documents.SyntaxOf(file.Name) is not null))
                {
                    content.Documents.Add(
                        new Location(file.Value).Table(("vars", WithNulls(Documents.ReadForeign(file)).AsTable))
                    );
                    content.Support[file] = new();
                }
                break;
            case "chezmoitemplates" when prefix == "":
                foreach (var file in members)
                    content.Support[file] = new($"{ChezmoiNames.MigratedParts}/{file.RelativeTo(path)}", () =>
                        ChezmoiFiles.Translate(file, isPart: true)
                    );
                break;
            case "chezmoi" when prefix == "" && path.Name.Split('.') is [_, _, var format, "tmpl"]:
                config = Template(path, $"data.{format}");
                break;
            case "chezmoiignore" or "chezmoiremove":
                var key = kind["chezmoi".Length..];
                // Both NAME and NAME.tmpl may be there, and a folder is a key only once.
                var slot = lists.Exists(list => list.Key == key && list.Folder == folder) ? folder + "/" : folder;
                lists.Add((key, slot, Template(path, prefix + key + (slot == folder ? "" : "-more"))));
                break;
            case "chezmoiexternal" or "chezmoiexternals" when repository.Checkouts.MayRun(path, content):
                foreach (var file in members)
                    lists.Add(
                        (
                            "externals",
                            folder,
                            Template(
                                file,
                                $"{prefix}externals/{file.Name.TrimStart('.').Replace(".tmpl", "", StringComparison.Ordinal)}"
                            )
                        )
                    );
                break;
            case "chezmoiversion":
                content.Support[path] = new();
                if (
                    Version.TryParse(FileSystem.TryReadText(path)?.Trim().Split('-', '+')[0], out var needed)
                    && needed > Version.Parse(ChezmoiNames.Version)
                )
                    content.Notices.Add(
                        new(
                            needed.Major > 2 ? Severity.Skipped : Severity.Warning,
                            $"this asks for chezmoi {needed}, and hearth does what {ChezmoiNames.Version} does",
                            new(path.Value, 1)
                        )
                    );
                break;
        }
    }

    private string Template(AbsPath file, string name)
    {
        content.Support[file] = new($"templates/{name}.tmpl", () => ChezmoiFiles.Translate(file));
        return file.RelativeTo(root);
    }

    // To hearth, YAML's ~ is home.
    private static Node WithNulls(Node node) =>
        node switch
        {
            TableNode table => new TableNode(
                table.Entries.Select(entry => entry with { Value = WithNulls(entry.Value) }),
                table.At
            ),
            ListNode list => new ListNode([.. list.Items.Select(WithNulls)], list.At),
            ScalarNode { Kind: ScalarKind.Null } => new ScalarNode("", ScalarKind.Null, node.At),
            _ => node,
        };

    private static ChezmoiName Literal(AbsPath file) =>
        FileSystem.Status(file) is var status && status.IsFolder
            ? new(file.Name, ChezmoiName.MarksOf(status.Mode, isFolder: true) & Marks.Private)
            : new(file.Name, Marks.Empty | ChezmoiName.MarksOf(status.Mode, isFolder: false));

    private static bool IsScriptFolder(string prefix) => prefix.Contains(".chezmoiscripts/", StringComparison.Ordinal);

    private bool IsValid(ChezmoiName name, AbsPath path)
    {
        if (name.Name is "" or "." or "..")
            content.Skip("this name stands for no target", new(path.Value));
        return name.Name is not ("" or "." or "..");
    }

    private FileEntry EntryFor(AbsPath source, ChezmoiName name, ChezmoiSource? above)
    {
        var places = repository.Machine.Places;
        var target = above is null ? SourceFiles.InHome(places, name.Name) : above.Entry.Target / name.Name;
        // Working a topic out costs more than all else, and deep down it is the folder's.
        var isDeep = above?.Entry.Source.Value.AsSpan(top.Value.Length).Count(Path.DirectorySeparatorChar) >= 3;
        return new(target, source, isDeep ? above!.Entry.Topic : TopicNames.For(target, places), root);
    }
}
