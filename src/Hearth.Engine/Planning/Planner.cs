using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Processes;
using Hearth.Host.Storage;

namespace Hearth.Engine.Planning;

/// <summary>Compares the wanted resources with the machine and with what hearth last wrote.</summary>
public static class Planner
{
    public static Plan Plan(StateStore store, IReadOnlyList<Resource> resources, PlanOptions options)
    {
        var manifest = store.ReadManifest(
            resources.OfType<LinkResource>().SelectMany(link => new[] { link.Target.Value, link.To })
        );
        var draft = Draw(new(store, manifest, options), resources);
        return (
            Respelling.Of(draft) is { } respelled ? Draw(new(store, respelled, options), resources) : draft
        ).ToPlan();
    }

    /// <summary>A text with parts written into it.</summary>
    public static Content Compose(Content whole, List<PartResource> parts) => PartPlanner.Compose(whole, parts).Content;

    /// <summary>Plans modes alone, leaving all that is managed as it is.</summary>
    public static Plan PlanModes(StateStore store, IEnumerable<ModeResource> modes)
    {
        var draft = new PlanDraft(store, store.ReadManifest(), new());
        SourceModes.Plan(draft, modes);
        return draft.ToPlan();
    }

    private static PlanDraft Draw(PlanDraft draft, IReadOnlyList<Resource> resources)
    {
        var whole = Overlaps.Settle(resources, draft.Store.Places);
        var parts = resources.OfType<PartResource>().ToLookup(part => part.Target);
        draft.Expect(whole.Count);
        var (all, looks) = (whole.Values.ToList(), new PathObservation?[whole.Count]);
        // Reading the links and copies that are in place is most of a repeated apply. A copy takes as long as several links.
        Workers.EachIndex(
            draft.Manifest.Count > 0 ? all.Count : 0,
            i => looks[i] = LookAhead(all[i]),
            batch: all is [FileResource, ..] ? 32 : 128
        );
        PrepareFolders(draft, whole, parts);

        var partPlanner = new PartPlanner(draft);
        foreach (var (i, resource) in all.Index())
        {
            var inside = parts.Count > 0 && parts.Contains(resource.Target) ? parts[resource.Target].ToList() : null;
            var isLeft = !IsCovered(draft, resource);
            if (isLeft)
                Leave(draft, resource.Target);
            else
                isLeft = !TargetRules.Plan(draft, resource, inside, looks[i]);
            if (inside is not null && resource is LinkResource link)
                partPlanner.WantThrough(link.Target.Parent / link.To, inside, isLeft);
            else if (inside is not null && isLeft)
                partPlanner.WantThrough(resource.Target, inside, leave: true);
        }
        foreach (var group in parts.Where(group => !whole.ContainsKey(group.Key)))
        {
            if (Overlaps.Above(whole, group.Key) is LinkResource outer)
                partPlanner.WantThrough(
                    outer.Target.Parent / outer.To / group.Key.RelativeTo(outer.Target),
                    [.. group],
                    leave: false
                );
            else
                partPlanner.WantAt(group.Key, [.. group]);
        }
        EntriesInBackups.SetAside(draft);
        partPlanner.Plan();
        Sweep.Plan(draft);
        SourceModes.Plan(draft, resources.OfType<ModeResource>());
        return draft;
    }

    private static PathObservation? LookAhead(Resource resource)
    {
        if (resource is LinkResource link)
            return FileSystem.ReadLink(link.Target, link.To) is { } text ? new(PathState.Link(text)) : null;
        return resource is FileResource { OnlyIfAbsent: false, Content.Digest: not null }
            ? PathObservation.Of(resource.Target)
            : null;
    }

    internal static bool IsCovered(PlanDraft draft, Resource resource) =>
        draft.Options.Covers(resource.Target, resource.Kind, resource.Topic);

    /// <summary>Keeps the sweep away from a target that this plan does not touch.</summary>
    internal static void Leave(PlanDraft draft, AbsPath target) =>
        draft.Claimed.Add(draft.Folders.Locate(target.Parent).Real / target.Name);

    // Links into the repository are unfolded first, because that changes where the targets beside them are.
    private static void PrepareFolders(
        PlanDraft draft,
        Dictionary<AbsPath, Resource> whole,
        ILookup<AbsPath, PartResource> parts
    )
    {
        var folders = draft.Folders;
        var wanted = new Lazy<HashSet<AbsPath>>(() =>
            [
                .. whole
                    .Keys.Concat(parts.Select(group => group.Key))
                    .SelectMany(target => target.Ancestors().Append(target)),
            ]
        );
        folders.IsWanted = path => wanted.Value.Contains(path);
        foreach (var folder in whole.Values.OfType<FolderResource>().Where(folder => folder.Mode is not null))
            folders.Modes[folder.Target] = folder.Mode!.Value;

        if (whole.Count + parts.Count > 0)
            folders.Prepare(draft.Store.Places.StateHome);
        foreach (var resource in whole.Values.Concat(parts.SelectMany(group => group)))
        {
            var parent = resource.Target.Parent;
            if (!folders.IsFolded(parent) || !IsCovered(draft, resource))
                continue;
            var isServed = resource switch
            {
                LinkResource link => !folders.PassesOwnLink(parent) && SameFile.LeadsTo(link.Target, parent / link.To),
                PartResource => (FileSystem.IsFile(resource.Target) && !folders.PassesOwnLink(parent))
                    || Overlaps.Above(whole, resource.Target) is not null,
                FolderResource => !folders.PassesOwnLink(parent) && FileSystem.IsFolder(resource.Target),
                FileResource => false,
                _ => true,
            };
            if (!isServed)
                folders.Prepare(parent, resource.Kind);
        }
    }
}
