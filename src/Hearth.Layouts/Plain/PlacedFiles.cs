using Hearth.Config.Model;
using Hearth.Config.Patterns;
using Hearth.Config.Sections;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Layouts.Installers;
using Hearth.Layouts.Reading;
using Hearth.Layouts.Stow;

namespace Hearth.Layouts.Plain;

/// <summary>Lists the files that a piece of evidence stands for.</summary>
internal sealed class PlacedFiles(RepositoryFolder repository)
{
    private readonly AbsPath root = repository.Root;
    private readonly Places places = repository.Machine.Places;

    /// <param name="isSingledOut">Its line places nothing else.</param>
    public IEnumerable<FileEntry> Of(Placing placing, Predicate<Placing> isSingledOut)
    {
        var (source, target) = (placing.Source, placing.Target);
        if (source.Parent == root && IsForRepository(source.Name) && !(IsScript(source.Name) && isSingledOut(placing)))
            return [];
        if (placing.Stow is { } options)
            return Stowed(source, options);
        if (!FileSystem.IsFolder(source))
            return
            [
                IsSample(placing)
                    ? Entry(source, target) with
                    {
                        Placement = Placement.Copy,
                        OnlyIfAbsent = true,
                    }
                    : Entry(source, target),
            ];
        if (
            placing.IsLink
            && source != root
            && places.IsAppFolder(target)
            && !places.AlwaysPrivate.Contains(target)
            && target != places.Config
        )
            return FileSystem.List(source).Count == 0 ? [] : [Entry(source, target)];
        var excluded = new IgnoreList(placing.Excluded);
        return Below(source, target, (path, isFolder) => excluded.Ignores(path, isFolder));
    }

    public IEnumerable<FileEntry> Of(Recognition known) =>
        !FileSystem.IsFolder(known.Source)
            ? [Entry(known.Source, places.Target(known.Place))]
            : Below(known.Source, places.Target(known.Place), (path, isFolder) =>
                known.Without.Contains(path)
                || known.Program?.IsData(path, isWanted: false) == true
                || (!isFolder && IsItsInstaller(path))
            );

    // A sample is there to be filled in, and that must not reach the repository.
    private static bool IsSample(Placing placing) =>
        !placing.IsLink
        && placing.Source.Name != placing.Target.Name
        && placing.Source.Name.Split('.', '-', '_').Any(word => word is "example" or "sample" or "template" or "dist");

    private static bool IsItsInstaller(string path) =>
        !path.Contains('/') && path.Contains("install") && IsScript(path);

    private static bool IsScript(string name) => Clutter.ReasonFor(new(name, false)) == "installer";

    /// <summary>What a loop over the whole repository picks up though nobody means it for a home.</summary>
    private static bool IsForRepository(string name) =>
        name is ".github" or ".gitmodules" or ".stowrc" or StowIgnore.LocalFile
        || Clutter.ReasonFor(new(name, false)) switch
        {
            Clutter.GitData or "hearth's own" or "licence" => true,
            "documentation" => name is not ("CLAUDE.md" or "AGENTS.md"),
            // Any other script may be meant to be linked.
            "installer" => Clutter.ReasonFor(new(Path.GetFileNameWithoutExtension(name), false)) is not null,
            _ => false,
        };

    private IEnumerable<FileEntry> Stowed(AbsPath package, StowOptions options)
    {
        var stow = new StowIgnore(package, options, repository.Machine);
        options = options with { Dotfiles = options.Dotfiles || FileSystem.List(package).Any(StowLayout.IsDotName) };
        return from path in SourceFiles.Walk(package, (path, _) =>
                stow.Ignores(path) || (package == root && IsForRepository(path))
            )
            let entry = Entry(package / path, options.TargetOf(options.Translate(path), places))
            select package == options.Folder ? entry : entry with { Topic = package.Name };
    }

    private IEnumerable<FileEntry> Below(AbsPath folder, AbsPath target, SourceFiles.Filter skip) =>
        SourceFiles
            .Walk(folder, (path, isFolder) => skip(path, isFolder) || (folder == root && IsForRepository(path)))
            .Select(path =>
                Entry(folder / path, target == places.Home ? SourceFiles.InHome(places, path) : target / path)
            );

    private FileEntry Entry(AbsPath source, AbsPath target) =>
        new(target, source, TopicNames.For(target, places), root);
}
