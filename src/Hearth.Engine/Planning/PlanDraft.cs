using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Engine.Planning;

/// <summary>A plan being made. Each real path gets at most one operation.</summary>
internal sealed class PlanDraft
{
    private readonly List<Step> steps = [];
    private readonly Dictionary<AbsPath, ManifestEntry?> entries = [];
    private readonly List<Content> objects = [];
    private readonly HashSet<AbsPath> removed = [];
    private readonly HashSet<AbsPath> filled = [];
    private readonly AbsPath[] realRepositories;
    private readonly Dictionary<AbsPath, bool> foldersInRepository = [];
    private readonly HashSet<(ulong, ulong)?> repositoryIdentities;
    private Predicate<AbsPath>? leadsToOwnFolder;

    public PlanDraft(StateStore store, IReadOnlyDictionary<AbsPath, ManifestEntry> manifest, PlanOptions options)
    {
        (Store, Manifest, Options) = (store, manifest, options);
        // Where home is the work tree, everything is in the repository, and nothing needs guarding from that.
        realRepositories =
        [
            .. store.Repositories.Select(FileSystem.Resolve).Where(root => !SameFile.IsWithin(store.RealHome, root)),
        ];
        repositoryIdentities =
        [
            .. realRepositories
                .Select(root => FileSystem.Status(root).Identity)
                .Where(identity => identity is not null),
        ];
        Folders = new(this);
    }

    public StateStore Store { get; }

    public IReadOnlyDictionary<AbsPath, ManifestEntry> Manifest { get; }

    public PlanOptions Options { get; }

    public Folders Folders { get; }

    public List<Operation> Operations { get; } = [];

    /// <summary>The real paths that are spoken for, which the sweep for stale entries leaves alone.</summary>
    public HashSet<AbsPath> Claimed { get; } = [];

    /// <summary>Makes room for this many targets and their folders, since growing leaves large garbage.</summary>
    public void Expect(int targets)
    {
        var paths = targets + (targets / 8);
        steps.EnsureCapacity(targets);
        Claimed.EnsureCapacity(paths);
        entries.EnsureCapacity(Math.Max(0, paths - Manifest.Count));
    }

    /// <summary>The same for a plan in which each of this many paths changes.</summary>
    public void ExpectChanges(int paths)
    {
        steps.EnsureCapacity(paths);
        Operations.EnsureCapacity(paths);
        entries.EnsureCapacity(paths);
    }

    /// <summary>Whether a path is a repository or lies in one, under whichever spelling.</summary>
    public bool IsInRepository(AbsPath real)
    {
        if (foldersInRepository.TryGetValue(real, out var known))
            return known;
        return foldersInRepository[real] =
            realRepositories.Length > 0
            && (
                realRepositories.Contains(real)
                || (!real.IsRoot && real != Store.RealHome && (IsInRepository(real.Parent) || IsRepository(real)))
            );
    }

    /// <summary>Whether hearth's state lies in this folder.</summary>
    public bool HoldsState(AbsPath real) => SameFile.IsWithin(FileSystem.Resolve(Store.Root), real);

    /// <summary>Why what is at this path must never be displaced, or null.</summary>
    public string? WhyImmovable(AbsPath real, PathObservation found) =>
        found.State.Type switch
        {
            FileType.Unknown => "its folder cannot be read",
            FileType.Pipe or FileType.Special => "a pipe, socket or device is there",
            FileType.Folder when SameFile.IsWithin(Store.RealHome, real) => "that is the home folder",
            FileType.Folder when HoldsState(real) => "hearth's own state is inside it",
            FileType.Folder when realRepositories.Any(root => SameFile.IsWithin(root, real)) =>
                "the repository is inside it",
            FileType.Folder when found.IsMountPoint => "a file system is mounted there",
            FileType.Link when found.State.Value!.Contains('\uFFFD') =>
                "a link is there whose text is not UTF-8, and could not be restored",
            FileType.Link when LeadsToOwnFolder(Store.Familiar(real)) =>
                "the repository or hearth's own state is reached through it",
            _ => null,
        };

    public string Show(AbsPath real) => Store.Places.Abbreviate(Store.Familiar(real));

    public ManifestEntry? EntryAt(AbsPath real) =>
        entries.TryGetValue(real, out var entry) ? entry : Manifest.GetValueOrDefault(real);

    public void Add(Step step) => steps.Add(step);

    public void Add(Operation operation)
    {
        Operations.Add(operation);
        if (operation.After.Exists)
            filled.Add(operation.Path.Parent);
        else
            removed.Add(operation.Path);
    }

    /// <summary>Adds a step and, unless it is skipped, its operation.</summary>
    public void Add(Step step, Operation operation)
    {
        steps.Add(step with { Operation = operation });
        if (step.Changes)
            Add(operation);
    }

    public void Remember(AbsPath real, ManifestEntry? entry)
    {
        if (entry?.SameAs(Manifest.GetValueOrDefault(real)) ?? !Manifest.ContainsKey(real))
            entries.Remove(real);
        else
            entries[real] = entry;
    }

    /// <summary>Stores content in the state folder when the plan runs, and returns its digest.</summary>
    public string Keep(Content content)
    {
        objects.Add(content);
        return content.Digest;
    }

    /// <summary>Removes a folder if the plan leaves it empty. Call it for deeper folders first.</summary>
    public bool RemoveIfEmpty(AbsPath real, Kind kind)
    {
        var status = FileSystem.Status(real);
        if (!status.IsFolder || status.IsMountPoint || filled.Contains(real) || !FileSystem.CanList(real))
            return false;
        if (!FileSystem.List(real).TrueForAll(entry => removed.Contains(real / entry.Name)))
            return false;
        Add(new Operation(real, PathState.Folder(status.Mode), PathState.Absent) { Kind = kind });
        return true;
    }

    /// <summary>The entries that the plan gives up, wholly or but for their originals.</summary>
    public IEnumerable<AbsPath> Released =>
        entries.Where(pair => pair.Value is null or { Written.Exists: false, Parts.Count: 0 }).Select(pair => pair.Key);

    public Plan ToPlan()
    {
        if (!FileSystem.IsFolder(Store.Root) && !Store.IsPlaceTaken)
            LeaveFoldersAboveState();
        return new(steps, Operations, Manifest, entries, objects);
    }

    // The store makes the folders above itself before any journal can exist.
    private void LeaveFoldersAboveState()
    {
        var state = Folders.Locate(Store.Places.StateHome).Real;
        foreach (var above in Operations.Where(IsAboveState))
            entries.Remove(above.Path);
        // It gives them the usual mode, so one that was asked for by name is still to be set.
        var usual = PathState.Folder(FileModes.NewFolder & FileModes.Program);
        var named = Operations.FindAll(operation => IsAboveState(operation) && operation.After.Mode != usual.Mode);
        Operations.RemoveAll(IsAboveState);
        Operations.InsertRange(0, named.Select(operation => new Operation(operation.Path, usual, operation.After)));

        bool IsAboveState(Operation operation) =>
            operation.After.IsPlainFolder && !operation.Before.IsFolder && state.IsWithin(operation.Path);
    }

    private bool LeadsToOwnFolder(AbsPath link) =>
        (leadsToOwnFolder ??= SameFile.Holds([.. Store.Repositories, Store.Root]))(link);

    private bool IsRepository(AbsPath real) =>
        OperatingSystem.IsWindows()
            ? realRepositories.Any(root => SameFile.Is(root, real))
            : !Folders.IsNew(real)
                && !Folders.IsNew(real.Parent)
                && repositoryIdentities.Contains(Folders.StatusOf(real).Identity);
}
