using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Engine.Planning;

/// <summary>An exact state for one real path, whoever owns what is there now.</summary>
internal sealed record ExactState(AbsPath Path, PathState State)
{
    public Kind Kind { get; init; }

    public Content? Content { get; init; }

    public AbsPath? CopyOf { get; init; }

    public bool IsSecret { get; init; }

    /// <inheritdoc cref="Operation.IsAmendment"/>
    public bool IsAmendment { get; init; }

    /// <summary>What should be there now; anything else is reported as backed up. Null accepts anything.</summary>
    public PathState? Expected { get; init; }
}

/// <summary>Plans the way to exact states. Undo, reset and direct edits all come down to this.</summary>
internal sealed class ExactStatePlanner(PlanDraft draft)
{
    private readonly HashSet<AbsPath> missed = [];
    private readonly HashSet<AbsPath> settled = [];
    private readonly HashSet<AbsPath> parents = [];
    private readonly Stack<ExactState> emptied = new();

    /// <returns>The paths that cannot reach their state.</returns>
    public static HashSet<AbsPath> Plan(PlanDraft draft, IEnumerable<ExactState> exactStates) =>
        new ExactStatePlanner(draft).PlanAll(WithoutRespelled([.. exactStates]));

    private HashSet<AbsPath> PlanAll(List<ExactState> exactStates)
    {
        exactStates.Sort((one, other) => one.Path.CompareTo(other.Path));
        foreach (var exact in exactStates)
        {
            for (var above = exact.Path.Parent; parents.Add(above); )
                above = above.Parent;
        }
        foreach (var exact in exactStates)
        {
            if (!IsBelowSettled(exact.Path) && FolderOrSkip(exact) is { } folder)
                PlanPath(exact, folder);
        }
        foreach (var exact in emptied)
            draft.RemoveIfEmpty(exact.Path, exact.Kind);
        return missed;
    }

    private bool IsBelowSettled(AbsPath path) => settled.Count > 0 && path.Ancestors().Any(settled.Contains);

    /// <summary>The folder that holds the path, made if need be; null if nothing can be done there.</summary>
    private Folder? FolderOrSkip(ExactState exact)
    {
        var parent = exact.Path.Parent;
        var folder = draft.Folders.Locate(parent);
        if (folder.Real != parent && draft.IsInRepository(folder.Real))
        {
            if (exact.State.Exists)
                Skip(exact, "its folder is now a link into the repository");
            return null;
        }
        if (exact.State.Exists && (folder = draft.Folders.Prepare(parent, exact.Kind)).Blocked is { } blocked)
        {
            Skip(exact, blocked);
            return null;
        }
        return folder;
    }

    private void PlanPath(ExactState exact, Folder folder)
    {
        var real = folder.Real == exact.Path.Parent ? exact.Path : folder.Real / exact.Path.Name;
        var found = folder.Look(real);
        if (!exact.State.Exists && exact.Expected is { IsPlainFolder: true })
            emptied.Push(exact with { Path = real });
        else if (exact.State.IsPlainFolder && found.State.IsFolder)
            RestoreMode(exact, real, found.State);
        else if (found.State == exact.State && !exact.State.IsTree && exact.State.Value != PathState.Unreadable)
            Settle(exact);
        else if (IsRefolding(exact, real, found) && !HoldsOnlyOwn(real))
            draft.Add(
                new Step(draft.Store.Familiar(real), exact.Kind, Verb.Keep, TargetState.Edited)
                {
                    Reason = "stays a folder, since other programs have put files there",
                }
            );
        else if (WhyNot(exact, real, found) is { } reason)
            Skip(exact, reason);
        else
        {
            Swap(exact, real, found);
            if (exact.State.IsPlainFolder)
                draft.Folders.MarkNew(real);
            else
                Settle(exact);
        }
    }

    // What is to be a file, a link, a whole tree or nothing leaves no room for paths below it.
    private void Settle(ExactState exact)
    {
        if (parents.Contains(exact.Path))
            settled.Add(exact.Path);
    }

