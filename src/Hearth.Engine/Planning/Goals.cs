using Hearth.Host;

namespace Hearth.Engine;

/// <summary>An exact state for one real path, whoever owns what is there now.</summary>
internal sealed record Goal(AbsPath Path, Occupant Occupant)
{
    public Kind Kind { get; init; }

    public Content? Content { get; init; }

    public AbsPath? CopyOf { get; init; }

    public bool IsSecret { get; init; }

    /// <inheritdoc cref="Operation.IsAmendment"/>
    public bool IsAmendment { get; init; }

    /// <summary>What should be there now; anything else is reported as backed up. Null accepts anything.</summary>
    public Occupant? Expected { get; init; }
}

/// <summary>Plans the way to exact states. Undo, reset and direct edits all come down to this.</summary>
internal static class Goals
{
    /// <returns>The paths that cannot reach their goal.</returns>
    public static HashSet<AbsPath> Plan(Draft draft, IEnumerable<Goal> goals)
    {
        var (missed, settled, parents, emptied) = (
            new HashSet<AbsPath>(),
            new HashSet<AbsPath>(),
            new HashSet<AbsPath>(),
            new Stack<Goal>()
        );
        var ordered = WithoutRespelled([.. goals]);
        ordered.Sort((one, other) => one.Path.CompareTo(other.Path));
        foreach (var goal in ordered)
        {
            for (var above = goal.Path.Parent; parents.Add(above); )
                above = above.Parent;
        }
        foreach (var goal in ordered)
        {
            if (settled.Count > 0 && goal.Path.Ancestors().Any(settled.Contains))
                continue;
            var parent = goal.Path.Parent;
            var folder = draft.Folders.Locate(parent);
            if (folder.Real != parent && draft.IsInRepository(folder.Real))
            {
                if (goal.Occupant.Exists)
                    Skip(goal, "its folder is now a link into the repository");
                continue;
            }
            if (goal.Occupant.Exists && (folder = draft.Folders.Prepare(parent, goal.Kind)).Blocked is { } blocked)
            {
                Skip(goal, blocked);
                continue;
            }

            var real = folder.Real == parent ? goal.Path : folder.Real / goal.Path.Name;
            var found = folder.Look(real);
            if (!goal.Occupant.Exists && goal.Expected is { IsPlainFolder: true })
                emptied.Push(goal with { Path = real });
            else if (goal.Occupant.IsPlainFolder && found.Occupant.IsFolder)
                RestoreMode(draft, goal, real, found.Occupant);
            else if (
                found.Occupant == goal.Occupant
                && !goal.Occupant.IsTree
                && goal.Occupant.Value != Occupant.Unreadable
            )
                Settle(goal);
            else if (IsRefolding(draft, goal, real, found) && !HoldsOnlyOwn(draft, real))
                draft.Add(
                    new Step(draft.Store.Familiar(real), goal.Kind, Verb.Keep, Standing.Edited)
                    {
                        Reason = "stays a folder, since other programs have put files there",
                    }
                );
            else if (WhyNot(draft, goal, real, found) is { } reason)
                Skip(goal, reason);
            else
            {
                Swap(draft, goal, real, found);
                if (goal.Occupant.IsPlainFolder)
                    draft.Folders.MarkNew(real);
                else
                    Settle(goal);
            }
        }
        foreach (var goal in emptied)
            draft.RemoveIfEmpty(goal.Path, goal.Kind);
        return missed;

        // What is to be a file, a link, a whole tree or nothing leaves no room for goals below it.
        void Settle(Goal goal)
        {
            if (parents.Contains(goal.Path))
                settled.Add(goal.Path);
        }

        void Skip(Goal goal, string reason)
        {
            missed.Add(goal.Path);
            draft.Add(
                new Step(draft.Store.Familiar(goal.Path), goal.Kind, Verb.Skip, Standing.Conflicting)
                {
                    Reason = reason,
                }
            );
        }
    }

