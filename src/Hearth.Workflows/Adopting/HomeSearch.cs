using Hearth.Config.Model;
using Hearth.Config.Patterns;
using Hearth.Config.Sections;
using Hearth.Engine.Resources;
using Hearth.Files.Secrets;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Layouts.Programs;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Adopting;

/// <summary>Finds the settings that a home has and the repository lacks.</summary>
internal sealed class HomeSearch
{
    private const int MostInUnknownFolder = 200;

    private readonly Machine machine;
    private readonly Places places;
    private readonly SettingsWalk walk;

    public HomeSearch(Workspace workspace, Configuration configuration)
    {
        (machine, places) = (configuration.Machine, configuration.Machine.Places);
        var ignore = new IgnoreList(configuration.Root.Texts("ignore"));
        HashSet<AbsPath> spokenFor =
        [
            .. workspace.InPlace is null
                ? configuration.Files.Select(entry => entry.Target)
                : GitIndex.Tracked(workspace.Git),
            .. FileKeys
                .Read(configuration.Root, machine)
                .Where(option => option.IsOff)
                .Select(option => places.Target(option.Key)),
            .. ReleasedFiles.Read(workspace).Keys,
            .. workspace.Roots,
            workspace.Place,
            places.Config,
            places.Data,
            places.Cache,
            places.State,
            places.StateAside,
            new Vault(configuration).Identity,
        ];
        spokenFor.ExceptWith(
            configuration.Files.Where(entry => entry.Placement == Placement.Folder).Select(entry => entry.Target)
        );
        // What hearth has put there itself, as a download or as a file that holds nothing but a hook.
        spokenFor.UnionWith(
            workspace
                .Store.ReadManifest()
                .Where(pair => pair.Value is { Kind: Kind.Package, Written.IsFolder: false })
                .Select(pair => workspace.Store.Familiar(pair.Key))
        );
        walk = new(machine, (path, isFolder) =>
            spokenFor.Contains(path)
            || ignore.Covers(path, isFolder, places)
            || (FileSystem.Status(path).IsLink && workspace.Roots.Any(root => SameFile.LeadsInto(path, root)))
        );
    }

    public List<FileProposal> Files => walk.Files;

    public List<AbsPath> Clones => walk.Clones;

    public List<LeftAlone> Left => walk.Left;

    public void Named(AbsPath path) =>
        walk.From(
            path,
            new(GroupOf(path), "you named it", IsPreselected: true, MostEntries: 500_000)
            {
                Folder = FolderAt(path),
                IsNamed = true,
            }
        );

    public void Everywhere()
    {
        foreach (var program in ProgramCatalogue.Programs)
            Known(program);
        var startup = new StartupFiles(machine);
        startup.All.ForEach(file => walk.From(file, new("zsh", "in ZDOTDIR", IsPreselected: true)));
        foreach (var (file, at) in startup.Sourced)
            Mentioned(file, at);
        // The list grows as files name others.
        for (var next = 0; next < Files.Count; next++)
        {
            foreach (
                var (path, at) in Files[next].IsPreselected ? StartupFiles.IncludedBy(Files[next].File, places) : []
            )
                Mentioned(path, at);
        }
        foreach (var path in ProgramCatalogue.OtherPlaces.SelectMany(Matching))
            walk.Leave(path, ProgramCatalogue.WhatElse(places.Portable(path))!);
        Unknown();
    }

    private void Known(KnownProgram program)
    {
        foreach (var folder in program.Plugins.Select(places.Target).Where(PluginClones.IsOne))
            walk.NoteClone(folder);
        foreach (var path in program.Places.SelectMany(Matching))
        {
            var lead = new Lead(program.Name, "known settings", IsPreselected: true) { Folder = FolderAt(path) };
            if (PluginClones.Around(path, places) is { } clone && PluginClones.Propose(clone, machine) is not null)
                OwnFilesIn(clone, path, lead);
            else
                walk.From(path, lead);
        }
    }

    // Of a framework's folder for the user's additions, only what the framework did not bring is the user's.
    private void OwnFilesIn(AbsPath clone, AbsPath path, Lead lead)
    {
        walk.NoteClone(clone);
        var before = Files.Count;
        walk.From(path, lead with { Folder = null });
        var brought = Files.Count > before ? GitIndex.Tracked(new(machine, clone)).ToHashSet() : [];
        Files.RemoveAll(file => brought.Contains(file.File));
    }

    private void Mentioned(AbsPath path, Location at)
    {
        if (!places.IsPersonal(path) || walk.HasSeen(path) || (FileSystem.IsFolder(path) && !places.IsAppFolder(path)))
            return;
        var by = AbsPath.From(at.File);
        if (
            path.Ancestors()
                .Prepend(path)
                .Reverse()
                .FirstOrDefault(above =>
                    places.IsPersonal(above) && NotSettings.ByName(places.Portable(above), above != path) is not null
                ) is
            { Value: not null } other
        )
            walk.Leave(other, NotSettings.ByName(places.Portable(other), other != path)!);
        else if (PluginClones.Around(path, places) is { } clone)
            walk.NoteClone(clone);
        else
            walk.From(
                path,
                new(
                    Files.Find(file => file.File == by)?.Group ?? GroupOf(by),
                    $"read by {places.Show(at)}",
                    IsPreselected: true,
                    MostInUnknownFolder
                )
            );
    }

    private void Unknown()
    {
        foreach (var path in Entries(places.ConfigHome).Concat(Entries(places.Home).Where(path => path.Name[0] == '.')))
        {
            // A folder at the top of home is mostly some program's data, and one under ~/.config its settings.
            if (path.Parent == places.ConfigHome || !FileSystem.Status(path).IsFolder)
                walk.From(
                    path,
                    new(GroupOf(path), "looks like settings", IsPreselected: false, MostInUnknownFolder)
                    {
                        Folder = FolderAt(path),
                    }
                );
            else if (path == places.CacheHome)
                walk.Leave(path, "a cache");
        }
    }

    private static IEnumerable<AbsPath> Entries(AbsPath folder) =>
        FileSystem.ListIfAllowed(folder).Select(entry => folder / entry.Name);

    private IEnumerable<AbsPath> Matching(string place) =>
        !Glob.IsPattern(place)
            ? [places.Target(place)]
            : Entries(places.Target(place[..place.LastIndexOf('/')]))
                .Where(path => Glob.Matches(Path.GetFileName(place), path.Name));

    private static AbsPath? FolderAt(AbsPath path) => FileSystem.Status(path).IsFolder ? path : null;

    private string GroupOf(AbsPath path) =>
        ProgramCatalogue.OwnerOf(places.Portable(path))?.Program.Name ?? TopicNames.For(path, places);
}
