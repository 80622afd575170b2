using Hearth.Config.Model;
using Hearth.Config.Patterns;
using Hearth.Config.Profiles;
using Hearth.Config.Sections;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Reading;

namespace Hearth.Layouts.Rcm;

/// <summary>One of rcm's dotfiles directories, with the patterns that hold in it.</summary>
/// <param name="Written">How <c>DOTFILES_DIRS</c> names it.</param>
internal sealed record RcmFolder(AbsPath Path, string Written, Rcrc Settings, RepositoryFolder Repository)
{
    /// <summary>The directories that lie in this repository, in the order that they win. Their paths are from another machine.</summary>
    public static List<RcmFolder> All(RepositoryFolder repository, Rcrc settings)
    {
        var root = repository.Root;
        var folders = new List<RcmFolder>();
        var named = settings["DOTFILES_DIRS"]
            .Select(path => (NamedLinks.Portable(path, repository.Machine) ?? path).TrimEnd('/'))
            .ToList();
        var inner = named
            .Distinct()
            .ToDictionary(
                path => path,
                path =>
                    Enumerable
                        .Range(2, Math.Max(0, path.Count('/') - 1))
                        .Select(skip => string.Join('/', path.Split('/')[skip..]))
                        .FirstOrDefault(rest => (root / rest).IsBelow(root) && FileSystem.IsFolder(root / rest))
            );
        var tops = inner
            .Where(pair => pair.Value is not null)
            .Select(pair => pair.Key[..^(pair.Value!.Length + 1)])
            .ToList();
        foreach (var path in named)
        {
            if (inner[path] is { } rest)
                folders.Add(new(root / rest, path, settings, repository));
            else if (tops.Count == 0 || tops.Contains(path))
                folders.Add(new(root, path, settings, repository));
        }
        return folders.Count == 0
            ? [new(root, "~/.dotfiles", settings, repository)]
            : [.. folders.DistinctBy(folder => folder.Path)];
    }

    public static bool IsMeta(string name) =>
        name == "hooks"
        || name.StartsWith("tag-", StringComparison.Ordinal)
        || name.StartsWith("host-", StringComparison.Ordinal);

    /// <summary>The directory itself, which has no name, and its tags and hosts.</summary>
    public IEnumerable<(string Name, Level Level, string Overlay)> Places()
    {
        yield return ("", Level.Base, "");
        foreach (var name in FileSystem.List(Path).Where(entry => entry.LeadsToFolder).Select(entry => entry.Name))
        {
            if (name.Split('-', 2) is ["tag", { Length: > 0 } tag])
                yield return (name, Level.Profile, tag);
            else if (name.Split('-', 2) is ["host", { Length: > 0 } host])
                yield return (
                    name,
                    Level.Host,
                    Settings["HOSTNAME"] is [var own] && own == host && own != Repository.Machine.Facts.Host
                        ? "*"
                        : host
                );
        }
    }

    /// <summary>The entries of this directory, or of one of its tags or hosts.</summary>
    public IEnumerable<FileEntry> Entries(string overlay = "") =>
        from entry in FileSystem.List(Path / overlay)
        where overlay != "" || !(IsMeta(entry.Name) || Clutter.ReasonFor(entry) == "hearth's own")
        from file in Below(Path / overlay, entry.Name, Matches("UNDOTTED", "NEVER_UNDOTTED", entry.Name) ? "" : ".")
        select file;

    private IEnumerable<FileEntry> Below(AbsPath top, string path, string dot)
    {
        var (source, places) = (top / path, Repository.Machine.Places);
        // rcm tries its patterns on ./NAME at the top, and on the plain path further down.
        var tested = path.Contains('/') ? path : "./" + path;
        if (source.Name[0] == '.' || !FileSystem.Follow(source).Exists || Matches("EXCLUDES", "INCLUDES", tested))
            return [];
        var isFolder = FileSystem.IsFolder(source);
        if (isFolder && !Matches("SYMLINK_DIRS", "MK_DIRS", tested))
            return FileSystem.Resolve(source.Parent).IsWithin(FileSystem.Resolve(source)) || path.Count('/') > 40
                ? []
                : FileSystem.List(source).SelectMany(child => Below(top, $"{path}/{child.Name}", dot));
        var target = SourceFiles.InHome(places, dot + path);
        var entry = new FileEntry(target, source, TopicNames.For(target, places), Repository.Root);
        return !Settings["COPY_ALWAYS"].Any(pattern => Glob.Matches(pattern, path)) ? [entry]
            : isFolder ? SourceFiles.Below(entry with { Placement = Placement.Copy }, new([]))
            : [entry with { Placement = Placement.Copy }];
    }

    private bool Matches(string variable, string exceptions, string path) =>
        new[] { path, path.Split('/')[^1] }.Any(text =>
            Patterns(variable).Any(pattern => Glob.Matches(pattern, text))
            && !Patterns(exceptions).Any(pattern => Glob.Matches(pattern, text))
        );

    // DIRECTORY:GLOB holds in one directory only.
    private IEnumerable<string> Patterns(string variable) =>
        from pattern in Settings[variable]
        let parts = pattern.Split(':')
        where parts.Length == 1 || parts[0] == "*" || parts[0].TrimEnd('/').Split('/')[^1] == Written.Split('/')[^1]
        select parts[^1];
}