    private static string? WhyNot(Draft draft, Goal goal, AbsPath real, Sighting found) =>
        goal.CopyOf is { } backup && !FileSystem.Exists(backup) ? $"its backup is missing from {draft.Show(backup)}"
        : found.IsMountPoint && !(found.Occupant.IsFile && goal.Occupant.IsFile) ? "something is mounted there"
        : IsRefolding(draft, goal, real, found) ? null
        : draft.WhyImmovable(real, found);

    // Where case is ignored, a file that goes under one name and comes under another is one file, and stays.
    private static List<Goal> WithoutRespelled(List<Goal> goals)
    {
        if (goals.TrueForAll(goal => goal.Occupant.Exists) || !goals.Exists(goal => goal.Occupant.Exists))
            return goals;
        var staying = goals.Where(goal => goal.Occupant.Exists).Select(goal => goal.Path).ToLookup(SameFile.KeyOf);
        return goals.FindAll(goal =>
            goal.Occupant.Exists
            || SameFile.KeyOf(goal.Path) is not { } key
            || !staying[key].Any(path => SameFile.Is(path, goal.Path))
        );
    }

    /// <summary>Whether a folder that holds hearth's state is to be a link into the repository again.</summary>
    private static bool IsRefolding(Draft draft, Goal goal, AbsPath real, Sighting found) =>
        goal.Occupant.IsLink
        && found.Occupant.IsFolder
        && !found.IsMountPoint
        && draft.HoldsState(real)
        && draft.IsInRepository(FileSystem.Resolve(real.Parent, goal.Occupant.Value!));

    // Many programs keep their data beside hearth's, and would lose sight of it in a backup.
    private static bool HoldsOnlyOwn(Draft draft, AbsPath real)
    {
        AbsPath[] own = [FileSystem.Resolve(draft.Store.Root), FileSystem.Resolve(draft.Store.Places.Data)];
        return FileSystem
            .FilesBelow(real, folder => !own.Contains(folder))
            .All(path => draft.Manifest.ContainsKey(path) || draft.IsInRepository(FileSystem.Resolve(path)));
    }

    private static void RestoreMode(Draft draft, Goal goal, AbsPath real, Occupant found)
    {
        if (goal.Expected is { IsPlainFolder: true } && found.Mode != goal.Occupant.Mode)
        {
            var step = new Step(draft.Store.Familiar(real), goal.Kind, Verb.Update, Standing.Outdated)
            {
                Reason = $"mode {FileModes.Octal(goal.Occupant.Mode)}",
            };
            draft.Add(step, new(real, Occupant.Folder(found.Mode), goal.Occupant) { Kind = goal.Kind });
        }
    }

    private static void Swap(Draft draft, Goal goal, AbsPath real, Sighting found)
    {
        // An app that held the original open may have written to its backup since.
        var after =
            goal.Occupant.IsFile && goal.CopyOf is { } copy
                ? goal.Occupant with
                {
                    Value = Sighting.Of(copy).Occupant.Value,
                }
                : goal.Occupant;
        var operation = new Operation(real, found.Occupant, after)
        {
            Kind = goal.Kind,
            Stamp = found.Stamp,
            Content = goal.Content,
            CopyOf = goal.CopyOf,
            IsSecret = goal.IsSecret,
            IsAmendment = goal.IsAmendment,
        };
        if (after.IsPlainFolder && !found.Occupant.Exists)
        {
            draft.Add(operation);
            return;
        }
        var isChanged = found.Occupant.Exists && goal.Expected is { } expected && !found.Occupant.Holds(expected);
        var verb =
            !found.Occupant.Exists ? Verb.Create
            : !after.Exists ? Verb.Remove
            : goal.Content is null || isChanged ? Verb.Replace
            : Verb.Update;
        var step = new Step(
            draft.Store.Familiar(real),
            goal.Kind,
            verb,
            isChanged ? Standing.Edited : Standing.Outdated
        )
        {
            BacksUp = isChanged && !found.Occupant.IsLink,
            Reason = isChanged && goal.Content is null ? "changed since" : null,
        };
        draft.Add(step, operation);
    }
}
