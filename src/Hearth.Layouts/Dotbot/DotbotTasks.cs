using Hearth.Config.Loading;
using Hearth.Config.Model;
using Hearth.Config.Profiles;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Translating;

namespace Hearth.Layouts.Dotbot;

/// <summary>Reads the directives of the base, or of one profile.</summary>
internal sealed class DotbotTasks(RepositoryFolder repository, LayoutContent content, string? profile)
{
    private readonly List<FileEntry> links = [];
    private readonly List<FileEntry> folders = [];
    private readonly List<(AbsPath Folder, TableNode Options, Location At)> cleaned = [];
    private readonly OrderedDictionary<string, TableNode> scripts = [];
    private readonly List<Notice> notices = [];
    private HearthException? fault;

    public RepositoryFolder Repository => repository;

    public void Read(IEnumerable<AbsPath> files)
    {
        foreach (var file in files)
        {
            content.Support[file] = new();
            var (defaults, document) = (TableNode.Empty, Parse(file));
            var directives = document.AsList.SelectMany(task => task.AsTable.Entries).ToList();
            foreach (var (index, directive) in directives.Index())
            {
                if (directive.Key == "defaults")
                    defaults = directive.Value.AsTable;
                else
                    Read(
                        directive,
                        defaults.Table(directive.Key),
                        isEarly: index < directives.FindIndex(other => other.Key == "link")
                    );
            }
        }
        var (level, overlay) = (profile is null ? Level.Base : Level.Profile, profile ?? "");
        content.Add([.. links, .. folders], level, overlay);
        content.Sets.Add(new("", Finish, level, overlay));
        var at = scripts.Values.FirstOrDefault()?.At ?? default;
        var body = at.Table(("scripts", at.Table(scripts.Select(script => (script.Key, (object?)script.Value)))));
        content.Documents.Add(profile is null ? body : at.Table(("profiles", at.Table((profile, body)))));
    }

    /// <summary>Notes an item, so that it can be changed later.</summary>
    public void Note(Entry item, AbsPath target, Func<AbsPath, AbsPath?>? sourceOf) =>
        ((DotbotWriter)content.Writer!).Items.Add(new(AbsPath.From(item.At.File), item.Key, target, profile, sourceOf));

    public void Skip(string what, Location at) => notices.Add(new(Severity.Skipped, what, at));

    public void AddScript(string name, TableNode script) => scripts[Nodes.Unique(name, scripts.ContainsKey)] = script;

    /// <summary>A path as dotbot reads it: from the repository, with variables filled in.</summary>
    public AbsPath? PathOf(string text, Location at)
    {
        if (NamedLinks.Portable(text, repository.Machine) is { } path)
            return path is ['~', ..] and not ['~', not '/', ..]
                ? repository.Machine.Places.Target(path)
                : repository.Root / path;
        Skip($"'{text}' needs a variable that is not set", at);
        return null;
    }

    private Node Parse(AbsPath file)
    {
        try
        {
            return Documents.ReadForeign(file) is var document && document is TableNode { Count: > 0 }
                ? throw HearthException.Invalid("a dotbot config is a list of directives", document.At)
                : document;
        }
        catch (HearthException error) when (profile is not null)
        {
            // One profile's fault must not stop the machines that use another.
            fault = error;
            return TableNode.Empty;
        }
    }

    private void Read(Entry directive, TableNode defaults, bool isEarly)
    {
        // Each of these takes a table of options by path; all but link also take a list of paths.
        var items = directive.Value is TableNode table
            ? table.Entries
            : directive.Value.AsList.Select(item => new Entry(item.AsText ?? "", TableNode.Empty, item.At));
        TableNode Options(Entry item) => new([.. defaults.Entries, .. item.Value.AsTable.Entries], item.At);
        switch (directive.Key)
        {
            case "link" when directive.Value is not ListNode:
                foreach (var item in items)
                {
                    var made = new DotbotLink(this, item, Options(item)).Entries();
                    // Of two links for one path, the later wins only if it may replace the earlier.
                    links.InsertRange(
                        made.Exists(entry => entry.Relink)
                        && links.Exists(link => made.Exists(entry => entry.Target == link.Target))
                            ? 0
                            : links.Count,
                        made
                    );
                }
                break;
            case "create":
                foreach (var item in items)
                    Create(item, Options(item)["mode"]);
                break;
            case "clean":
                foreach (var item in items)
                {
                    if (PathOf(item.Key, item.At) is { } folder)
                        cleaned.Add((folder, Options(item), item.At));
                }
                break;
            case "shell":
                foreach (var item in directive.Value.AsList)
                    Shell(item, isEarly);
                break;
            default:
                Skip(
                    directive.Key == "link"
                        ? "'link' must be a table of paths"
                        : $"the directive '{directive.Key}' needs a dotbot plugin, and is not supported",
                    directive.At
                );
                break;
        }
    }

    private void Create(Entry item, Node? mode)
    {
        if (PathOf(item.Key, item.At) is not { } target || target == repository.Machine.Home)
            return;
        // A number without a leading zero is decimal, in YAML as in JSON.
        var perm =
            mode?.AsText is not { } text ? null
            : text is ['0', ..] ? FileModes.Parse(text)
            : int.TryParse(text, out var number) ? number & FileModes.Everyone
            : null;
        folders.Add(
            new(target, AbsPath.From(item.At.File), TopicNames.For(target, repository.Machine.Places), repository.Root)
            {
                Placement = Placement.Folder,
                Perm = perm,
            }
        );
    }

    private void Shell(Node item, bool isEarly)
    {
        var (command, about) = item is TableNode table
            ? (table.Text("command"), table.Text("description"))
            : (item.AsList.ElementAtOrDefault(0)?.AsText, item.AsList.ElementAtOrDefault(1)?.AsText);
        if (string.IsNullOrWhiteSpace(command))
        {
            Skip("this has no command", item.At);
            return;
        }
        var name = (about ?? command).Trim().Split('\n')[0];
        // dotbot goes on after a command that fails.
        var run = command.Trim().AsSpan().ContainsAny(';', '\n') ? "set +e; " + command : command;
        AddScript(
            (profile is null ? "" : profile + ": ") + name[..Math.Min(name.Length, 48)],
            item.At.Table(("run", run), ("stage", isEarly ? "after-packages" : null), ("repeat", "always"))
        );
    }

    /// <summary>Says what was skipped, and lists the dead links that <c>clean</c> removes.</summary>
    private IEnumerable<FileEntry> Finish(FileScope scope)
    {
        scope.Notices.AddRange(fault is null ? notices : throw fault);
        var (root, places) = (FileSystem.Resolve(repository.Root), repository.Machine.Places);
        return from clean in scope.IsPortable ? [] : cleaned
            from path in DeadLinks(clean.Folder, clean.Options.Flag("recursive") == true)
            where
                places.IsPersonal(path)
                && !path.IsWithin(repository.Root)
                && !path.IsWithin(places.State)
                && (clean.Options.Flag("force") == true || FileSystem.Resolve(path).IsBelow(root))
            select new FileEntry(path, AbsPath.From(clean.At.File), TopicNames.For(path, places), repository.Root)
            {
                Placement = Placement.Absent,
            };
    }

    private static IEnumerable<AbsPath> DeadLinks(AbsPath folder, bool isRecursive) =>
        FileSystem
            .ListIfAllowed(folder)
            .Select(entry => folder / entry.Name)
            .SelectMany(path =>
                !FileSystem.Follow(path).Exists ? [path]
                : isRecursive && FileSystem.Status(path).IsFolder ? DeadLinks(path, true)
                : []
            );
}
