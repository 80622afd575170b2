using Hearth.Config.Model;
using Hearth.Config.Patterns;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Stow;

namespace Hearth.Layouts.Mirror;

/// <summary>The repository is a picture of home, as <c>rsync . ~</c> and <c>stow .</c> take it.</summary>
internal sealed class MirrorLayout : ILayout
{
    public string Name => "mirror";

    public string? Detect(RepositoryFolder repository)
    {
        var options = Options(repository);
        if (options.Target != "~")
            return $"its .stowrc sends it to {(options.Target == "" ? "/" : options.Target)}";
        var dotfiles = FileSystem.List(options.Folder).Where(Clutter.IsDotfile).Select(entry => entry.Name).ToList();
        return dotfiles.Count == 0 ? null : $"it has {Words.List(dotfiles, most: 3)} at its top";
    }

    public LayoutContent Read(RepositoryFolder repository)
    {
        var (root, machine) = (repository.Root, repository.Machine);
        var options = Options(repository);
        // Only those who use Stow expect its rules, which would drop every .gitignore further down.
        var stow =
            repository.HasFile(StowIgnore.LocalFile) || repository.HasFile(".stowrc")
                ? new StowIgnore(root, options, machine)
                : null;
        var content = new LayoutContent
        {
            PlaceFor = (target, _) => options.PathOf(target, machine.Places) is { } path ? root / path : null,
        };
        foreach (var entry in repository.Entries)
        {
            if (ReasonToLeaveOut(entry, repository, stow, options) is { } reason)
                content.LeaveOut(entry, reason);
            else
                AddSets(entry.Name, entry.LeadsToFolder);
        }
        return content;

        // A folder that many apps share is split, so that each app is a topic.
        void AddSets(string path, bool leadsToFolder)
        {
            var isFolder = leadsToFolder && FileSystem.Status(root / path).IsFolder;
            var target = options.TargetOf(options.Translate(path), machine.Places);
            if (isFolder && machine.Places.Portable(target) is "~/.config" or "~/.local" or "~/.local/share")
            {
                foreach (
                    var child in FileSystem
                        .List(root / path)
                        .Where(child =>
                            Clutter.ReasonFor(child) != Clutter.GitData && stow?.Ignores($"{path}/{child.Name}") != true
                        )
                )
                {
                    if (
                        Clutter.ReasonFor(child) is { } reason and ("licence" or "documentation")
                        && !child.LeadsToFolder
                    )
                        content.LeaveOut(child, reason, path + "/");
                    else
                        AddSets($"{path}/{child.Name}", child.LeadsToFolder);
                }
                return;
            }
            var topic = TopicNames.For(target, machine.Places);
            content.Sets.Add(
                new(topic, scope =>
                    Paths(path, isFolder, scope.Ignore)
                        .Select(file => new FileEntry(
                            options.TargetOf(options.Translate(file), machine.Places),
                            root / file,
                            topic,
                            root
                        ))
                )
            );
        }

        IEnumerable<string> Paths(string top, bool isFolder, IgnoreList ignore)
        {
            bool Skip(string path, bool folder) => stow?.Ignores(path) == true || ignore.Ignores(path, folder);
            var isIgnored =
                Skip(top, isFolder)
                || Enumerable.Range(0, top.Length).Any(end => top[end] == '/' && Skip(top[..end], true));
            return isIgnored ? []
                : isFolder
                    ? SourceFiles
                        .Walk(root / top, (path, folder) => Skip($"{top}/{path}", folder))
                        .Select(path => $"{top}/{path}")
                : [top];
        }
    }

    private static StowOptions Options(RepositoryFolder repository)
    {
        var options = StowOptions.Read(repository);
        return options with
        {
            Folder = repository.Root,
            Dotfiles = options.Dotfiles || repository.Entries.Any(StowLayout.IsDotName),
        };
    }

    private static string? ReasonToLeaveOut(
        FolderEntry entry,
        RepositoryFolder repository,
        StowIgnore? stow,
        StowOptions options
    ) =>
        Clutter.ReasonFor(entry) is { } clutter && !IsUsedByGit(entry.Name, repository) ? clutter
        : stow?.Ignores(entry.Name) == true ? "ignored by Stow's rules"
        : entry.Name[0] == '.'
        || options.Translate(entry.Name)[0] == '.'
        || Clutter.IsHomeFolder(entry.Name)
        || options.Target != "~"
            ? null
        : repository.HasFile(StowIgnore.LocalFile) ? null
        : "not a dotfile";

    /// <summary>A .gitignore at the top serves the repository, unless the .gitconfig beside it names it as the global one.</summary>
    private static bool IsUsedByGit(string name, RepositoryFolder repository) =>
        name is ".gitignore" or ".gitattributes"
        // With a twin that has no dot, that one is meant.
        && !repository.HasFile(name[1..])
        && (FileSystem.TryReadText(repository.Root / ".gitconfig") ?? "")
            .Split('\n')
            .Any(line => line.TrimEnd(' ', '"', '\r').EndsWith("~/" + name, StringComparison.Ordinal));
}
