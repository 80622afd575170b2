using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Engine.Planning;

/// <summary>A folder as it will be once the plan has run.</summary>
internal sealed record Folder(AbsPath Real)
{
    /// <summary>Set when the plan makes the folder: all that it then holds, as link texts by name.</summary>
    public Dictionary<string, string>? Seeds { get; init; }

    /// <summary>The folder replaces a link that hearth made, so its seeds are hearth's too.</summary>
    public bool OwnsSeeds { get; init; }

    /// <summary>Why nothing can go into it.</summary>
    public string? Blocked { get; init; }

    public PathObservation Look(AbsPath real) =>
        Seeds is null ? PathObservation.Of(real)
        : Seeds.Count > 0 && Seeds.TryGetValue(real.Name, out var text) ? new(PathState.Link(text))
        : default;
}

/// <summary>Follows and plans the folders above targets.</summary>
internal sealed class Folders(PlanDraft draft)
{
    private static readonly Dictionary<string, string> Nothing = [];
    private readonly Dictionary<AbsPath, AbsPath> resolved = [];
    private readonly Dictionary<AbsPath, FileStatus> statuses = [];
    private readonly Dictionary<AbsPath, Folder> prepared = [];
    private readonly Dictionary<AbsPath, Folder> planned = [];
    private readonly AbsPath state = draft.Store.Places.State;
    private readonly AbsPath[] alwaysPrivate = [.. draft.Store.Places.AlwaysPrivate];

    /// <summary>Whether anything is wanted at or below a path. Of hearth's own folder link, only that much is kept.</summary>
    public Func<AbsPath, bool> IsWanted { get; set; } = _ => true;

    /// <summary>Modes that were asked for by name.</summary>
    public Dictionary<AbsPath, int> Modes { get; } = [];

    /// <summary>Where a folder is now, with links resolved.</summary>
    public AbsPath Resolve(AbsPath folder)
    {
        if (resolved.TryGetValue(folder, out var real))
            return real;
        return resolved[folder] =
            folder.IsRoot ? folder
            : Resolve(folder.Parent) is var parent && StatusOf(parent / folder.Name).IsLink
                ? FileSystem.Resolve(parent, folder.Name)
            : parent / folder.Name;
    }

    /// <summary>What is at a folder's real path. Following it, guarding it and planning it all ask.</summary>
    public FileStatus StatusOf(AbsPath real) =>
        statuses.TryGetValue(real, out var known) ? known : statuses[real] = FileSystem.Status(real);

    /// <summary>Where a folder will be, planning nothing for it.</summary>
    public Folder Locate(AbsPath folder) => prepared.GetValueOrDefault(folder) ?? new(Resolve(folder));

    /// <summary>Whether the folder leads into a repository, and the plan so far leaves it that way.</summary>
    public bool IsFolded(AbsPath folder) => draft.IsInRepository(Locate(folder).Real);

    /// <summary>Whether the way to a folder goes through a link that hearth made.</summary>
    public bool PassesOwnLink(AbsPath folder) =>
        !folder.IsRoot
        && (
            draft.Manifest.GetValueOrDefault(Resolve(folder.Parent) / folder.Name)?.Written.IsLink == true
            || PassesOwnLink(folder.Parent)
        );

    public bool IsPlanned(AbsPath real) => planned.ContainsKey(real);

    /// <summary>Whether the plan makes a folder here, whatever is there now.</summary>
    public bool IsNew(AbsPath real) => planned.GetValueOrDefault(real)?.Seeds is not null;

    public bool IsPrivate(AbsPath path) => Array.Exists(alwaysPrivate, path.IsWithin);

    /// <summary>Plans whatever it takes for the folder to exist outside the repositories.</summary>
    public Folder Prepare(AbsPath folder, Kind kind = Kind.File)
    {
        if (prepared.TryGetValue(folder, out var known))
            return known;
        if (folder.IsRoot || (folder == draft.Store.Places.Home && FileSystem.IsFolder(folder)))
            return prepared[folder] = new(Resolve(folder));
        var parent = Prepare(folder.Parent, kind);
        if (parent.Blocked is not null)
            return prepared[folder] = parent;
        var real = parent.Real / folder.Name;
        draft.Claimed.Add(real);
        // Links can give one real folder two names.
        if (!planned.TryGetValue(real, out known))
            planned[real] = known = Decide(folder, real, parent, kind);
        return prepared[folder] = known;
    }

