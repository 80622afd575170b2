using Hearth.Config.Editing;
using Hearth.Config.Model;
using Hearth.Config.Patterns;
using Hearth.Config.Profiles;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Files.Templates;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Translating;

namespace Hearth.Layouts.Yadm;

/// <summary>yadm: a picture of home, in which <c>NAME##CONDITIONS</c> is an alternate of <c>NAME</c>. Classes are profiles.</summary>
internal sealed class YadmLayout : ILayout
{
    private static readonly string[] OwnFolders = [".config/yadm", ".yadm"];

    public string Name => "yadm";

    public string? Detect(RepositoryFolder repository)
    {
        var (root, dotfiles) = (repository.Root, repository.Entries.Where(Clutter.IsDotfile).ToList());
        if (dotfiles.Count == 0)
            return null;
        var sign = OwnFolders.FirstOrDefault(folder => FileSystem.IsFolder(root / folder))
            ?? dotfiles
                .SelectMany(top =>
                    top.LeadsToFolder
                        ? SourceFiles
                            .Walk(root / top.Name, (_, _) => false)
                            .Select(path => $"{top.Name}/{path}")
                            .Prepend(top.Name)
                        : [top.Name]
                )
                .FirstOrDefault(path =>
                    Split(path) is var (_, conditions) && YadmAlternate.Read(conditions, default).Unknown is null
                );
        return sign is null ? null : $"it has {sign}";
    }

    public LayoutContent Read(RepositoryFolder repository)
    {
        var (root, places) = (repository.Root, repository.Machine.Places);
        var content = new LayoutContent
        {
            FirstWins = true,
            PlaceFor = (target, _) => places.Portable(target) is ['~', '/', .. var path] ? root / path : null,
        };
        var paths = Paths(repository, content);
        var templates = new YadmTemplate(root, paths);
        var ranked = new List<(FileEntry Entry, int Rank)>();
        // A folder with ## in its name is linked whole.
        foreach (
            var path in paths
                .Select(path => Split(path) is var (name, conditions) ? $"{name}##{conditions}" : path)
                .Distinct()
        )
        {
            var (name, conditions) = Split(path) ?? (path, null!);
            var inAlt = OwnFolders
                .Select(folder => folder + "/alt/")
                .FirstOrDefault(folder => conditions is not null && name.StartsWith(folder, StringComparison.Ordinal));
            var target = SourceFiles.InHome(places, name[(inAlt?.Length ?? 0)..]);
            var entry = new FileEntry(target, root / path, TopicNames.For(target, places), root);
            var alternate = conditions is null ? null : YadmAlternate.Read(conditions, new(entry.Source.Value));
            templates.Classes.UnionWith(alternate?.Classes ?? []);
            if (alternate is null)
                ranked.Add(
                    (
                        FileSystem.ReadLink(entry.Source) is { } text
                            ? entry with
                            {
                                Placement = Placement.Symlink,
                                Text = text,
                            }
                            : entry,
                        -1
                    )
                );
            else if (alternate.Unknown is { } label)
                content.Skip(
                    $"'{label}' is not one of yadm's conditions",
                    new(entry.Source.Value),
                    "name it like NAME##os.Linux or NAME##default"
                );
            else if (alternate.Processor is not null)
                ranked.Insert(
                    0,
                    (
                        AsTemplate(entry with { When = alternate.When }, alternate, templates),
                        1_000_000 + alternate.Score
                    )
                );
            else if (alternate.Score > 0)
                ranked.Add((entry with { When = alternate.When }, alternate.Score));
        }
        var entries = ranked.OrderByDescending(pair => pair.Rank).Select(pair => pair.Entry).ToList();
        content.Add(entries);
        foreach (var name in templates.Classes.Order(StringComparer.Ordinal))
            content.Add([], Level.Profile, name);
        content.Documents.Add(Settings(repository, content, entries));
        if (
            paths.Find(path => path is ".local/share/yadm/archive" or ".config/yadm/files.gpg" or ".yadm/files.gpg") is
            { } archive
        )
            content.Skip(
                "the files in yadm's encrypted archive are not supported",
                new((root / archive).Value),
                "'yadm decrypt' puts them in place"
            );
        return content;
    }

