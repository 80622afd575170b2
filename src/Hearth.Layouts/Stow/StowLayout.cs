using Hearth.Config.Model;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Layouts.Reading;

namespace Hearth.Layouts.Stow;

/// <summary>GNU Stow: each top-level folder is a package that mirrors home.</summary>
internal sealed class StowLayout : ILayout
{
    public string Name => "stow";

    public string? Detect(RepositoryFolder repository)
    {
        var options = Options(repository);
        var entries = FileSystem.List(options.Folder);
        var packages = entries.Where(entry => ShowsItIsAPackage(entry, options)).Select(entry => entry.Name).ToList();
        // A mirror of home may have a folder or two with dotfiles in them, and Stow's folder a stray dotfile.
        var isMirror =
            entries.Count(Clutter.IsDotfile) > packages.Count
            || (
                options.Target != "~"
                && packages.Count * 2 < entries.Count(entry => entry.LeadsToFolder && entry.Name[0] != '.')
            )
            || (
                options.Folder == repository.Root
                && repository.HasFile(StowIgnore.LocalFile)
                && entries.Count(Clutter.IsDotfile) == packages.Count
            );
        return packages.Count == 0 || isMirror
            ? null
            : $"{Words.List(packages, most: 3)} {(packages.Count == 1 ? "is a package" : "are packages")}";
    }

    public LayoutContent Read(RepositoryFolder repository)
    {
        var (options, machine) = (Options(repository), repository.Machine);
        var entries = FileSystem.List(options.Folder);
        var packages = entries.Where(entry => IsPackage(entry, options)).ToList();
        if (packages.Count == 0)
            packages = entries.FindAll(MayBePackage);
        // --dotfiles is often in a Makefile rather than in .stowrc, and the names themselves show it.
        if (packages.Any(package => FileSystem.List(options.Folder / package.Name).Any(IsDotName)))
            options = options with { Dotfiles = true };

        var content = new LayoutContent
        {
            HasAlternatives = true,
            PlaceFor = (target, topic) =>
                options.PathOf(target, machine.Places) is { } path ? options.Folder / topic / path : null,
        };
        var prefix = options.Folder == repository.Root ? "" : options.Folder.RelativeTo(repository.Root) + "/";
        foreach (
            var entry in prefix == ""
                ? []
                : repository.Entries.Where(entry => !options.Folder.IsWithin(repository.Root / entry.Name))
        )
            content.LeaveOut(entry, Clutter.ReasonFor(entry) ?? "not a package");
        foreach (var entry in entries)
        {
            if (packages.Contains(entry))
                content.Sets.Add(new(entry.Name, scope => List(entry.Name, options, repository.Root, scope)));
            else
                content.LeaveOut(entry, Clutter.ReasonFor(entry) ?? "not a package", prefix);
        }
        return content;
    }

    internal static bool IsDotName(FolderEntry entry) => entry.Name.StartsWith("dot-", StringComparison.Ordinal);

    /// <summary>Many keep their packages one folder down, and name it on Stow's command line.</summary>
    private static StowOptions Options(RepositoryFolder repository)
    {
        var options = StowOptions.Read(repository);
        if (options.Folder != repository.Root || repository.Entries.Any(entry => ShowsItIsAPackage(entry, options)))
            return options;
        string[] usual = ["stow", "packages", "dotfiles", "home", "configs", "configuration", "symlinks", "links"];
        return usual
            .Where(repository.HasFolder)
            .Select(name => options with { Folder = repository.Root / name })
            .FirstOrDefault(
                inner => FileSystem.List(inner.Folder).Any(entry => ShowsItIsAPackage(entry, inner)),
                options
            );
    }

    private static bool MayBePackage(FolderEntry entry) =>
        entry.LeadsToFolder && entry.Name[0] != '.' && !IsDotName(entry) && entry.Name != ConfigFiles.Folder;

    private static bool ShowsItIsAPackage(FolderEntry entry, StowOptions options)
    {
        if (!MayBePackage(entry))
            return false;
        var inside = FileSystem.List(options.Folder / entry.Name);
        return options.Target == "~"
            ? inside.Any(Clutter.IsDotfile) && !inside.Any(child => child.Name == ".git" && inside.Any(IsProjectFile))
            : inside.Any(child => child.LeadsToFolder && (child.Name == entry.Name || options.Target == ""));
    }

    // A submodule with these is somebody's program that happens to have dotfiles of its own.
    private static bool IsProjectFile(FolderEntry entry) =>
        entry.Name[0] != '.' && !entry.LeadsToFolder && Clutter.ReasonFor(entry) is null or "installer";

    internal static bool IsPackage(FolderEntry entry, StowOptions options)
    {
        if (!MayBePackage(entry))
            return false;
        if (options.Target != "~" || ShowsItIsAPackage(entry, options))
            return true;
        var inside = FileSystem.List(options.Folder / entry.Name);
        // On their own, names that would be clutter at the top of a repository are what the package is for.
        return inside.Any(child => child.LeadsToFolder && Clutter.IsHomeFolder(child.Name))
                && !inside.Any(IsProjectFile)
            || (
                inside.Any(child =>
                    child.Name
                        is ".editorconfig"
                            or ".sops.yaml"
                            or ".gitattributes"
                            or ".vscode"
                            or ".stylua.toml"
                            or ".stowrc"
                ) && inside.All(child => child.Name[0] == '.')
            );
    }

    private static IEnumerable<FileEntry> List(string package, StowOptions options, AbsPath root, FileScope scope)
    {
        var (folder, machine) = (options.Folder / package, scope.Configuration.Machine);
        var (stow, ignored) = (
            new StowIgnore(folder, options, machine),
            SourceFiles.Ignoring(scope.Ignore, folder, root)
        );
        return SourceFiles
            .Walk(folder, (path, isFolder) => stow.Ignores(path) || ignored(path, isFolder))
            .Select(path => new FileEntry(
                options.TargetOf(options.Translate(path), machine.Places),
                folder / path,
                package,
                root
            ));
    }
}
