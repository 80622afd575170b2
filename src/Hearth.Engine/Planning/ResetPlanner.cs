using Hearth.Engine.Resources;
using Hearth.Engine.State;
using Hearth.Host;
using Hearth.Host.Storage;

namespace Hearth.Engine.Planning;

public static class ResetPlanner
{
    /// <summary>
    /// Plans bringing back what each covered path held before hearth. A restored folder can hold older work of
    /// hearth's, so plan again after running, until nothing changes.
    /// </summary>
    /// <param name="isPartial">What is not covered stays in use, so the folders and files that it shares stay too.</param>
    public static Plan Plan(StateStore store, PlanOptions options, bool isPartial = false)
    {
        var draft = new PlanDraft(store, store.ReadManifest(), options with { Overwrite = true });
        var entries = draft.Manifest.Where(pair => !EntriesInBackups.Includes(pair.Key)).ToList();
        var covered = isPartial
            ? Unshared(draft, entries)
            : entries.FindAll(pair =>
                pair.Value.Written.IsFolder
                || options.Covers(store.Familiar(pair.Key), pair.Value.Kind, pair.Value.Topic)
            );
        var trees = covered
            .Where(pair => pair.Value.Original?.State.IsTree == true)
            .Select(pair => pair.Key)
            .ToHashSet();
        if (trees.Count > 0)
            covered.RemoveAll(pair => pair.Key.Ancestors().Any(trees.Contains));

        var missed = ExactStatePlanner.Plan(
            draft,
            [.. covered.Select(pair => ExactStateFor(draft, pair.Key, pair.Value)).OfType<ExactState>()]
        );
        var changed = draft.Operations.Select(operation => operation.Path).ToHashSet();
        foreach (var (path, entry) in covered)
        {
            var isStillUsed =
                entry is { Written.IsFolder: true, Original: null }
                && !changed.Contains(path)
                && FileSystem.Status(path).IsFolder;
            if (!missed.Contains(path) && !isStillUsed)
                draft.Remember(path, null);
        }
        EntriesInBackups.BringBack(
            draft,
            [.. draft.Operations.Where(operation => operation.After.IsTree).Select(operation => operation.Path)]
        );
        return draft.ToPlan();
    }

    private static List<KeyValuePair<AbsPath, ManifestEntry>> Unshared(
        PlanDraft draft,
        List<KeyValuePair<AbsPath, ManifestEntry>> entries
    )
    {
        var (going, staying) = (new HashSet<AbsPath>(), new HashSet<AbsPath>());
        foreach (var (path, entry) in entries.Where(pair => !pair.Value.Written.IsFolder))
        {
            var target = draft.Store.Familiar(path);
            List<bool> owners = entry.Written.Exists
                ? [draft.Options.Covers(target, entry.Kind, entry.Topic)]
                : [.. entry.Parts.Select(part => draft.Options.Covers(target, part.Kind, part.Topic))];
            if (owners.Contains(true) && owners.Contains(false))
                draft.Add(
                    new Step(target, entry.Kind, Verb.Skip, TargetState.Conflicting)
                    {
                        Reason = "it has other parts too; switch the topic off, and apply",
                    }
                );
            (owners.Count > 0 && !owners.Contains(false) ? going : staying).UnionWith(path.Ancestors().Prepend(path));
        }
        return entries.FindAll(pair => going.Contains(pair.Key) && !staying.Contains(pair.Key));
    }

    private static ExactState? ExactStateFor(PlanDraft draft, AbsPath path, ManifestEntry entry)
    {
        var exact = new ExactState(path, PathState.Absent)
        {
            Kind = entry.Kind,
            IsSecret = entry.IsSecret,
            Expected = entry.Written,
        };
        if (entry.Original is { } original)
        {
            return original.State.IsLink ? exact with { State = original.State }
                : original.KeptIn is null ? null
                : exact with { State = original.State, CopyOf = draft.Store.BackupOf(path, original) };
        }
        if (entry.Written.Exists)
            return exact;
        if (FileSystem.Status(path) is not { IsFile: true } status)
            return null;
        if (Originals.WithoutParts(draft, path, entry) is not { } bytes)
        {
            draft.Add(
                new Step(draft.Store.Familiar(path), entry.Kind, Verb.Skip, TargetState.Edited)
                {
                    Reason = "hearth's part is damaged; remove it by hand",
                }
            );
            return null;
        }
        return bytes.Length == 0 && entry.IsMadeForParts
            ? exact with
            {
                Expected = null,
            }
            : exact with
            {
                State = PathState.File(Digest.Of(bytes), status.Mode),
                Content = Content.Of(bytes),
                Expected = null,
            };
    }
}