    /// <summary>Records that the plan puts a new, empty folder here.</summary>
    public void MarkNew(AbsPath real) => prepared[real] = planned[real] = new(real) { Seeds = Nothing };

    private Folder Decide(AbsPath folder, AbsPath real, Folder parent, Kind kind)
    {
        if (parent.Seeds is null && StatusOf(real).IsFolder)
            return new(real);
        var found = parent.Look(real);

        var entry = draft.Manifest.GetValueOrDefault(real);
        var isOwn = found.State.Exists && (parent.OwnsSeeds || (entry is not null && found.State.Holds(entry.Written)));
        var step = new Step(folder, kind, isOwn ? Verb.Update : Verb.Replace, TargetState.Conflicting)
        {
            BacksUp = found.State.IsFile && !isOwn,
            Reason = "becomes a folder",
        };
        var seeds = Nothing;
        if (LinkedFolder(parent, found) is { } leadsTo)
        {
            if (!isOwn && !MayUnfold(folder, leadsTo))
                return new(leadsTo);
            seeds = SeedsFor(folder, leadsTo, isOwn);
            step = step with
            {
                Verb = Verb.Update,
                State = TargetState.Outdated,
                Reason = "a link into the repository; becomes a folder of links",
            };
        }
        else if (found.State.Exists && !isOwn && WhyItStays(folder, real, found, entry) is { } reason)
            return new(real) { Blocked = reason };

        var operation = new Operation(real, found.State, PathState.Folder(ModeFor(folder, kind)))
        {
            Kind = kind,
            Stamp = found.Stamp,
            Seeds = seeds == Nothing ? null : seeds,
        };
        if (found.State.Exists)
            draft.Add(step, operation);
        else
            draft.Add(operation);
        draft.Remember(
            real,
            new(operation.After) { Kind = kind, Original = Originals.After(draft, real, entry, found.State, isOwn) }
        );
        return new(real) { Seeds = seeds, OwnsSeeds = isOwn };
    }

    private static AbsPath? LinkedFolder(Folder parent, PathObservation found) =>
        found.State.IsLink
        && FileSystem.Resolve(parent.Real, found.State.Value!) is var leadsTo
        && FileSystem.IsFolder(leadsTo)
            ? leadsTo
            : null;

    /// <summary>Another's link is unfolded only if it leads into a repository, and none is reached through it.</summary>
    private bool MayUnfold(AbsPath folder, AbsPath leadsTo) =>
        draft.IsInRepository(leadsTo) && !draft.Store.Repositories.Any(root => SameFile.IsWithin(root, folder));

    private Dictionary<string, string> SeedsFor(AbsPath folder, AbsPath leadsTo, bool isOwn) =>
        FileSystem
            .List(leadsTo)
            .Where(child => child.Name != ".git" && (!isOwn || IsWanted(folder / child.Name)))
            .ToDictionary(child => child.Name, child => (leadsTo / child.Name).Value);

    private string? WhyItStays(AbsPath folder, AbsPath real, PathObservation found, ManifestEntry? entry)
    {
        var (name, overwrite) = (
            draft.Show(real),
            draft.Options.Overwrites(folder) || draft.Options.Forced.Any(target => target.IsBelow(folder))
        );
        return found.State.IsLink
                ? (overwrite ? null : $"{name} is a link to {found.State.Value}, which is not a folder")
            : !found.State.IsFile || found.IsMountPoint ? $"{name} cannot be made a folder"
            : entry is { Written.Exists: true } ? (overwrite ? null : $"{name} is a file, edited since hearth wrote it")
            : draft.Options.NoBackup ? $"{name} is a file"
            : null;
    }

    private int ModeFor(AbsPath folder, Kind kind) =>
        Modes.TryGetValue(folder, out var mode) ? mode | FileModes.PrivateFolder
        : IsPrivate(folder) ? FileModes.PrivateFolder
        : kind == Kind.System ? FileModes.Program
        // Whoever can write above shell code or state can replace it.
        : kind == Kind.Shell || state.IsWithin(folder) ? FileModes.NewFolder & FileModes.Program
        : FileModes.NewFolder;
}
