using Hearth.Config.Model;
using Hearth.Config.Profiles;
using Hearth.Config.Sections;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Reading;

namespace Hearth.Layouts.Native;

/// <summary>hearth's own layout: topics under files/, profiles/NAME/, hosts/NAME/ and system/.</summary>
internal sealed class NativeLayout : ILayout
{
    public string Name => "hearth";

    public static bool IsOwnFolder(string name) =>
        name is "files" or "profiles" or "hosts" or "system" or "shell" or "commands";

    public static bool HasTopics(RepositoryFolder repository) =>
        Trees(repository).Any(tree => FileSystem.List(tree.Folder).Any(IsTopic));

    // Without a config, a Stow package or an Ansible folder may be called files or system too.
    public string? Detect(RepositoryFolder repository)
    {
        var onlyOurs = repository.Entries.All(entry => IsOwnFolder(entry.Name) || Clutter.ReasonFor(entry) is not null);
        foreach (var tree in Trees(repository))
        {
            var entries = FileSystem.List(tree.Folder);
            if (
                !entries.Any(Clutter.IsDotfile)
                && entries.Any(topic =>
                    IsTopic(topic) && (onlyOurs || FileSystem.List(tree.Folder / topic.Name).Any(Clutter.IsDotfile))
                )
            )
                return $"it has topics in {tree.Folder.RelativeTo(repository.Root)}/";
        }
        return null;
    }

    public LayoutContent Read(RepositoryFolder repository)
    {
        var (root, places) = (repository.Root, repository.Machine.Places);
        var content = new LayoutContent
        {
            PlaceFor = (target, topic) =>
                places.Portable(target) is ['~', '/', .. var path]
                    ? root / "files" / topic / path
                    : root / "system" / topic / target.Value.TrimStart('/'),
        };
        foreach (var tree in Trees(repository))
        {
            // A profile exists even while its folder is empty.
            if (tree.Level == Level.Profile)
                content.Sets.Add(new("", _ => [], tree.Level, tree.Overlay));
            foreach (var entry in FileSystem.List(tree.Folder))
            {
                if (IsTopic(entry))
                    content.Sets.Add(
                        new(entry.Name, scope => List(tree, entry.Name, root, scope), tree.Level, tree.Overlay)
                    );
                else if (Clutter.ReasonFor(entry) is null)
                {
                    var folder = tree.Folder.RelativeTo(root);
                    content.Notices.Add(
                        new(
                            Severity.Warning,
                            $"{folder}/{entry.Name} is in no topic, so it is not applied",
                            Hint: $"move it to {folder}/TOPIC/{entry.Name}"
                        )
                    );
                }
            }
        }
        return content;
    }

    private static bool IsTopic(FolderEntry entry) => entry.LeadsToFolder && entry.Name[0] != '.';

    private static IEnumerable<Tree> Trees(RepositoryFolder repository)
    {
        IEnumerable<Tree> Overlays(string name, Level level) =>
            (repository.HasFolder(name) ? FileSystem.List(repository.Root / name) : [])
                .FindAll(IsTopic)
                .ConvertAll<Tree>(entry => new Tree(repository.Root / name / entry.Name, level, entry.Name));

        if (repository.HasFolder("files"))
            yield return new(repository.Root / "files");
        if (repository.HasFolder("system"))
            yield return new(repository.Root / "system", IsSystem: true);
        foreach (var tree in Overlays("profiles", Level.Profile).Concat(Overlays("hosts", Level.Host)))
            yield return tree;
    }

    private static IEnumerable<FileEntry> List(Tree tree, string topic, AbsPath root, FileScope scope)
    {
        var (folder, places) = (tree.Folder / topic, scope.Configuration.Machine.Places);
        foreach (var path in SourceFiles.Walk(folder, SourceFiles.Ignoring(scope.Ignore, folder, root)))
        {
            var entry = tree.IsSystem
                ? new FileEntry(AbsPath.From("/" + path), folder / path, topic, root) { Placement = Placement.Copy }
                : new FileEntry(SourceFiles.InHome(places, path), folder / path, topic, root);
            // What systemd enables, for one, is a link; copying what it leads to would mean something else.
            if (
                tree.IsSystem
                && FileSystem.ReadLink(entry.Source) is { } text
                && !FileSystem.Resolve(entry.Source).IsWithin(FileSystem.Resolve(root))
            )
                entry = entry with { Placement = Placement.Symlink, Text = text };
            yield return SourceFiles.BySuffix(entry, rename: true);
        }
    }

    private sealed record Tree(AbsPath Folder, Level Level = Level.Base, string Overlay = "", bool IsSystem = false);
}
