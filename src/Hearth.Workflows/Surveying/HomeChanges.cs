using Hearth.Config.Model;
using Hearth.Engine.Planning;
using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Git;
using Hearth.Host;
using Hearth.Host.Storage;
using Hearth.Layouts.Reading;
using Hearth.Workflows.Planning;
using Hearth.Workflows.Workspaces;

namespace Hearth.Workflows.Surveying;

/// <summary>What the user has done in home that the repository lacks.</summary>
public sealed record HomeChanges
{
    public static HomeChanges None { get; } = new();

    /// <summary>Files in tracked folders.</summary>
    public List<AbsPath> New { get; init; } = [];

    /// <summary>The new place of each managed file that was moved.</summary>
    public Dictionary<AbsPath, AbsPath> Renamed { get; init; } = [];

    public List<AbsPath> Missing { get; init; } = [];

    /// <summary>Each target with what was done to it.</summary>
    public Dictionary<AbsPath, string> Edited { get; init; } = [];

    /// <summary>Worth a word, but not waiting for anything.</summary>
    public List<Unmanaged> Noted { get; init; } = [];

    public int Count => New.Count + Renamed.Count + Missing.Count + Edited.Count;

    internal static HomeChanges Find(
        DesiredState desired,
        Plan plan,
        List<FileEntry> closedLinks,
        Dictionary<AbsPath, List<FolderEntry>> listed,
        Func<GitStatus?> status
    )
    {
        var (workspace, options) = (desired.Workspace, desired.Options);
        var (applied, missing) = workspace.InPlace is null ? InPlan(plan) : InIndex(workspace.Git, status());
        var known = new HashSet<AbsPath>(applied.Count + (desired.Resources.Count / 8));
        known.UnionWith(applied);
        // What an exact folder is about to lose may be a new file, or a renamed one.
        known.UnionWith(
            desired
                .Resources.Where(resource => resource is not AbsentResource { StrayReason: not null })
                .Select(resource => resource.Target)
        );
        known.UnionWith(
            plan.Steps.Where(step => step.State is TargetState.Stale or TargetState.Broken).Select(step => step.Target)
        );
        known.UnionWith(
            plan.Manifest.Where(pair => pair.Value.Kind == Kind.Package && !pair.Value.Written.IsFolder)
                .Select(pair => workspace.Store.Familiar(pair.Key))
        );
        var found = new NewFiles(workspace, desired.Configuration, applied, known, listed);
        var renamed = new RenameSearch(workspace, known).Find(
            missing,
            found.Tracked,
            applied.Select(target => target.Parent).Distinct()
        );
        var moved =
            renamed.Count == 0 ? [] : renamed.Values.SelectMany(path => path.Ancestors().Prepend(path)).ToHashSet();
        var edited = plan
            .Steps.Where(step => step is { Verb: Verb.Skip, State: TargetState.Edited })
            .Select(step => (step.Target, step.Reason ?? ""));
        var closed = closedLinks.ConvertAll(entry =>
            (entry.Target, $"its mode was changed to {FileModes.Octal(FileSystem.Status(entry.Source).Mode)}")
        );
        return new()
        {
            New =
            [
                .. found.Tracked.Where(path => !moved.Contains(path)),
                .. options.Only.Count > 0 ? [] : UntrackedConfig(workspace, known),
            ],
            Renamed = renamed,
            Missing = [.. missing.Select(file => file.Target).Where(target => !renamed.ContainsKey(target))],
            Edited = edited.Concat(closed).DistinctBy(each => each.Target).ToDictionary(),
            Noted = found.Noted.FindAll(each => !moved.Contains(each.Path)),
        };
    }

    // A source that was pulled but never applied is missing too, and is not the user's doing.
    private static (List<AbsPath> Applied, List<MissingFile> Missing) InPlan(Plan plan)
    {
        var (applied, missing) = (new List<AbsPath>(plan.Steps.Count), new List<MissingFile>());
        foreach (var step in plan.Steps.Where(step => step is { Kind: Kind.File, Source: not null }))
        {
            if (
                step is { State: TargetState.Missing, Operation.Path: var real }
                && plan.Manifest.GetValueOrDefault(real) is { Written: { Exists: true, IsFolder: false } written }
            )
                missing.Add(new(step.Target, written));
            else if (step.Verb != Verb.Keep && step.State is not (TargetState.Edited or TargetState.Outdated))
                continue;
            applied.Add(step.Target);
        }
        return (applied, missing);
    }

    // A deletion that is staged has been decided.
    private static (List<AbsPath> Applied, List<MissingFile> Missing) InIndex(GitRepository git, GitStatus? status) =>
        (
            GitIndex.Tracked(git),
            [
                .. from change in status?.Pending ?? []
                where change is { IsGone: true, IsStaged: false }
                select new MissingFile(change.Path, PathState.File(Digest.Of(Commits.Committed(git, change) ?? []), 0)),
            ]
        );

    /// <summary>What hearth itself has written for an in-place repository, such as an alias.</summary>
    private static IEnumerable<AbsPath> UntrackedConfig(Workspace workspace, HashSet<AbsPath> tracked)
    {
        if (workspace.InPlace is null || !workspace.Root.IsWithin(workspace.Session.Places.Home))
            return [];
        var (root, released) = (workspace.Root, ReleasedFiles.Read(workspace));
        return FileSystem
            .FilesBelow(root / ConfigFiles.Folder)
            .Concat([root / "hearth.toml", root / "hearth.lock", root / ReleasedFiles.FileName])
            .Where(file =>
                FileSystem.IsFile(file)
                && !tracked.Contains(file)
                && !released.ContainsKey(file)
                && !EditorFiles.Includes(file.Name)
            );
    }
}
