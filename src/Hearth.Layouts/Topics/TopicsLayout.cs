using Hearth.Config.Model;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Translating;

namespace Hearth.Layouts.Topics;

/// <summary>Folders by topic, in which <c>NAME.symlink</c> is linked as <c>~/.NAME</c>.</summary>
internal sealed class TopicsLayout : ILayout
{
    private const string Suffix = ".symlink";

    public string Name => "topics";

    public string? Detect(RepositoryFolder repository) =>
        Links(repository.Root, depth: repository.Entries.Any(Clutter.IsDotfile) ? 2 : 3).FirstOrDefault()
            is { Value: not null } first
            ? $"it has {first.RelativeTo(repository.Root)}"
            : null;

    public LayoutContent Read(RepositoryFolder repository)
    {
        var (root, places) = (repository.Root, repository.Machine.Places);
        var content = new LayoutContent
        {
            HasAlternatives = true,
            PlaceFor = (target, topic) =>
                places.Portable(target).Split('/') is ["~", ['.', .. var name], .. var rest]
                    ? (
                        Links(root, 3).FirstOrDefault(link => link.Name == name + Suffix) is { Value: not null } known
                            ? known
                            : root / topic / (name + Suffix)
                    ) / string.Join('/', rest)
                    : null,
        };
        var links = Links(root, depth: 3)
            .Select(source =>
            {
                var target = SourceFiles.InHome(places, "." + source.Name[..^Suffix.Length].TrimStart('.'));
                return new FileEntry(
                    target,
                    source,
                    source.Parent == root
                        ? TopicNames.For(target, places)
                        : source.Parent.RelativeTo(root).Replace('/', '-'),
                    root
                );
            });
        // Other apps, and hearth itself, keep their own files in these.
        content.Add(
            links.SelectMany(link =>
                places.Portable(link.Target) is "~/.config" or "~/.local" && FileSystem.IsFolder(link.Source)
                    ? SourceFiles.Below(link, new([]))
                    : [link]
            )
        );

        foreach (var topic in repository.Entries.Where(entry => entry.LeadsToFolder && entry.Name[0] != '.'))
        {
            var script = root / topic.Name / "install.sh";
            var at = new Location(script.Value, 1);
            if (
                FileSystem.IsFile(script)
                && topic.Name is not ("script" or "scripts" or "bin")
                && repository.Checkouts.MayRun(script, content)
            )
                content.Documents.Add(
                    at.Table(
                        (
                            "scripts",
                            at.Table((topic.Name, at.Table(("file", script.RelativeTo(root)), ("topic", topic.Name))))
                        )
                    )
                );
        }
        return content;
    }

    private static IEnumerable<AbsPath> Links(AbsPath folder, int depth) =>
        (depth > 0 ? FileSystem.List(folder) : []).SelectMany(entry =>
            entry.Name.EndsWith(Suffix, StringComparison.Ordinal) && entry.Name[..^Suffix.Length].Trim('.') != ""
                ? [folder / entry.Name]
            : entry.IsFolder && entry.Name[0] != '.' ? Links(folder / entry.Name, depth - 1)
            : []
        );
}