    private void Skip(ExactState exact, string reason)
    {
        missed.Add(exact.Path);
        draft.Add(
            new Step(draft.Store.Familiar(exact.Path), exact.Kind, Verb.Skip, TargetState.Conflicting)
            {
                Reason = reason,
            }
        );
    }

    private string? WhyNot(ExactState exact, AbsPath real, PathObservation found) =>
        exact.CopyOf is { } backup && !FileSystem.Exists(backup) ? $"its backup is missing from {draft.Show(backup)}"
        : found.IsMountPoint && !(found.State.IsFile && exact.State.IsFile) ? "something is mounted there"
        : IsRefolding(exact, real, found) ? null
        : draft.WhyImmovable(real, found);

    // Where case is ignored, a file that goes under one name and comes under another is one file, and stays.
    private static List<ExactState> WithoutRespelled(List<ExactState> exactStates)
    {
        if (exactStates.TrueForAll(exact => exact.State.Exists) || !exactStates.Exists(exact => exact.State.Exists))
            return exactStates;
        var staying = exactStates
            .Where(exact => exact.State.Exists)
            .Select(exact => exact.Path)
            .ToLookup(SameFile.KeyOf);
        return exactStates.FindAll(exact =>
            exact.State.Exists
            || SameFile.KeyOf(exact.Path) is not { } key
            || !staying[key].Any(path => SameFile.Is(path, exact.Path))
        );
    }

    /// <summary>Whether a folder that holds hearth's state is to be a link into the repository again.</summary>
    private bool IsRefolding(ExactState exact, AbsPath real, PathObservation found) =>
        exact.State.IsLink
        && found.State.IsFolder
        && !found.IsMountPoint
        && draft.HoldsState(real)
        && draft.IsInRepository(FileSystem.Resolve(real.Parent, exact.State.Value!));

    // Many programs keep their data beside hearth's, and would lose sight of it in a backup.
    private bool HoldsOnlyOwn(AbsPath real)
    {
        AbsPath[] own = [FileSystem.Resolve(draft.Store.Root), FileSystem.Resolve(draft.Store.Places.Data)];
        return FileSystem
            .FilesBelow(real, folder => !own.Contains(folder))
            .All(path => draft.Manifest.ContainsKey(path) || draft.IsInRepository(FileSystem.Resolve(path)));
    }

    private void RestoreMode(ExactState exact, AbsPath real, PathState found)
    {
        if (exact.Expected is { IsPlainFolder: true } && found.Mode != exact.State.Mode)
        {
            var step = new Step(draft.Store.Familiar(real), exact.Kind, Verb.Update, TargetState.Outdated)
            {
                Reason = $"mode {FileModes.Octal(exact.State.Mode)}",
            };
            draft.Add(step, new(real, PathState.Folder(found.Mode), exact.State) { Kind = exact.Kind });
        }
    }

    private void Swap(ExactState exact, AbsPath real, PathObservation found)
    {
        // An app that held the original open may have written to its backup since.
        var after =
            exact.State.IsFile && exact.CopyOf is { } copy
                ? exact.State with
                {
                    Value = PathObservation.Of(copy).State.Value,
                }
                : exact.State;
        var operation = new Operation(real, found.State, after)
        {
            Kind = exact.Kind,
            Stamp = found.Stamp,
            Content = exact.Content,
            CopyOf = exact.CopyOf,
            IsSecret = exact.IsSecret,
            IsAmendment = exact.IsAmendment,
        };
        if (after.IsPlainFolder && !found.State.Exists)
        {
            draft.Add(operation);
            return;
        }
        var isChanged = found.State.Exists && exact.Expected is { } expected && !found.State.Holds(expected);
        var verb =
            !found.State.Exists ? Verb.Create
            : !after.Exists ? Verb.Remove
            : exact.Content is null || isChanged ? Verb.Replace
            : Verb.Update;
        var step = new Step(
            draft.Store.Familiar(real),
            exact.Kind,
            verb,
            isChanged ? TargetState.Edited : TargetState.Outdated
        )
        {
            BacksUp = isChanged && !found.State.IsLink,
            Reason = isChanged && exact.Content is null ? "changed since" : null,
        };
        draft.Add(step, operation);
    }
}
