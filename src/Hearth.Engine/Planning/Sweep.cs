using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Engine.Planning;

/// <summary>Removes what hearth made and nothing asks for any more.</summary>
internal static class Sweep
{
    public static void Plan(PlanDraft draft)
    {
        var stale = draft
            .Manifest.Where(pair =>
                pair.Value.Written.Exists && !draft.Claimed.Contains(pair.Key) && !EntriesInBackups.Includes(pair.Key)
            )
            .ToList();
        stale.Sort((a, b) => b.Key.CompareTo(a.Key));
        foreach (var (real, entry) in stale)
        {
            var isImplied = entry is { Written.IsFolder: true, Topic: "" };
            if (!isImplied && !draft.Options.Covers(draft.Store.Familiar(real), entry.Kind, entry.Topic))
                continue;
            // The path now means something else, perhaps a source in the repository.
            if (draft.Folders.Resolve(real.Parent) != real.Parent)
                draft.Remember(real, null);
            else if (FileSystem.Status(real).Type == FileType.Unknown)
                Postpone(draft, real, entry);
            else if (!entry.Written.IsFolder)
                Remove(draft, real, entry);
            else if (!FileSystem.Status(real).IsFolder || draft.RemoveIfEmpty(real, entry.Kind))
                Release(draft, real, entry, entry.Original);
        }
    }

    private static void Postpone(PlanDraft draft, AbsPath real, ManifestEntry entry)
    {
        if (!entry.Written.IsFolder)
            draft.Add(
                new Step(draft.Store.Familiar(real), entry.Kind, Verb.Skip, TargetState.Stale)
                {
                    Topic = entry.Topic,
                    Reason = "no longer wanted, but its folder cannot be read",
                }
            );
    }

    private static void Remove(PlanDraft draft, AbsPath real, ManifestEntry entry)
    {
        var found = PathObservation.Of(real);
        var step = new Step(draft.Store.Familiar(real), entry.Kind, Verb.Remove, TargetState.Stale)
        {
            Topic = entry.Topic,
            Source = entry.Source,
        };
        var isOwn = found.State.Holds(entry.Written) || (entry.IsGenerated && found.State.IsFile);
        if (isOwn && !found.IsMountPoint)
        {
            // It may be missing from the plan only because its source could not be seen.
            if (
                (found.State.IsLink ? FileSystem.Resolve(real) : entry.Source) is { } origin
                && FileSystem.Follow(origin).Type == FileType.Unknown
            )
                throw new UnreadableException(origin);
            var isBroken = found.State.IsLink && !FileSystem.Follow(real).Exists;
            var sourceIsGone = isBroken || (entry.Source is { } source && !FileSystem.Exists(source));
            draft.Add(
                step with
                {
                    State = isBroken ? TargetState.Broken : TargetState.Stale,
                    Reason = sourceIsGone ? "its source is gone" : "no longer selected",
                },
                new(real, found.State, PathState.Absent)
                {
                    Kind = entry.Kind,
                    Stamp = found.Stamp,
                    IsSecret = entry.IsSecret,
                }
            );
            Release(
                draft,
                real,
                entry,
                isBroken && entry.Original is { State.IsLink: true } same && same.State == found.State
                    ? null
                    : Originals.After(draft, real, entry, found.State, isOwn: true)
            );
            return;
        }
        if (found.State.Exists)
            draft.Add(
                step with
                {
                    Verb = Verb.Keep,
                    State = TargetState.Edited,
                    Reason = $"no longer managed, but left in place because it {(isOwn ? "is mounted" : "was edited")}",
                }
            );
        Release(draft, real, entry, entry.Original is { State.IsFile: true, KeptIn: null } ? null : entry.Original);
    }

    private static void Release(PlanDraft draft, AbsPath real, ManifestEntry entry, Original? original) =>
        draft.Remember(
            real,
            original is null
                ? null
                : new(PathState.Absent)
                {
                    Kind = entry.Kind,
                    Topic = entry.Topic,
                    Original = original,
                    IsSecret = entry.IsSecret,
                }
        );
}
