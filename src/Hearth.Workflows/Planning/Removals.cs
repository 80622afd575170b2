using Hearth.Config.Model;
using Hearth.Config.Patterns;
using Hearth.Config.Sections;
using Hearth.Config.Tree;
using Hearth.Engine.Resources;
using Hearth.Files.Secrets;
using Hearth.Host;
using Hearth.Host.Machines;
using Hearth.Host.Storage;
using Hearth.Host.Text;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Planning;

/// <summary>Works out what an exact folder holds that it should not, and keeps every removal from what hearth itself puts there.</summary>
internal sealed class Removals
{
    private readonly Configuration configuration;
    private readonly Places places;
    private readonly IgnoreList ignore;

    /// <summary>The paths that stay, with the folders above them.</summary>
    private readonly HashSet<AbsPath> wanted = [];

    /// <summary>The folders that downloads have filled, by package.</summary>
    private readonly ILookup<string, AbsPath> downloaded;

    private Removals(List<Resource> resources, Workspace workspace, Configuration configuration)
    {
        (this.configuration, places, ignore) = (
            configuration,
            configuration.Machine.Places,
            new(configuration.Root.Texts("ignore"))
        );
        var others = workspace
            .Store.ReadManifest()
            .Where(pair => pair.Value is { Kind: Kind.Package, Written.Exists: true })
            .Select(pair => (pair.Value.Topic, Path: workspace.Store.Familiar(pair.Key), pair.Value.Written.IsFolder))
            .Where(each => !each.IsFolder || each.Topic != "")
            .ToList();
        downloaded = others
            .SelectMany(each =>
                each.Path.Ancestors().Concat(each.IsFolder ? [each.Path] : []).Select(folder => (each.Topic, folder))
            )
            .Distinct()
            .ToLookup(each => each.Topic, each => each.folder);
        IEnumerable<AbsPath> staying =
        [
            .. resources.Where(resource => resource is not ModeResource).Select(resource => resource.Target),
            .. others.Select(each => each.Path),
            .. Packages.Select(package =>
                package.Value.AsTable.Text("to") is { } to ? places.Target(to) : places.DataHome / package.Key
            ),
            .. FileKeys.Read(configuration.Root, configuration.Machine).Select(option => places.Target(option.Key)),
            .. ReleasedFiles.Read(workspace).Keys,
            .. workspace.Roots,
            .. workspace.Roots.Select(root => workspace.Store.Familiar(FileSystem.Resolve(root))),
            places.Config,
            places.Data,
            places.Cache,
            places.State,
            places.StateAside,
            new Vault(configuration).Identity,
            configuration.Chezmoi?.File ?? places.Config,
        ];
        foreach (var path in staying)
        {
            for (var each = path; wanted.Add(each) && !each.IsRoot; )
                each = each.Parent;
        }
    }

    private IEnumerable<Entry> Packages => configuration.Root.Table("packages").Entries;

    public static void Settle(
        List<Resource> resources,
        Workspace workspace,
        Configuration configuration,
        List<Notice> notices,
        bool withStrays
    )
    {
        // A start-up file whose template comes to nothing still gets its hook.
        if (
            resources.Exists(resource => resource is AbsentResource)
            && resources.OfType<PartResource>().Select(part => part.Target).ToHashSet() is { Count: > 0 } shared
        )
            resources.RemoveAll(resource => resource is AbsentResource && shared.Contains(resource.Target));

        var exact = configuration
            .Files.Where(entry => entry is { ExactNames: not null, Placement: Placement.Folder })
            .ToList();
        var packages = configuration
            .Root.Table("packages")
            .Entries.Where(package =>
                package.Value.AsTable.Flag("exact") == true && package.Value.AsTable["to"] is not null
            )
            .ToList();
        if (!withStrays || exact.Count + packages.Count == 0)
            return;
        var removals = new Removals(resources, workspace, configuration);
        List<Resource> strays =
        [
            .. exact
                .SelectMany(removals.StraysOf)
                .Concat(packages.SelectMany(removals.StraysOf))
                .DistinctBy(stray => stray.Target),
        ];
        if (!configuration.LacksPackages)
            resources.AddRange(strays);
        else if (strays.Count > 0)
            notices.Add(
                new(
                    Severity.Warning,
                    $"{Words.List(strays.Select(stray => workspace.Session.Show(stray.Target)), most: 3)}: not removed from an exact folder while an external is skipped"
                )
            );
    }

    private IEnumerable<Resource> StraysOf(FileEntry folder) =>
        In(folder.Target)
            .Where(path => !folder.ExactNames!.Contains(path.Name))
            .Select(path => new AbsentResource(path)
            {
                Source = folder.Source,
                Topic = folder.Topic,
                StrayReason = $"not in {folder.Source.RelativeTo(folder.Repository)}",
            });

    private IEnumerable<Resource> StraysOf(Entry package) =>
        downloaded[package.Key]
            .Where(folder => folder.IsWithin(places.Target(package.Value.AsTable.Text("to")!)))
            .SelectMany(In)
            .Select(path => new AbsentResource(path)
            {
                Topic = package.Key,
                StrayReason = $"not in the archive of {package.Key}",
            });

    // A link may lead to a folder that is about something else.
    private IEnumerable<AbsPath> In(AbsPath folder) =>
        from child in FileSystem.Status(folder).IsFolder ? FileSystem.ListIfAllowed(folder) : []
        let path = folder / child.Name
        where !wanted.Contains(path) && !configuration.LeavesOut(path) && !ignore.Covers(path, child.IsFolder, places)
        select path;
}
