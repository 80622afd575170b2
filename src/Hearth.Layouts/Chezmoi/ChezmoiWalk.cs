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
    private readonly List<FileEntry> files = [];
    private readonly SortedDictionary<string, TableNode> scripts = new(StringComparer.Ordinal);
    private readonly List<(string Key, string Folder, string Path)> lists = [];
    private string? config;

    public void Read(AbsPath source)
    {
        Visit(source, "", isLiteral: false);
        content.Add(files);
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
    private void Visit(AbsPath folder, string prefix, bool isLiteral)
    {
        Limits.CheckDepth(prefix.Count('/'), new(folder.Value));
        foreach (var entry in FileSystem.List(folder))
        {
            var path = folder / entry.Name;
            if (entry.Name is ".git" or ".DS_Store" || (folder == root && Clutter.ReasonFor(entry) == "hearth's own"))
                continue;
            if (entry.Name[0] == '.' && !isLiteral)
                Special(path, prefix);
            else if (entry.LeadsToFolder && !FileSystem.Resolve(folder).IsWithin(FileSystem.Resolve(path)))
                AddFolder(path, prefix, isLiteral ? new(entry.Name, ["external"]) : ChezmoiName.OfFolder(entry.Name));
            else
                AddFile(path, prefix, isLiteral ? Literal(path) : ChezmoiName.OfFile(entry.Name));
        }
    }

    private void AddFolder(AbsPath path, string prefix, ChezmoiName name)
    {
        if (!IsValid(name, path))
            return;
        var (entry, children) = (EntryFor(path, prefix + name.Name), FileSystem.List(path));
        if (name.Has("remove"))
        {
            if (FileSystem.IsFolder(entry.Target))
                content.Skip("removing a folder with remove_ is not supported", new(path.Value));
            content.Caveats.Add(new(Severity.Warning, "this folder is no longer removed", new(path.Value)));
            return;
        }
        var isEmpty =
            children.TrueForAll(child => child.Name[0] == '.')
            && !name.Has("external")
            && !children.Exists(child => child.Name.StartsWith(".chezmoi", StringComparison.Ordinal));
        if ((name.Perm(isFolder: true) is not null || isEmpty) && !IsScriptFolder(prefix))
            files.Add(entry with { Placement = Placement.Folder, Perm = name.Perm(isFolder: true) });
        if (
            name.Has("exact")
            && FileSystem.CanRead(entry.Target)
            && FileSystem
                .List(entry.Target)
                .Exists(there =>
                    !children.Exists(child =>
                        (child.LeadsToFolder ? ChezmoiName.OfFolder(child.Name) : ChezmoiName.OfFile(child.Name)).Name
                        == there.Name
                    )
                )
        )
            content.Notices.Add(
                new(
                    Severity.Note,
                    $"exact_ is not followed: the other files in ~/{prefix}{name.Name} stay",
                    new(path.Value)
                )
            );
        Visit(path, $"{prefix}{name.Name}/", name.Has("external"));
    }

    private void AddFile(AbsPath path, string prefix, ChezmoiName name)
    {
        if (!IsValid(name, path))
            return;
        // Such as a plugin's run_tests.sh, which is a file like any other.
        if (name.Has("run") && repository.Checkouts.Hold(path) && !IsScriptFolder(prefix))
            name = Literal(path);
        if (name.Has("run"))
            AddScript(path, prefix, name);
        else if (!IsScriptFolder(prefix) && ChezmoiFiles.Read(EntryFor(path, prefix + name.Name), name) is { } entry)
            files.Add(entry);
    }

    private void AddScript(AbsPath path, string prefix, ChezmoiName name)
    {
        if (!repository.Checkouts.MayRun(path, content))
            return;
        var (at, key) = (new Location(path.Value, 1), Nodes.Unique(prefix + name.Name, scripts.ContainsKey));
        var place =
            "scripts/"
            + key.Replace(".chezmoiscripts/", "", StringComparison.Ordinal)
                .Replace("/.", "/", StringComparison.Ordinal)
                .TrimStart('.');
        content.Support[path] = name.Has(".tmpl")
            ? new(place + ".tmpl", () => ChezmoiFiles.Translate(path))
            : new(place);
        if (FileSystem.Follow(path).Size == 0)
            return;
        var folder = IsScriptFolder(prefix) || name.Has("before") ? "" : "/" + prefix;
        scripts[key] = at.Table(
            ("file", path.RelativeTo(root)),
            ("stage", name.Has("before") ? "before" : null),
            // Like onchange, once goes by the script's text.
            ("repeat", name.Has("once") || name.Has("onchange") ? null : "always"),
            ("shell", name.Name.EndsWith(".ps1", StringComparison.Ordinal) && name.Has(".tmpl") ? "pwsh" : null),
            ("when", Path.GetExtension(name.Name) is ".bat" or ".cmd" ? at.Table(("os", "windows")) : null),
            ("dir", "~" + (files.Exists(file => file.Source.IsBelow(path.Parent)) ? folder.TrimEnd('/') : "")),
            ("env", at.Table((GeneratedScripts.Mark, "1")))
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
        new(file.Name, FileSystem.IsProgram(file) ? ["empty", "executable"] : ["empty"]);

    private static bool IsScriptFolder(string prefix) => prefix.Contains(".chezmoiscripts/", StringComparison.Ordinal);

    private bool IsValid(ChezmoiName name, AbsPath path)
    {
        if (name.Name is "" or "." or "..")
            content.Skip("this name stands for no target", new(path.Value));
        return name.Name is not ("" or "." or "..");
    }

    private FileEntry EntryFor(AbsPath source, string path)
    {
        var target = SourceFiles.InHome(repository.Machine.Places, path);
        return new(target, source, TopicNames.For(target, repository.Machine.Places), root);
    }
}
