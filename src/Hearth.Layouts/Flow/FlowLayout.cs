using Hearth.Config.Loading;
using Hearth.Config.Model;
using Hearth.Config.Profiles;
using Hearth.Config.Reading;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Translating;

namespace Hearth.Layouts.Flow;

/// <summary>flow: packages in <c>_shared/</c> and in a folder for each profile, and YAML files that describe machines.</summary>
internal sealed class FlowLayout : ILayout
{
    private const string Shared = "_shared";
    private const string System = "_root";
    private const string ConfigFolder = "_shared/flow/.config/flow";

    public string Name => "flow";

    public string? Detect(RepositoryFolder repository) =>
        repository.HasFolder(Shared) ? $"it has {Shared}/"
        : repository.Root == OwnFolder(repository) && YamlIn(repository.Root).Any() ? "it is flow's own folder"
        : null;

    public LayoutContent Read(RepositoryFolder repository)
    {
        var (root, places) = (repository.Root, repository.Machine.Places);
        var content = new LayoutContent
        {
            PlaceFor = (target, topic) =>
                places.Portable(target) is ['~', '/', .. var path]
                    ? root / Shared / topic / path
                    : root / Shared / System / topic / target.Value.TrimStart('/'),
        };
        // flow reads its own folder, which is mostly linked to the repository's.
        var configFolder = FileSystem.IsFolder(root / ConfigFolder) ? root / ConfigFolder : OwnFolder(repository);
        var config = new TableNode(
            YamlIn(configFolder).SelectMany(file => Documents.ReadForeign(file).AsTable.Entries),
            new(configFolder.Value)
        );
        var profiles = config.Table("profiles");
        List<string> Skipping(string what) =>
            [.. profiles.Keys.Where(name => profiles.Table(name).Table("configs").Texts("skip").Contains(what))];
        Node? Unless(params string?[] skips) =>
            skips.OfType<string>().SelectMany(Skipping).Distinct().ToList() is { Count: > 0 } names
                ? Nodes.Not(config.At.Table(("profile", names)))
                : null;

        foreach (var folder in repository.Entries)
        {
            var isShared = folder.Name is Shared or System;
            if (
                !folder.LeadsToFolder
                || folder.Name[0] == '.'
                || (Clutter.ReasonFor(folder) is not null && profiles[folder.Name] is null)
            )
            {
                content.LeaveOut(folder, Clutter.ReasonFor(folder) ?? "not a profile");
                continue;
            }
            var files = SourceFiles
                .Walk(root / folder.Name, (_, _) => false)
                .Select(path => EntryFor(repository, $"{folder.Name}/{path}"))
                .OfType<FileEntry>()
                .Select(entry =>
                    entry with
                    {
                        When = Unless(
                            isShared ? Shared : "_profile",
                            entry.Placement == Placement.Copy ? System : null
                        ),
                    }
                );
            content.Add(files, isShared ? Level.Base : Level.Profile, isShared ? "" : folder.Name);
        }
        content.Documents.Add(new FlowProfiles(config, content).Read());
        content.Documents.Add(FlowRemotes.Read(config, content));
        return content;
    }

    private static AbsPath OwnFolder(RepositoryFolder repository) => repository.Machine.Places.ConfigHome / "flow";

    private static IEnumerable<AbsPath> YamlIn(AbsPath folder) =>
        from file in FileSystem.List(folder)
        where Documents.SyntaxOf(file.Name) == Syntax.Yaml && FileSystem.IsFile(folder / file.Name)
        select folder / file.Name;

    /// <summary>Null for a file that is in no package.</summary>
    private static FileEntry? EntryFor(RepositoryFolder repository, string path)
    {
        var (root, places, names) = (repository.Root, repository.Machine.Places, path.Split('/'));
        if (Array.IndexOf(names, System) is not (>= 0 and <= 2 and var marker))
            return names.Length < 3 || names[1][0] == '.'
                ? null
                : new(SourceFiles.InHome(places, string.Join('/', names[2..])), root / path, names[1], root);
        var rest = names[(marker + 1)..];
        // Nothing marks a package level, so it is told from the folders that a system has at its top.
        var hasPackage =
            marker < 2
            && rest.Length > 1
            && (!IsSystemFolder(rest[0]) || (rest.Length > 2 && rest[0] == "bin" && IsSystemFolder(rest[1])));
        var target = AbsPath.From("/" + string.Join('/', rest[(hasPackage ? 1 : 0)..]));
        return new(
            target,
            root / path,
            marker == 2 ? names[1]
                : hasPackage ? rest[0]
                : TopicNames.For(target, places),
            root
        )
        {
            Placement = Placement.Copy,
        };
    }

    private static bool IsSystemFolder(string name) =>
        name
            is "etc"
                or "usr"
                or "var"
                or "opt"
                or "srv"
                or "boot"
                or "lib"
                or "lib64"
                or "bin"
                or "sbin"
                or "root"
                or "home"
                or "mnt"
                or "media"
                or "run"
                or "tmp"
                or "nix"
                or "private"
                or "Library"
                or "Applications"
                or "Users";
}