    private static (string Name, string Conditions)? Split(string path) =>
        path.IndexOf("##", StringComparison.Ordinal) is > 0 and var at && path[at - 1] != '/'
            ? (path[..at], path[(at + 2)..].Split('/')[0])
            : null;

    /// <summary>yadm checks everything out into home, a README too, unless the repository brings a sparse-checkout list.</summary>
    private static List<string> Paths(RepositoryFolder repository, LayoutContent content)
    {
        const string gitData = ".local/share/yadm/repo.git";
        var sparse = (FileSystem.TryReadText(repository.Root / gitData / "info/sparse-checkout") ?? "").Split('\n');
        var omitted = new IgnoreList(sparse.Where(line => line.StartsWith('!')).Select(line => line[1..]));
        var left = repository
            .Entries.Where(entry =>
                Clutter.ReasonFor(entry) == "hearth's own" || omitted.Ignores(entry.Name, entry.LeadsToFolder)
            )
            .ToList();
        foreach (var entry in left)
            content.LeaveOut(entry, "not in its sparse checkout");
        return
        [
            .. SourceFiles
                .Walk(repository.Root, (path, isFolder) =>
                    left.Exists(entry => entry.Name == path) || omitted.Ignores(path, isFolder)
                )
                .Order(StringComparer.Ordinal),
        ];
    }

    private static FileEntry AsTemplate(FileEntry entry, YadmAlternate alternate, YadmTemplate templates)
    {
        var path = entry.Source.RelativeTo(entry.Repository);
        try
        {
            return alternate.Processor == "default" && FileSystem.IsFile(entry.Source)
                ? entry with
                {
                    Placement = Placement.Template,
                    IsTemplate = true,
                    Text = templates.Translate(path),
                    OnlyIfAbsent = alternate.IsSeed,
                }
                : entry with
                {
                    Held = $"{path}:1: templates for {alternate.Processor} are not supported",
                };
        }
        catch (UnrenderedException error)
        {
            return entry with { Held = error.Describe(entry.Repository) };
        }
    }

    // The bootstrap runs from its place in home, where it finds the files beside it.
    private static TableNode Settings(RepositoryFolder repository, LayoutContent content, List<FileEntry> entries)
    {
        var places = repository.Machine.Places;
        var versions = OwnFolders
            .Select(folder =>
                entries.FindAll(entry =>
                    entry.Target == SourceFiles.InHome(places, folder + "/bootstrap")
                    && entry.Held is null
                    && repository.Checkouts.MayRun(entry.Source, content)
                )
            )
            .FirstOrDefault(found => found.Count > 0)
            ?? [];
        var at = new Location((versions.FirstOrDefault()?.Source ?? repository.Root / ".config/yadm").Value);
        var bootstrap = !versions.Exists(entry => FileSystem.IsProgram(entry.Source))
            ? null
            : at.Table(
                (
                    "run",
                    versions[0].Target.Parent.Name == "yadm"
                        ? "\"${XDG_CONFIG_HOME:-$HOME/.config}/yadm/bootstrap\""
                        : "~/.yadm/bootstrap"
                ),
                ("repeat", "once"),
                ("dir", "~"),
                ("when", Nodes.All(Nodes.Any(versions.Select(entry => entry.When))))
            );
        var asksForWsl = entries.Exists(entry =>
            entry.When is { } when && TomlWriter.Value(when).Contains("\"wsl\"", StringComparison.Ordinal)
        );
        return at.Table(
            ("conditions", at.Table(("wsl", asksForWsl ? Nodes.Wsl(at) : null))),
            ("scripts", at.Table(("bootstrap", bootstrap)))
        );
    }
}
